import { checksum, Transform } from 'skerry/core'
import { Joint } from 'skerry/physics'
import { debugLines, Destination, NavigationSystem, Trigger, TriggerSystem, Walker, WalkSystem } from 'skerry/systems'
import { expect, test } from 'vitest'
import { near, yard } from '../physics/yard.test-helper.js'

test('lines lie on colliders, triggers, joints and paths, and asking changes nothing', () => {
  const { world, drop, wall, step } = yard(undefined, NavigationSystem, WalkSystem, TriggerSystem)
  wall({ size: [2, 4, 6] }, [10, 0, 0], Trigger)
  const ball = drop({ shape: 'sphere', radius: 2 }, [0, 9, 0])
  world.spawn(Joint.with({ body: world.ref(ball), anchor: [0, 3, 0] }))
  world.spawn(Walker, Transform.with({ position: [20, 1.7, 0] }), Destination.with({ position: [20, 0, 20] }))
  step(5)
  const before = checksum(world)
  const points = (kind, around, radius) => debugLines(world, kind, around, radius).flat()
  for (const [x, y, z] of points('colliders', [0, 9, 0], 3)) expect(Math.hypot(x, y - 9, z)).toBeCloseTo(2)
  expect(points('colliders', [0, 9, 0], 3)).toContainEqual(near([0, 11, 0]))
  expect(new Set(points('triggers', [0, 0, 0], 50).map(String)).size).toBe(8)
  expect(points('triggers', [0, 0, 0], 50)).toContainEqual([11, 2, 3])
  expect(points('joints', [0, 0, 0], 50)).toContainEqual(near([0, 12, 0]))
  expect(points('paths', [0, 0, 0], 50).at(-1)[2]).toBeGreaterThan(19)
  expect(checksum(world)).toBe(before)
})
