import { teleport, Transform } from 'skerry/core'
import { applyImpulse, Joint, JointBroke } from 'skerry/physics'
import { Intent, Walker, WalkSystem } from 'skerry/systems'
import { expect, test } from 'vitest'
import { BALL, CRATE, near, yard } from './yard.test-helper.js'

function workshop(...parts) {
  const game = yard(undefined, ...parts)
  const { world } = game
  const join = (kind, body, other, fields) =>
    world.spawn(Joint.with({ kind, body: world.ref(body), other: other && world.ref(other), ...fields }))
  return { ...game, join }
}

const GATE = { size: [2, 1.2, 0.1] }
const HINGE = { anchor: [-1, 0, 0], axis: [0, 1, 0], limits: [0, 1.6] }

test('a walker pushes a gate open as far as its limit, and not the other way', () => {
  const angles = [1, -1].map((side) => {
    const { world, drop, wall, join, placeOf, step } = workshop(WalkSystem)
    const gate = drop(GATE, [0, 0.8, 0])
    const hinge = join('hinge', gate, wall({ size: [0.3, 2, 0.3] }, [-1, 1, 0]), HINGE)
    const start = Transform.with({ position: [0.3, 0, 2 * side] })
    const walker = world.spawn(Walker.with({ height: 0 }), Intent.with({ move: [0, -0.5 * side] }), start)
    step(180)
    expect(placeOf(walker)[2] < 0).toBe(true)
    expect(world.get(gate, Transform).yaw).toBeCloseTo(world.get(hinge, Joint).position, 2)
    return world.get(hinge, Joint).position
  })
  expect(angles[0]).toBeGreaterThan(1)
  expect(angles[0]).toBeLessThan(1.62)
  expect(angles[1]).toBeCloseTo(0, 1)
})

test('the anchor is in the axes of the body as it stood', () => {
  const { world, drop, join, placeOf, step } = workshop()
  const gate = drop(GATE, [0, 3, 0])
  world.set(gate, Transform, { yaw: Math.PI / 2 })
  join('hinge', gate, undefined, { ...HINGE, motorForce: 500, motorSpeed: 2, motorTarget: Math.PI / 2 })
  step(120)
  expect(placeOf(gate)).toEqual(near([-1, 3, 1], 2))
})

test('a chain of 20 links stretches by under 2%', () => {
  const { drop, wall, join, placeOf, step } = workshop()
  let above = wall({ size: [2, 0.2, 0.2] }, [0, 12, 0])
  for (let link = 0; link < 20; link++) {
    const below = drop({ shape: 'capsule', radius: 0.05, height: 0.5 }, [0, 11.75 - 0.5 * link, 0])
    join('ball', below, above, { anchor: [0, 0.25, 0] })
    above = below
  }
  step(180)
  expect(placeOf(above)[1]).toBeGreaterThan(2.25 - 0.02 * 10)
  expect(placeOf(above)[0]).toBeCloseTo(0, 2)
})

test('a fixed joint carries one body with another', () => {
  const { world, drop, join, placeOf, step } = workshop()
  const [one, other] = [0, 2].map((x) => drop(CRATE, [x, 20, 0]))
  join('fixed', one, other)
  applyImpulse(world, one, [0, 0, 100])
  step(60)
  expect(Math.hypot(...placeOf(one).map((value, axis) => value - placeOf(other)[axis]))).toBeCloseTo(2, 2)
  expect(world.get(one, Transform).yaw).toBeCloseTo(world.get(other, Transform).yaw, 2)
})

test("a slider's motor lifts a load to its limit, if it has the force", () => {
  const heights = [500, 200].map((motorForce) => {
    const { drop, join, placeOf, step } = workshop()
    const lift = drop(CRATE, [0, 2, 0], undefined, { mass: 30 })
    join('slider', lift, undefined, { limits: [-1, 1.5], motorForce, motorSpeed: 1 })
    step(180)
    return placeOf(lift)[1]
  })
  expect(heights).toEqual(near([3.5, 1]))
})

test('a rope lets a body fall its length, and a spring stretches by its weight', () => {
  const { drop, join, placeOf, step } = workshop()
  const [onRope, onSpring] = [0, 5].map((x) => drop(BALL, [x, 9, 0], undefined, { mass: 50, bounce: 0 }))
  join('rope', onRope, undefined, { otherAnchor: [0, 10, 0], length: 4 })
  join('spring', onSpring, undefined, { otherAnchor: [5, 10, 0], stiffness: 981 })
  step(300)
  expect(placeOf(onRope)[1]).toBeCloseTo(6, 1)
  expect(placeOf(onSpring)[1]).toBeCloseTo(8.5, 1)
})

