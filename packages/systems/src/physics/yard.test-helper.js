import { Transform } from 'skerry/core'
import { physics, RigidBody, Vehicle } from 'skerry/physics'
import { Collider, modelFromFaces, Saved, Velocity } from 'skerry/systems'
import { expect } from 'vitest'
import { appOn, fieldOf } from '../fixtures.test-helper.js'

export const plugin = await physics()
export const BALL = { shape: 'sphere' }
export const CRATE = { size: [0.5, 0.5, 0.5] }
export const WHEELS = [-0.9, 0.9].flatMap((x) =>
  [-1.4, 1.4].map((z) => ({ position: [x, -0.3, z], radius: 0.4, steers: z < 0 })),
)

export const near = (values, digits = 1) => values.map((value) => expect.closeTo(value, digits))

/** An app with physics, on level ground unless it is given other. */
export function yard(source = fieldOf(65, 65, () => 0), ...parts) {
  const game = appOn(source, plugin, ...parts)
  const { world } = game
  const drop = (collider, position, linear, body) =>
    world.spawn(
      Saved,
      RigidBody.with(body ?? {}),
      Collider.with(collider),
      Transform.with({ position }),
      Velocity.with({ linear }),
    )
  function truckAt(position, vehicle) {
    const truck = drop({ size: [1.8, 0.8, 4] }, position)
    world.add(truck, Vehicle.with({ wheels: WHEELS, ...vehicle }))
    return truck
  }
  return {
    ...game,
    drop,
    truckAt,
    wall: (collider, position, ...others) =>
      world.spawn(Collider.with(collider), Transform.with({ position }), ...others),
    placeOf: (entity) => world.get(entity, Transform).position,
    speedOf: (entity) => Math.hypot(...world.get(entity, Velocity).linear),
    sleeps: (entity) => world.get(entity, RigidBody).asleep,
  }
}

/** A level floor of squares, `across` of them each way. */
export function floorModel(across, side = 1) {
  const [{ ...part }] = modelFromFaces([
    [
      [0, 0, 0],
      [0, 0, 1],
      [1, 0, 1],
    ],
  ]).parts
  const points = across + 1
  part.positions = new Float32Array(3 * points * points)
  part.indices = new Uint32Array(6 * across * across)
  for (let row = 0; row < points; row++)
    for (let column = 0; column < points; column++) {
      const at = row * points + column
      part.positions.set([side * (column - across / 2), 0, side * (row - across / 2)], 3 * at)
      const corners = [at, at + points, at + points + 1, at, at + points + 1, at + 1]
      if (row < across && column < across) part.indices.set(corners, 6 * (row * across + column))
    }
  return { parts: [part] }
}
