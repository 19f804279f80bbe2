import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { checksum, createRandom, defineSystem, Random, recordInput, replay, restore, snapshot } from 'skerry/core'
import { Time, Transform } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import { applyImpulse, Joint, RigidBody, Vehicle } from 'skerry/physics'
import * as sk from 'skerry/systems'
import { expect, test, vi } from 'vitest'
import { fieldOf, SEEDED } from '../fixtures.test-helper.js'
import { packContainer, unpackContainer } from '../saves/container.ts'
import { BALL, CRATE, near, yard } from './yard.test-helper.js'

const swell = (column, row) => 1.5 * Math.sin(column / 7) * Math.cos(row / 9)
const KINDS = ['fixed', 'hinge', 'ball', 'slider', 'rope', 'spring']
const SHAPES = [
  BALL,
  CRATE,
  { shape: 'capsule', radius: 0.2, height: 1 },
  { shape: 'mesh', model: sk.boxModel(1, 0.3, 0.6) },
]

/** Does to a world all that a game may. */
const MeddlingSystem = defineSystem({
  name: 'MeddlingSystem',
  phase: 'postTick',
  run(world) {
    const random = world.resource(Random)
    const bodies = world.query(RigidBody)
    const body = bodies[Math.floor(random.range(0, bodies.length))]
    const here = [random.range(-3, 3), 3, random.range(-3, 3)]
    const deeds = [
      () => applyImpulse(world, body, [60, 90, 0], here),
      () => world.set(body, Transform, { position: here }),
      () => world.set(body, Transform, { position: [900, 900, 0] }),
      () => world.set(body, RigidBody, { asleep: true }),
      () => world.set(body, RigidBody, { density: 500 }),
      () => world.despawn(body),
      () => world.spawn(sk.Saved, RigidBody, Transform.with({ position: here })),
      () => world.spawn(sk.Saved, sk.Collider, Transform.with({ position: here.with(1, 0) })),
      () => sk.beginStroke(world, { tool: 'raise', radius: 3 }).apply(here[0], here[2], 0.1),
    ]
    deeds[Math.floor(random.range(0, 12 * deeds.length))]?.()
  },
})

const PARTS = [sk.WalkSystem, sk.VelocitySystem, MeddlingSystem]

/** A heap, joints, a truck, a lift and a walker. Its wall is not saved, as a level's need not be. */
function junkyard(seed) {
  const game = yard(fieldOf(65, 65, swell), ...PARTS)
  const { world, drop, wall, truckAt } = game
  wall({ size: [1, 4, 6] }, [3, 0, 0])
  if (seed === undefined) return game
  world.setResource(Random, createRandom(seed + 1))
  const random = createRandom(seed)
  const pick = (list) => list[Math.floor(random.range(0, list.length))]
  const bodies = Array.from({ length: 12 }, (_, at) =>
    drop(pick(SHAPES), [random.range(-2, 2), 1.5 + 0.5 * at, random.range(-2, 2)]),
  )
  for (let at = 0; at < 4; at++) {
    const ends = { body: world.ref(bodies[at]), other: at > 0 ? world.ref(bodies[at + 1]) : undefined }
    world.spawn(sk.Saved, Joint.with({ kind: pick(KINDS), ...ends, breakForce: pick([Infinity, 4000]) }))
  }
  for (let storey = 0; storey < 3; storey++) drop(CRATE, [-9, 2.75 + 0.5 * storey, 0])
  wall({ size: [2, 1, 2] }, [-9, 2, 0], sk.Saved)
  wall({ size: [3, 0.3, 3] }, [0, -1, 0], sk.Saved, sk.Velocity.with({ linear: [0, 0.5, 0] }))
  truckAt([0, 2.5, 9], { throttle: 1, steer: random.range(-0.3, 0.3) })
  world.spawn(sk.Saved, sk.Walker, sk.Intent.with({ move: [0.4, 0] }), Transform.with({ position: [-5, 4, 0] }))
  return game
}

