import { checksum, createApp, defineResource, Transform, watch } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import * as sk from 'skerry/systems'
import { characters, Collider, PointLight, Saved, tween, Walker, WaypointReached, Waypoints } from 'skerry/systems'
import { expect, test, vi } from 'vitest'
import { appOn, fieldOf } from '../fixtures.test-helper.js'

const near = (values) => values.map((value) => expect.closeTo(value, 2))
const lawn = () =>
  appOn(
    fieldOf(65, 65, () => 0),
    characters(),
  )
const CORNERS = [0, 2, 4].map((x) => [x, 1, 0])

test.each([
  ['loop', [0, 1, 2, 0, 1, 2]],
  ['pingPong', [0, 1, 2, 1, 0, 1, 2]],
  ['once', [0, 1, 2]],
])('a platform that goes by %s carries its rider past %j', (repeat, indices) => {
  const { world, step, record } = lawn()
  const reached = record(WaypointReached)
  const start = Transform.with({ position: CORNERS[0] })
  const platform = world.spawn(start, Collider, Waypoints.with({ points: CORNERS, repeat, speed: 2 }))
  const rider = world.spawn(Walker.with({ height: 0 }), Transform.with({ position: [0, 1.5, 0] }))
  step(390)
  expect(reached.map(({ index }) => index)).toEqual(indices)
  expect(world.get(rider, Transform).position[0]).toBeCloseTo(world.get(platform, Transform).position[0], 1)
})

test('a patrol walks round a wall, waits at each point, and stops when its Waypoints go', () => {
  const { world, step, stepUntil, record } = lawn()
  const reached = record(WaypointReached)
  world.spawn(Collider.with({ size: [1, 4, 6] }), Transform.with({ position: [5, 0, 0] }))
  const points = [10, 0].map((x) => [x, 0, 0])
  const guard = world.spawn(Walker.with({ height: 0 }), sk.Intent, Waypoints.with({ points, pause: 1 }))
  stepUntil(() => reached.length === 1)
  step(50)
  expect(world.get(guard, Transform).position[0]).toBeCloseTo(10, 0)
  stepUntil(() => world.get(guard, Transform).position[0] < 8)
  world.remove(guard, Waypoints)
  step(120)
  expect(world.get(guard, Transform).position[0]).toBeGreaterThan(7)
})

test('a tween eases numbers and vectors to their very ends, and says so', () => {
  const { world, step, record } = lawn()
  const ended = record(sk.TweenEnded)
  const lamp = world.spawn(PointLight.with({ range: 10 }))
  tween(world, lamp, Transform, { position: [8, 0, 0.3] }, { seconds: 1, ease: 'in' })
  tween(world, lamp, PointLight, { range: 99 })
  tween(world, lamp, PointLight, { range: 20 }, { seconds: 2, ease: 'linear' })
  step(30)
  expect(world.get(lamp, Transform).position).toEqual(near([2, 0, 0.075]))
  expect(world.get(lamp, PointLight).range).toBeCloseTo(12.5)
  step(30)
  expect(world.get(lamp, Transform).position).toEqual([8, 0, 0.3])
  expect(ended).toEqual([{ entity: lamp, component: 'Transform', field: 'position' }])
  expect(() => tween(world, lamp, Transform, { yaw: [1, 2] })).toThrow('Transform.yaw would go from 0 to [1, 2]')
  expect(() => tween(world, lamp, Transform, { yew: 1 })).toThrow('Did you mean "yaw"?')
})

test('tweens and waypoints roll back and save', async () => {
  const { world, step, checkDeterminism } = lawn()
  const platform = world.spawn(Saved, Waypoints.with({ points: CORNERS }))
  tween(world, platform, Transform, { yaw: 3 }, { seconds: 3 })
  checkDeterminism(40)
  const other = lawn()
  await loadWorld(other.world, await saveWorld(world))
  for (const run of [step, other.step]) run(90)
  expect(checksum(other.world)).toBe(checksum(world))
})

test('a watched value keeps its identity until it changes, and listeners hear of each change once', () => {
  const Score = defineResource('Score', () => ({ points: 0, names: [] }))
  const app = createApp()
  const { subscribe, getSnapshot } = watch(app, (world) => world.resource(Score))
  const heard = []
  const stop = subscribe((value) => heard.push(value))
  const before = getSnapshot()
  app.step(2)
  expect(getSnapshot()).toBe(before)
  app.world.resource(Score).names.push('fox')
  expect(getSnapshot()).not.toBe(before)
  app.step(2)
  stop()
  app.world.resource(Score).points++
  app.step()
  expect(heard).toEqual([{ points: 0, names: ['fox'] }])
})

test('an app warns once of a component whose system it lacks, and not with the plugin', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  for (const parts of [[], [characters()]]) {
    const app = createApp(parts)
    app.world.spawn(Walker)
    app.step(3)
  }
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Add WalkSystem')]])
  warn.mockRestore()
})

test('a platform that is given a shorter route starts on that', () => {
  const { world, step, record } = lawn()
  const platform = world.spawn(Transform.with({ position: CORNERS[0] }), Waypoints.with({ points: CORNERS }))
  step(90)
  const reached = record(WaypointReached)
  world.set(platform, Waypoints, { points: CORNERS.slice(0, 2) })
  step(170)
  expect(reached.map(({ index }) => index)).toEqual([0, 1])
})

test('a patrol goes on past a point on which another solid walker stands', () => {
  const { world, step, record } = lawn()
  const reached = record(WaypointReached)
  const points = [6, -6].map((x) => [x, 0, 0])
  const walker = Walker.with({ height: 0, solid: true })
  world.spawn(walker, sk.Intent, Transform.with({ position: points[0] }))
  world.spawn(walker, Waypoints.with({ points, repeat: 'once' }))
  step(400)
  expect(reached.map(({ index }) => index)).toEqual([0, 1])
})

test('a walker arrives at a goal that allows it no distance', () => {
  const { world, step } = lawn()
  const walker = world.spawn(Walker.with({ height: 0 }), sk.Destination.with({ position: [8, 0, 0], within: 0 }))
  step(300)
  expect(world.get(walker, sk.Destination).status).toBe('arrived')
})
