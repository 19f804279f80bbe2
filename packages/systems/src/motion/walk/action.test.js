import { teleport, Transform } from 'skerry/core'
import * as sk from 'skerry/systems'
import { Collider, Intent, push, Walker } from 'skerry/systems'
import { expect, test } from 'vitest'
import { appOn, fieldOf } from '../../fixtures.test-helper.js'

function walkerOver(ground, ...parts) {
  const game = appOn(
    fieldOf(65, 65, () => ground),
    sk.characters(),
    ...parts,
  )
  const { world } = game
  const walker = world.spawn(
    Walker.with({ height: 0 }),
    Intent,
    Transform.with({ position: [0, Math.max(ground, -1), 0] }),
  )
  game.step(30)
  return {
    ...game,
    walker,
    place: () => world.get(walker, Transform).position,
    state: () => world.get(walker, Walker).state,
    box: (size, position) => world.spawn(Collider.with({ size }), Transform.with({ position })),
  }
}

const atSea = () => walkerOver(-6, sk.sea({ waves: false }))

test('a push knocks it back some metres, and a wall stops that', () => {
  const { world, walker, place, box, state, step } = walkerOver(0)
  push(world, walker, [6, 2, 0])
  step(5)
  expect(state()).toBe('airborne')
  step(85)
  expect(place()[0]).toBeGreaterThan(1.5)
  expect(state()).toBe('standing')
  box([1, 4, 4], [5, 0, 0])
  push(world, walker, [30, 0, 0])
  step(60)
  expect(place()[0]).toBeCloseTo(4.15)
  expect(() => push(world, walker, [NaN, 0, 0])).toThrow('push needs a velocity')
})

test.each([
  ['a deck on posts', [9, 0.1, 4], 0.15, 0.2],
  ['a quay', [9, 6, 4], -2.3, 0.7],
  ['a high quay', [9, 6, 4], -2.15, 0.85],
])('a swimmer that pushes and jumps at %s climbs out', (_, size, y, top) => {
  const { world, walker, place, box, state, step, stepUntil } = atSea()
  box(size, [6.5, y, 0])
  world.set(walker, Intent, { move: [0.5, 0] })
  step(150)
  expect(state()).toBe('swimming')
  world.set(walker, Intent, { jump: true })
  stepUntil(() => world.get(walker, Walker).grounded, 90)
  expect(place()[1]).toBeCloseTo(top)
})

test('a swimmer cannot climb a wall of 2 m', () => {
  const { world, walker, box, state, step } = atSea()
  box([4, 4, 9], [3, 0, 0])
  world.set(walker, Intent, { move: [1, 0], jump: true })
  for (let tick = 0; tick < 120; tick++, step()) expect(state()).toBe('swimming')
})

test('a swimmer dives to the bottom with its camera, stays under a roof, and comes up in the open', () => {
  const { app, world, walker, place, box, state, step } = atSea()
  app.add(sk.thirdPersonCamera(walker))
  const cameraHeight = () => world.get(world.single(sk.Camera), Transform).position[1]
  const [, floating] = place()
  world.set(walker, Intent, { rise: -1 })
  step(180)
  expect(place()[1]).toBeCloseTo(-5.9)
  expect(state()).toBe('swimming')
  expect(cameraHeight()).toBeLessThan(-2)
  box([4, 1, 4], [0, -1.5, 0])
  world.set(walker, Intent, { rise: 1 })
  step(180)
  expect(place()[1]).toBeCloseTo(-3.8, 1)
  world.set(walker, Intent, { move: [1, 0] })
  step(240)
  expect(place()[1]).toBeCloseTo(floating)
  expect(cameraHeight()).toBeGreaterThan(0.2)
})

test('a platform that is teleported leaves its rider, and one that is moved takes it', () => {
  const { world, walker, place, box, step } = walkerOver(0)
  const platform = box([8, 1, 8], [0, 1, 0])
  teleport(world, walker, [0, 1.5, 0])
  step(5)
  teleport(world, platform, [2, 1, 0])
  step(5)
  expect(place()).toEqual([0, expect.closeTo(1.5), 0])
  world.set(platform, Transform, { position: [2.5, 1, 0] })
  step(5)
  expect(place()[0]).toBeCloseTo(0.5)
})