test('a ball joint swings no further than its limit', () => {
  const { world, drop, join, placeOf, step } = workshop()
  const bob = drop(BALL, [0, 5, 0], [5, 0, 0])
  join('ball', bob, undefined, { anchor: [0, 2, 0], limits: [0, 0.5] })
  let furthest = 0
  for (let tick = 0; tick < 60; tick++) {
    step()
    furthest = Math.max(furthest, placeOf(bob)[0])
  }
  expect(furthest).toBeCloseTo(2 * Math.sin(0.5), 1)
  expect(world.query(Joint)).toHaveLength(1)
})

test('a joint to an entity that is no body follows that entity', () => {
  const { world, drop, join, placeOf, step } = workshop()
  const hook = world.spawn(Transform.with({ position: [0, 6, 0] }))
  const load = drop(CRATE, [0, 5, 0])
  join('fixed', load, hook)
  for (let tick = 1; tick <= 120; tick++) {
    world.set(hook, Transform, { position: [Math.max(0, tick - 60) / 30, 6, 0] })
    step()
  }
  expect(placeOf(load)).toEqual(near([2, 5, 0]))
})

test.each(['fixed', 'hinge', 'ball', 'rope', 'spring'])('a %s joint breaks at its force, and says so once', (kind) => {
  const { world, drop, join, placeOf, step, record } = workshop()
  const broken = record(JointBroke)
  const fields = { anchor: [0, 0.2, 0], otherAnchor: [0, 1, 0], stiffness: 50_000, damping: 5000 }
  const [held, dropped] = [1200, 800].map((breakForce, at) => {
    const body = drop(CRATE, [3 * at, 5, 0], undefined, { mass: 100 })
    const beam = world.spawn(Transform.with({ position: [3 * at, 5, 0] }))
    return { body, beam, joint: join(kind, body, beam, { ...fields, breakForce }) }
  })
  step(90)
  expect(broken).toEqual([{ joint: dropped.joint, body: dropped.body, other: dropped.beam, force: expect.any(Number) }])
  expect(broken[0].force).toBeLessThan(1200)
  expect(placeOf(held.body)[1]).toBeCloseTo(5, 1)
  expect(placeOf(dropped.body)[1]).toBeLessThan(1)
  expect(world.exists(dropped.joint)).toBe(false)
})

test('a joint goes when one of its bodies is despawned, and the other falls', () => {
  const { world, drop, join, placeOf, sleeps, step, stepUntil } = workshop()
  const [upper, lower] = [5, 4].map((y) => drop(CRATE, [0, y, 0]))
  join('fixed', upper)
  const joint = join('ball', lower, upper)
  stepUntil(() => sleeps(lower))
  world.despawn(upper)
  step(120)
  expect(world.exists(joint)).toBe(false)
  expect(placeOf(lower)[1]).toBeCloseTo(0.25, 1)
})

test.each([
  ['no body', () => ({}), 'holds nothing'],
  ['one body twice', (ref) => ({ body: ref, other: ref }), 'holds a body to itself'],
  ['an axis of no length', (ref) => ({ body: ref, axis: [0, 0, 0] }), 'Joint.axis must be a direction'],
  ['limits the wrong way round', (ref) => ({ body: ref, limits: [1, 0] }), 'Joint.limits must be the least and then'],
  ['an unknown kind', (ref) => ({ body: ref, kind: 'weld' }), 'Joint.kind must be one of'],
])('a joint with %s is a clear error', (_, fieldsFor, message) => {
  const { world, drop, step } = workshop()
  const ref = world.ref(drop(CRATE, [0, 1, 0]))
  expect(() => {
    world.spawn(Joint.with(fieldsFor(ref)))
    step()
  }).toThrow(message)
})

test.each([
  ['teleported a long way', 50, teleport],
  ['teleported a short way', 1.5, teleport],
  ['set down far off', 50, (world, entity, position) => world.set(entity, Transform, { position })],
])('a gate and its post that are both %s feel nothing', (_, metres, move) => {
  const { world, drop, wall, join, placeOf, speedOf, record, step } = workshop()
  const broken = record(JointBroke)
  const gate = drop(GATE, [-25, 0.8, 0])
  const post = wall({ size: [0.3, 2, 0.3] }, [-26, 1, 0])
  join('hinge', gate, post, { ...HINGE, breakForce: 1e4 })
  step(30)
  move(world, post, [metres - 26, 1, 0])
  move(world, gate, [metres - 25, 0.8, 0])
  step(5)
  expect(broken).toEqual([])
  expect(placeOf(gate)).toEqual(near([metres - 25, 0.8, 0]))
  expect(speedOf(gate)).toBeLessThan(0.1)
})

test('a hinge with no limits takes the short way to a target past a half turn, and holds it', () => {
  const { world, drop, join, step } = workshop()
  const hinge = join('hinge', drop(CRATE, [0, 5, 0]), undefined, { motorForce: 5000, motorSpeed: 2, motorTarget: 3.5 })
  step(200)
  expect(world.get(hinge, Joint).position).toBeCloseTo(3.5 - 2 * Math.PI, 1)
})
