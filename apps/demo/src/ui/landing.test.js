import { createApp, Transform } from 'skerry/core'
import { Camera, groundHeight, Sea } from 'skerry/systems'
import { expect, test } from 'vitest'
import { flatScene } from '../scenes/island.ts'
import { standOnLand } from './landing.ts'

/** An island 8 m high and 760 m in radius, seen from here. */
function seenFrom(pose) {
  const { world } = createApp(flatScene())
  world.set(world.single(Camera), Transform, pose)
  return world
}
const poseOf = (world) => world.get(world.single(Camera), Transform)

test.each([
  ['looking down at it', { position: [0, 600, 1150], pitch: -0.55 }],
  ['from far off the map', { position: [0, 900, 7000], pitch: 0 }],
  ['facing away', { position: [2000, 20, 0], yaw: -1.5, pitch: 0 }],
])('a walker who starts over the sea, %s, stands on dry land', (_, pose) => {
  const world = seenFrom(pose)
  expect(standOnLand(world)).toBe(true)
  const [x, y, z] = poseOf(world).position
  expect(groundHeight(world, x, z)).toBeGreaterThan(1)
  expect(y - groundHeight(world, x, z)).toBeCloseTo(1.7, 0)
})

test('a walker who starts over land drops straight down', () => {
  const world = seenFrom({ position: [100, 500, 50], yaw: 2 })
  standOnLand(world)
  expect(poseOf(world)).toMatchObject({ position: [100, expect.closeTo(9.7, 0), 50], yaw: 2 })
})

test('where the sea covers everything, the camera stays', () => {
  const world = seenFrom({ position: [100, 500, 50] })
  world.set(world.single(Sea), Sea, { level: 20 })
  expect(standOnLand(world)).toBe(false)
  expect(poseOf(world).position).toEqual([100, 500, 50])
})
