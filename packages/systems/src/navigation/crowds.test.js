import { checksum, createApp, recordInput, replay, restore, snapshot, Transform } from 'skerry/core'
import { RigidBody } from 'skerry/physics'
import * as sk from 'skerry/systems'
import { Collider, Destination, Intent, Velocity, Walker } from 'skerry/systems'
import { expect, test } from 'vitest'
import { fieldOf } from '../fixtures.test-helper.js'
import { plugin } from '../physics/yard.test-helper.js'

/** A plain app, since `testApp` looks for NaN after every system, which is slow for hundreds. */
function field(...parts) {
  const app = createApp([sk.terrain({ source: fieldOf(101, 101, () => 10, 2) }), sk.characters(), ...parts])
  const { world } = app
  const at = (x, z, y = 10) => Transform.with({ position: [x, y, z] })
  const placeOf = (entity) => world.get(entity, Transform).position
  return {
    app,
    world,
    placeOf,
    wall: (width, depth, x, z) => world.spawn(Collider.with({ size: [width, 6, depth] }), at(x, z)),
    walker: (x, z, part, fields) => world.spawn(Walker.with({ height: 0, ...fields }), at(x, z), part),
    statusOf: (entity) => world.get(entity, Destination).status,
    leastGap: (entities) =>
      Math.min(
        ...entities.flatMap((a, at) =>
          entities.slice(at + 1).map((b) => Math.hypot(placeOf(a)[0] - placeOf(b)[0], placeOf(a)[2] - placeOf(b)[2])),
        ),
      ),
    ticksUntil(condition, most) {
      let ticks = 0
      for (; ticks < most && !condition(); ticks++) app.step()
      return ticks
    },
  }
}

const to = (x, z, fields) => Destination.with({ position: [x, 10, z], ...fields })
const SOLID = { solid: true }
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index))

function pen({ wall }, x, z) {
  for (const side of [-4, 4]) wall(0.3, 8.3, x + side, z)
  return [-4, 4].map((side) => wall(8.3, 0.3, x, z + side))[0]
}

test.each([
  ['one goal', () => to(20, 0)],
  ['a goal each', (index) => to(12 + (index % 15), Math.floor(index / 15) - 10)],
])('300 walkers with %s behind a wall of 60 m are all under way within 2 s', (_, goalOf) => {
  const { app, world, wall, walker, statusOf } = field()
  wall(1, 60, 0, 0)
  const crowd = many(300, (index) => walker(-10 - (index % 15), Math.floor(index / 15) - 10, goalOf(index)))
  app.step(120)
  expect(crowd.filter((each) => Math.hypot(...world.get(each, Velocity).linear) > 2)).toHaveLength(300)
  app.step(1500)
  expect(crowd.filter((each) => statusOf(each) === 'arrived')).toHaveLength(300)
})

test.each([0, 30])('a short search is hardly held up by 8 hopeless ones that began %i ticks before', (headStart) => {
  const [alone, among] = [0, 8].map((others) => {
    const game = field()
    const { app, wall, walker, statusOf, ticksUntil } = game
    wall(1, 60, 0, 0)
    pen(game, 50, 50)
    many(others, (index) => walker(20 + index, 60, to(48 + index / 2, 50)))
    app.step(headStart)
    const traveller = walker(-5, 20, to(5, 20))
    return ticksUntil(() => statusOf(traveller) === 'following', 600)
  })
  expect(among).toBeLessThanOrEqual(alone + 15)
})

test('a snapshot shares the searches that are under way, and a recording holds them', () => {
  const build = () => {
    const game = field()
    pen(game, 50, 50)
    many(3, (index) => game.walker(20 + index, 60, to(48 + index, 50)))
    return game
  }
  const { app, world } = build()
  app.step(20)
  const Route = world.components().find(({ name }) => name === 'Route')
  const { pending } = world.get(world.query(Route)[0], Route)
  // A snapshot that copied it would put this back.
  const moment = snapshot(world)
  pending.wasCopied = false
  const recorder = recordInput(app)
  restore(world, moment)
  expect(pending.wasCopied).toBe(false)
  app.step(200)
  const other = build()
  replay(other.app, JSON.parse(JSON.stringify(recorder.stop())))
  expect(checksum(other.world)).toBe(checksum(world))
})

test('300 walkers chase a goal that moves', () => {
  const { app, world, wall, walker, placeOf } = field()
  wall(1, 20, 0, 0)
  const crowd = many(300, (index) => walker(-30 - (index % 15), Math.floor(index / 15) - 10, to(10, 0)))
  for (let tick = 0; tick < 600; tick++) {
    for (const each of crowd) world.set(each, Destination, { position: [10, 10, 10 * Math.sin(tick / 100)] })
    app.step()
  }
  expect(crowd.filter((each) => placeOf(each)[0] > -15)).toHaveLength(300)
})