test('a restore at any tick of any heap, joints and vehicle has the same future', () => {
  const LENGTH = 200
  const ticks = fc.uniqueArray(fc.nat(LENGTH - 1), { minLength: 3, maxLength: 3 })
  fc.assert(
    fc.property(fc.nat(), ticks, (seed, chosen) => {
      const { app, world } = junkyard(seed)
      const moments = []
      for (let tick = 0; tick < LENGTH; tick++) {
        if (chosen.includes(tick)) moments.unshift(snapshot(world))
        app.step()
      }
      const end = checksum(world)
      for (const moment of moments) {
        restore(world, moment)
        app.step(LENGTH - moment.tick)
        expect(checksum(world)).toBe(end)
      }
    }),
    { ...SEEDED, numRuns: 8, endOnFailure: true },
  )
})

test('every restore round the tick in which a ball strikes a stack has the same future', () => {
  const { app, world, drop, placeOf } = yard()
  const stack = Array.from({ length: 6 }, (_, storey) => drop(CRATE, [0, 0.25 + 0.5 * storey, 0]))
  app.step(60)
  drop(BALL, [-2, 1, 0.1], [12, 0, 0])
  const moments = Array.from({ length: 12 }, () => (app.step(), snapshot(world)))
  app.step(60)
  const end = checksum(world)
  expect(placeOf(stack[5])[1]).toBeLessThan(2)
  for (const moment of moments) {
    restore(world, moment)
    app.step(132 - moment.tick)
    expect(checksum(world)).toBe(end)
  }
})

test.each([1, 2, 3])('junkyard %i goes on to the bit from a save, and from a recording', async (seed) => {
  const { app, world } = junkyard(seed)
  app.step(30 * seed)
  const file = await saveWorld(world)
  const recorder = recordInput(app)
  app.step(80)
  const recording = JSON.parse(JSON.stringify(recorder.stop()))

  const loaded = junkyard()
  await loadWorld(loaded.world, file)
  loaded.app.step(80)
  const poses = (of) => of.query(RigidBody).map((body) => of.get(body, Transform))
  expect(poses(loaded.world)).toEqual(poses(world))

  const replayed = junkyard(seed)
  replay(replayed.app, recording)
  expect(replayed.world.resource(Time).tick).toBe(world.resource(Time).tick)
  expect(checksum(replayed.world)).toBe(checksum(world))
})

test.each([
  ['lacks it', (json) => delete json.solver, 0],
  ['has it from another Rapier', (json) => (json.objects[json.solver.$][1].rapier = '0.1.0'), 0],
  ['has it damaged', (json) => (json.objects.find(([kind]) => kind === 'Uint8Array')[1][1] -= 99), 1],
])("a save that %s opens without the solver's state", async (_, spoil, warnings) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { world, drop, truckAt, step } = yard()
  drop(CRATE, [0, 0.25, 0])
  drop(CRATE, [0, 2, 0])
  truckAt([9, 0.7, 0])
  step(10)
  const { json, binary } = unpackContainer(await saveWorld(world))
  spoil(json)
  const other = yard()
  await loadWorld(other.world, await packContainer(json, [binary]))
  other.step(120)
  expect(other.world.query(RigidBody).map((body) => other.placeOf(body)[1])).toEqual(near([0.25, 0.75, 0.7]))
  expect(other.world.query(Vehicle)).toHaveLength(1)
  expect(warn).toHaveBeenCalledTimes(warnings)
  warn.mockRestore()
})

/** version-4.skerry was saved from a stack of three crates that was falling over. Never write that file again. */
test('a file of format version 4 opens, and its stack goes on falling', async () => {
  const { world, placeOf, step } = yard()
  await loadWorld(world, readFileSync(new URL('../saves/version-4.skerry', import.meta.url)))
  const top = world.query(RigidBody).at(-1)
  expect(placeOf(top)[1]).toBeGreaterThan(1)
  step(120)
  expect(placeOf(top)[1]).toBeCloseTo(0.25, 1)
})
