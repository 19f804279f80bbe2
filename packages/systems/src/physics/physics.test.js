import fc from 'fast-check'
import { checksum, Transform } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import { applyImpulse, Contact, massOf, RigidBody } from 'skerry/physics'
import * as sk from 'skerry/systems'
import { Collider, groundHeight, Velocity } from 'skerry/systems'
import { expect, test } from 'vitest'
import { fieldOf, hills, SEEDED } from '../fixtures.test-helper.js'
import { BALL, near, yard } from './yard.test-helper.js'

test.each([
  ['sphere', BALL, 0.5],
  ['box', { size: [1, 0.6, 1] }, 0.3],
  ['mesh', { shape: 'mesh', model: sk.boxModel(1.4, 1, 1.2) }, 0.5],
  ['box with an offset', { offset: [0, 0.5, 0] }, 0],
])('a %s lands with a contact, and goes to sleep', (_, collider, height) => {
  const { world, drop, placeOf, step, record } = yard()
  const contacts = record(Contact)
  const body = drop(collider, [0.3, 2 + height, 0.2], undefined, { bounce: 0 })
  step(240)
  expect(placeOf(body)).toEqual(near([0.3, height, 0.2]))
  expect(contacts[0]).toEqual({
    entity: body,
    other: world.single(sk.Terrain),
    normal: near([0, 1, 0]),
    speed: expect.closeTo(6.2, 0),
  })
  expect([contacts.length < 3, world.get(body, Velocity).linear]).toEqual([true, [0, 0, 0]])
})

test('a ball rests on the very diagonal that is drawn', () => {
  // Each cell is a valley along the diagonal that queries split it on. Split the other way, it would be a ridge.
  const { drop, placeOf, step } = yard(fieldOf(9, 7, (column, row) => (column - row === 1 ? 0 : 1), 4))
  const ball = drop({ shape: 'sphere', radius: 0.1 }, [2, 1.5, 2])
  step(120)
  expect(placeOf(ball)).toEqual(near([2, 0.1, 2]))
})

test('it rolls downhill alike at the origin and 200 km out, on endless ground', () => {
  const [here, there] = [0, 200_000].map((start) => {
    const slope = (x) => 50 - 0.2 * Math.abs(x - (x > 1e5 ? 200_000 : 0))
    const { world, drop, placeOf, step } = yard(sk.createHeightSource({ height: slope, spacing: 2, range: [-1e5, 50] }))
    const ball = drop(BALL, [start + 1, 50.4, start])
    step(180)
    const [x, y, z] = placeOf(ball)
    return [
      x - start,
      y - groundHeight(world, x, z),
      z - start,
      world.get(ball, RigidBody).spin[2] / -world.get(ball, Velocity).linear[0],
    ]
  })
  expect([here[0] > 5, here[1], here[3]]).toEqual([true, ...near([0.51, 2.04])])
  expect(there).toEqual(near(here, 3))
})

test('no body passes through the ground, however fast', () => {
  const { world, drop, placeOf, step } = yard(sk.createHeightSource({ height: hills, range: [-15, 15] }))
  const speed = fc.constantFrom(30, 300, 3000, 1e6)
  fc.assert(
    fc.property(speed, fc.integer({ min: -9, max: 9 }), fc.boolean(), (speed, slant, isBall) => {
      const body = drop(isBall ? { ...BALL, radius: 0.1 } : {}, [slant, 20, 0], [(speed * slant) / 5, -speed, 0])
      for (let tick = 0; tick < 50; tick++) {
        step()
        const [x, y, z] = placeOf(body)
        expect(y).toBeGreaterThan(groundHeight(world, x, z))
      }
      world.despawn(body)
    }),
    { ...SEEDED, numRuns: 20 },
  )
})

test('a fast ball is stopped by a thin wall, a mesh and a trunk', () => {
  for (const wall of [
    { size: [0.05, 9, 9] },
    { shape: 'mesh', model: sk.boxModel(0.05, 9, 9) },
    { shape: 'capsule', height: 9 },
  ]) {
    const { world, drop, placeOf, step } = yard()
    world.spawn(Collider.with(wall), Transform.with({ position: [10, 0, 0] }))
    const ball = drop({ ...BALL, radius: 0.2 }, [0, 2, 0], [200, 0, 0])
    step(10)
    expect(placeOf(ball)[0]).toBeLessThan(10)
  }
})