test('a goal that was unreachable is tried again when its gate goes, and the failure is told once', () => {
  const game = field()
  const { app, world, walker, statusOf, ticksUntil } = game
  const gate = pen(game, 20, 0)
  const pair = [walker(0, 0, to(20, 0)), walker(0, 3, to(20, 0))]
  const events = []
  const run = () => events.push(...world.read(sk.Unreachable))
  app.add({ name: 'ListenSystem', phase: 'postTick', before: [], after: [], run })
  ticksUntil(() => pair.every((each) => statusOf(each) === 'unreachable'), 600)
  game.wall(1, 1, -9, -9)
  app.step(200)
  world.despawn(gate)
  ticksUntil(() => pair.every((each) => statusOf(each) === 'arrived'), 900)
  expect(pair.map(statusOf)).toEqual(['arrived', 'arrived'])
  expect(events).toHaveLength(2)
})

test('it goes round a loose crate that is too heavy to push', () => {
  const { world, walker, statusOf, ticksUntil } = field(plugin)
  world.spawn(RigidBody, Collider.with({ size: [1.5, 1.5, 1.5] }), Transform.with({ position: [5, 10.75, 0] }))
  const traveller = walker(0, 0, to(10, 0))
  expect(ticksUntil(() => statusOf(traveller) === 'arrived', 600)).toBeLessThan(240)
})

test('it climbs a ramp to a goal that is 3 m overhead, though it is within 2 m on the level', () => {
  const { world, walker, placeOf, statusOf, ticksUntil } = field()
  world.spawn(Collider.with({ size: [6, 0.2, 6] }), Transform.with({ position: [0, 12.9, 0] }))
  const ramp = Transform.with({ position: [7.45, 11.4, 0], roll: -Math.atan(1 / 3) })
  world.spawn(Collider.with({ size: [9.5, 0.2, 3] }), ramp)
  const climber = walker(-1, 0, Destination.with({ position: [0, 13, 0], within: 2 }))
  ticksUntil(() => statusOf(climber) === 'arrived', 900)
  expect(placeOf(climber)[1]).toBeCloseTo(13, 1)
})

test('it dodges the trunks of a wood, and loses little time to them', () => {
  const { walker, statusOf, ticksUntil } = field(sk.woods({ solid: true, cover: 1 }))
  const crowd = many(20, (index) => walker(-45, 4 * index - 40, to(45, 4 * index - 40, { within: 2 })))
  const ticks = ticksUntil(() => crowd.every((each) => statusOf(each) === 'arrived'), 2400)
  expect(ticks).toBeLessThan((1.15 * 60 * 90) / 4.5)
})

test('solid walkers that meet head on pass each other without touching, and others pass through', () => {
  const [apart, through] = [true, false].map((solid) => {
    const { app, walker, placeOf, leastGap } = field()
    const pair = [-1, 1].map((side) => walker(5 * side, 0, Intent.with({ move: [-side, 0] }), { solid }))
    const gaps = many(180, () => (app.step(), leastGap(pair)))
    expect(placeOf(pair[0])[0]).toBeGreaterThan(5)
    return Math.min(...gaps)
  })
  expect(apart).toBeGreaterThan(0.69)
  expect(through).toBeLessThan(0.1)
})

test('solid walkers that start in one place part, and one that stands is not shoved', () => {
  const { app, walker, placeOf, leastGap } = field()
  const heap = many(12, () => walker(20, 20, Intent, SOLID))
  const stander = walker(0, 0, Intent, SOLID)
  const passer = walker(-3, 0, Intent.with({ move: [1, 0] }), SOLID)
  app.step(120)
  expect(leastGap(heap)).toBeGreaterThan(0.68)
  expect(placeOf(stander)).toEqual([0, 10, 0])
  expect(placeOf(passer)[0]).toBeGreaterThan(3)
})

test.each([0.9, 1.2, 2])('40 solid walkers queue at a door of %f m, and all get through', (door) => {
  const { app, wall, walker, placeOf, statusOf, leastGap } = field()
  for (const side of [-1, 1]) wall(0.3, 100, 0, side * (50 + door / 2))
  const crowd = many(40, (index) =>
    walker(-4 - (index % 8), Math.floor(index / 8) - 2, to(20 - 2 * (index % 8), 3 * Math.floor(index / 8) - 6), SOLID),
  )
  const gaps = many(300, () => (app.step(6), leastGap(crowd)))
  expect(crowd.filter((each) => placeOf(each)[0] > 1)).toHaveLength(40)
  expect(crowd.filter((each) => statusOf(each) === 'arrived')).toHaveLength(40)
  expect(Math.min(...gaps)).toBeGreaterThan(0.55)
})
