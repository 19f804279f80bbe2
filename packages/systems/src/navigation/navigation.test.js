import { checksum, restore, snapshot, Transform } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import * as sk from 'skerry/systems'
import { Collider, Destination, NavigationSystem, Walker, WalkSystem } from 'skerry/systems'
import { expect, test } from 'vitest'
import { appOn, fieldOf } from '../fixtures.test-helper.js'

const groundOf = (height) => fieldOf(161, 161, (column, row) => height(column - 80, row - 80))

function journey(source, position, ...parts) {
  const game = appOn(source, WalkSystem, NavigationSystem, ...parts)
  const { world, step } = game
  const start = Transform.with({ position: [0, sk.groundHeight(world, 0, 0), 0] })
  const walker = world.spawn(sk.Saved, start, Walker.with({ height: 0 }), Destination.with({ position }))
  const states = new Set()
  const place = () => world.get(walker, Transform).position
  /** Gives how it ended. */
  const travel = (seconds) => {
    for (let tick = 0; tick < 60 * seconds; tick++) {
      step()
      states.add(world.get(walker, Walker).state)
      if (/arrived|unreachable/.test(world.get(walker, Destination).status)) break
    }
    return world.get(walker, Destination).status
  }
  const wall = (size, position) => world.spawn(Collider.with({ size }), Transform.with({ position }))
  return { ...game, walker, place, travel, states, wall }
}

const isBarred = (x, z) => Math.abs(x - 15) < 4 && z < 40

test.each([
  ['a ridge', (x, z) => (isBarred(x, z) ? 20 : 5)],
  ['a lake', (x, z) => 5 - Math.max(0, Math.min(7 - Math.abs(x - 20) * 0.5, (45 - z) * 0.5))],
])('it goes round %s, stops at its goal, and says so once', (_, height) => {
  const { travel, place, states, step, record } = journey(groundOf(height), [45, 10, 0], sk.sea({ waves: false }))
  const arrivals = record(sk.Arrived)
  expect(travel(45)).toBe('arrived')
  step(60)
  expect(Math.hypot(place()[0] - 45, place()[2])).toBeLessThan(0.5)
  expect([states.has('swimming'), arrivals.length]).toEqual([false, 1])
})

test('it finds a narrow door, and the stairs to the floor that is meant', () => {
  const { travel, place, wall } = journey(
    groundOf(() => 0),
    [12, 2.4, 0],
  )
  for (const z of [-8, 8]) wall([16, 9, 0.2], [14, 0, z])
  wall([0.2, 9, 16], [22, 0, 0])
  wall([0.2, 9, 11], [6, 0, -2.5])
  wall([0.2, 9, 3.7], [6, 0, 6.15])
  wall([4, 0.2, 6], [12, 2.3, 0])
  for (let up = 0; up < 12; up++) wall([0.3, 0.2, 2], [17.45 - 0.3 * up, 0.1 + 0.2 * up, 0])
  expect([travel(30), place()[1]]).toEqual(['arrived', expect.closeTo(2.4)])
})

test.each([
  ['across the sea', (x) => (Math.abs(x - 15) < 8 ? -9 : 1), [40, 0, 0]],
  ['on a pillar', (x, z) => (Math.hypot(x - 30, z) < 4 ? 30 : 1), [30, 30, 0]],
  ['off the map', () => 1, [500, 0, 0]],
])('it says that there is no way to a place %s, and stays', (_, height, goal) => {
  const { world, walker, travel, place, record } = journey(groundOf(height), goal, sk.sea())
  const refusals = record(sk.Unreachable)
  expect([travel(10), refusals, place()]).toEqual(['unreachable', [{ entity: walker }], [0, 1, 0]])
  expect(sk.findWay(world, walker, goal)).toBeUndefined()
})

test('on endless ground it goes round a long cliff, reading only so much ground in a tick', () => {
  let reads = 0
  let most = 0
  const height = (x, z) => (
    reads++,
    Math.abs(x - 60) < 10 && Math.abs(z) < 150 ? 40 : 3 * Math.sin(x / 20) * Math.sin(z / 30)
  )
  const { travel, world, walker } = journey(sk.createHeightSource({ height, spacing: 2, range: [-5, 50] }), [200, 0, 0])
  for (let tick = 0; tick < 20; tick++) {
    reads = 0
    travel(1 / 60)
    most = Math.max(most, reads)
  }
  expect(most).toBeLessThan(40_000)
  world.set(walker, Walker, { speed: 12 })
  expect(travel(50)).toBe('arrived')
})

test('it takes another way when a wall appears, follows a goal that moves, and stops when that is taken away', () => {
  const { world, walker, travel, place, wall, step } = journey(
    groundOf(() => 0),
    [20, 0, 0],
  )
  travel(1)
  wall([1, 9, 12], [10, 0, 0])
  expect(travel(15)).toBe('arrived')
  world.set(walker, Destination, { position: [20, 0, 30] })
  step(60)
  world.remove(walker, Destination)
  step(120)
  expect(place()[2]).toBeCloseTo(4.5, -0.3)
})

test('a crowd all get their ways', () => {
  const { world, step } = journey(
    groundOf((x, z) => (isBarred(x, z) ? 20 : 0)),
    [30, 0, 0],
  )
  for (let index = 0; index < 40; index++)
    world.spawn(
      Walker,
      Transform.with({ position: [-index, 1.7, -30] }),
      Destination.with({ position: [30, 0, -index] }),
    )
  step(420)
  expect(world.query(Destination).filter((entity) => world.get(entity, Destination).status === 'searching')).toEqual([])
})

test('a search that is under way rolls back and saves', async () => {
  const source = groundOf((x, z) => (Math.abs(x - 15) < 4 && z < 76 ? 20 : 0))
  const { world, walker, step, place } = journey(source, [30, 0, 0])
  step(3)
  expect(world.get(walker, Destination).status).toBe('searching')
  const moment = snapshot(world)
  const file = await saveWorld(world)
  step(200)
  const sum = checksum(world)
  const end = place()
  restore(world, moment)
  step(200)
  expect(checksum(world)).toBe(sum)
  await loadWorld(world, file)
  step(200)
  expect([world.get(world.single(Walker), Transform).position, end[2] > 3]).toEqual([end, true])
})

test.each([
  [0.6, 0],
  [0.8, 8],
])('of eight huts with a door %s m wide, it gets into %s', (door, expected) => {
  const wall = (width, depth, x, z) => [sk.boxModel(width, 6, depth), { position: [x, 0, z] }]
  const jamb = (5 - door) / 2
  const sides = [-1, 1].flatMap((side) => [wall(0.2, 5, 2.5 * side, 0), wall(jamb, 0.2, side * (2.5 - jamb / 2), 2.5)])
  const model = sk.joinModels(wall(5, 0.05, 0, -2.5), ...sides)
  const ends = [0, 1, 2, 3, 4, 5, 6, 7].map((turn) => {
    const { world, travel } = journey(
      fieldOf(25, 25, () => 0),
      [7, 0, 0],
    )
    world.spawn(
      Collider.with({ shape: 'mesh', model }),
      Transform.with({ position: [7, 0, 0.13 * turn], yaw: 0.7 * turn }),
    )
    return travel(20)
  })
  expect(ends.filter((end) => end === 'arrived')).toHaveLength(expected)
})

test('the player has the walker back when its Destination goes', () => {
  const { world, walker, input, step } = journey(
    groundOf(() => 0),
    [9, 0, 0],
  )
  step(10)
  world.remove(walker, Destination)
  input.press('forward')
  step(60)
  expect(world.get(walker, Transform).position[2]).toBeLessThan(-3)
})