test('a sleeper follows an edit, and a stack stands until its foot is taken away', () => {
  const { world, drop, placeOf, step } = yard()
  const stack = [0, 1, 2, 3, 4].map((level) => drop({}, [0, 0.5 + level, 0]))
  step(300)
  expect(placeOf(stack[4])).toEqual(near([0, 4.5, 0]))
  world.despawn(stack[0])
  step(200)
  expect(placeOf(stack[1])[1]).toBeCloseTo(0.5, 1)
  for (const box of stack.slice(2)) world.despawn(box)
  for (const height of [6, -3]) {
    sk.beginStroke(world, { tool: 'set', height, radius: 20, strength: 99, falloff: 0 }).apply(0, 0, 1)
    step(240)
    expect(placeOf(stack[1])[1]).toBeCloseTo(height + 0.5, 1)
  }
})

test('it floats by its density, rides the waves, and a heavy one sinks', () => {
  const { world, drop, placeOf, step } = yard(
    fieldOf(65, 65, () => -20),
    sk.sea({ waves: false }),
  )
  const raft = drop({ size: [2, 1, 2] }, [0, 2, 0])
  const stone = drop(BALL, [9, 0, 0], undefined, { density: 2500 })
  step(600)
  expect([placeOf(raft)[1], placeOf(stone)[1]]).toEqual(near([0.2, -19.5]))
  world.set(world.single(sk.Sea), sk.Sea, {
    waves: true,
    model: 'sine',
    amplitude: 3,
    frequency: 0.05,
    phaseSpeed: 0.5,
  })
  for (let look = 0; look < 4; look++) {
    step(200)
    const [x, y, z] = placeOf(raft)
    expect(y - sk.seaHeight(world, x, z)).toBeCloseTo(0.2, 0)
  }
})

test('an impulse wakes it, by its mass, and spins it from off its middle', () => {
  const { world, drop, placeOf, step } = yard()
  const box = drop({}, [0, 0.5, 0])
  step(90)
  applyImpulse(world, box, [0, 5 * massOf(world, box), 0], [0.1, 0.5, 0])
  expect([massOf(world, box), ...world.get(box, RigidBody).spin]).toEqual(near([300, 0, 0, 3]))
  step(30)
  expect(placeOf(box)[1]).toBeGreaterThan(1.6)
})

test.each([BALL, {}])('a walker pushes %o ahead, and a lift carries it', (collider) => {
  const { world, drop, placeOf, step } = yard(undefined, sk.WalkSystem, sk.VelocitySystem)
  const pushed = drop(collider, [2, 0.5, 0])
  const lifted = drop(collider, [0, 1, 9])
  const walker = world.spawn(sk.Walker.with({ height: 0 }), sk.Intent.with({ move: [0.5, 0] }))
  world.spawn(
    Collider.with({ size: [4, 1, 4] }),
    Velocity.with({ linear: [0, 1, 0] }),
    Transform.with({ position: [0, 0, 9] }),
  )
  step(180)
  expect([placeOf(pushed)[0] > 4, placeOf(pushed)[0] > placeOf(walker)[0] + 0.7, placeOf(lifted)[1]]).toEqual([
    true,
    true,
    expect.closeTo(4, 1),
  ])
})

test('a tumbling heap rolls back and saves to the bit', async () => {
  const { world, drop, step, checkDeterminism } = yard(fieldOf(65, 65, hills), sk.sea())
  for (let index = 0; index < 9; index++)
    drop(index % 2 ? BALL : {}, [0.3 * index, groundHeight(world, 0, 0) + 4 + 1.1 * index, 0])
  step(80)
  checkDeterminism(40)
  const other = yard()
  other.app.add(sk.WaveSystem)
  await loadWorld(other.world, await saveWorld(world))
  for (const run of [step, other.step]) run(60)
  expect(checksum(other.world)).toBe(checksum(world))
})

test('a ball on level ground rolls to a stop', () => {
  const { world, drop, placeOf, stepUntil } = yard()
  const ball = drop({ ...BALL, radius: 0.3 }, [0, 0.3, 0], [5, 0, 0])
  stepUntil(() => world.get(ball, RigidBody).asleep, 900)
  expect(placeOf(ball)[0]).toBeGreaterThan(5)
  expect(() => stepUntil(() => placeOf(ball)[0] > 30, 60)).toThrow(/After 60 ticks.*> 30/)
})
