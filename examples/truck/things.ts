import { Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { Joint, RigidBody, Vehicle, wheelsOf } from 'skerry/physics'
import { Attached, boxModel, Collider, Mesh } from 'skerry/systems'
import { GORGE, TRACK } from './land.ts'
import { BED_WALLS, CAB, CHASSIS, GATE, gateModel, plankModel, truckModel, WOOD } from './models.ts'

const CUBE = boxModel()

/** A box that is seen, and is solid. */
function spawnBox(world: World, size: Vector3, position: Vector3, colour = WOOD): Entity {
  return world.spawn(
    Transform.with({ position }),
    Collider.with({ size }),
    Mesh.with({ model: CUBE, stretch: size, colour }),
  )
}

/** Its cab and the walls of its bed are parts of the one body. Three loose crates lie in the bed. */
export function spawnTruck(world: World): Entity {
  const mesh = { model: truckModel() }
  const truck = world.spawn(
    Transform.with({ position: [0, TRACK + 0.75, 0] }),
    Mesh.with(mesh),
    Collider.with({ size: CHASSIS }),
    RigidBody.with({ mass: 1500, centreOfMass: [0, 0, 0] }),
    Vehicle.with({ wheels: wheelsOf(mesh), topSpeed: 18 }),
  )
  for (const { size, position } of [CAB, ...BED_WALLS])
    world.spawn(Attached.with({ parent: world.ref(truck), position }), Collider.with({ size }))
  for (const [x, z] of [
    [-0.4, 0.4],
    [0.4, 0.6],
    [-0.1, 1.4],
  ])
    world.add(spawnBox(world, [0.6, 0.6, 0.6], [x, TRACK + 1.35, z], [0.55, 0.36, 0.15]), RigidBody.with({ mass: 30 }))
  return truck
}

/** A fence across the track, with a gate that swings either way and shuts itself. */
export function spawnGate(world: World, z: number): Entity {
  for (const side of [-1, 1]) {
    for (const x of [1.9, 4.4, 6.9]) spawnBox(world, [0.2, 1.6, 0.2], [side * x, TRACK + 0.8, z])
    for (const y of [0.5, 1.1]) spawnBox(world, [5, 0.14, 0.06], [side * 4.4, TRACK + y, z])
  }
  const gate = world.spawn(
    Transform.with({ position: [0, TRACK + 0.8, z] }),
    Mesh.with({ model: gateModel() }),
    Collider.with({ size: GATE }),
    RigidBody.with({ mass: 40 }),
  )
  const closer = { motorForce: 200, motorSpeed: 0.5, motorTarget: 0 }
  const anchor: Vector3 = [-GATE[0] / 2, 0, 0]
  return world.spawn(Joint.with({ kind: 'hinge', body: world.ref(gate), anchor, limits: [-1.9, 1.9], ...closer }))
}

/** Planks of 1 m, each hinged to the next, and the first and the last to the world. */
export function spawnBridge(world: World): void {
  const count = 2 * GORGE.halfWidth
  const model = plankModel()
  const planks = Array.from({ length: count }, (_, at) =>
    world.spawn(
      Transform.with({ position: [0, TRACK + 0.1, GORGE.z - (count - 1) / 2 + at] }),
      Mesh.with({ model }),
      Collider.with({ size: [3.6, 0.12, 0.92] }),
      RigidBody.with({ mass: 80 }),
    ),
  )
  const hinge = (body: Entity, z: number, other?: Entity): Entity =>
    world.spawn(
      Joint.with({
        kind: 'hinge',
        body: world.ref(body),
        other: other === undefined ? undefined : world.ref(other),
        anchor: [0, 0, z],
        axis: [1, 0, 0],
      }),
    )
  for (const [at, plank] of planks.entries()) hinge(plank, -0.5, planks[at - 1])
  hinge(planks[count - 1], 0.5)
  for (const x of [-1.75, 1.75])
    for (const end of [-1, 1])
      spawnBox(world, [0.25, 2.4, 0.25], [x, TRACK + 0.3, GORGE.z + end * (GORGE.halfWidth + 0.15)])
}
