import { vec3 } from 'gl-matrix'
import { heading, Transform } from 'skerry/core'
import * as sk from 'skerry/systems'
import { Camera, Collider, Walker } from 'skerry/systems'
import { expect, test } from 'vitest'
import { appOn, fieldOf, hills } from '../fixtures.test-helper.js'

const poseOf = (world) => world.get(world.single(Camera), Transform)
const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits))
const between = (from, to) => vec3.subtract([0, 0, 0], to, from)
const isHidden = (world, point, eye = poseOf(world).position) =>
  sk.raycastGround(world, eye, between(eye, point), vec3.distance(eye, point)) !== undefined

function heroOn(source) {
  const game = appOn(source)
  const hero = game.world.spawn(Walker.with({ height: 0, turnSpeed: 20 }))
  game.app.add(sk.thirdPersonCamera(hero, { pitch: 0 }))
  return { ...game, hero }
}

test('the mouse swings a third-person camera in a frame with no tick, and the keys go by its view', () => {
  const { app, world, input, step, hero } = heroOn(fieldOf(99, 99, () => 0))
  input.look[0] = -Math.PI / 2
  app.update(0)
  expect(poseOf(world).position).toEqual(near([-5, 1.5, 0]))
  input.press('left')
  step(60)
  const { position, yaw } = world.get(hero, Transform)
  expect([...position, yaw]).toEqual(near([0, 0, -4.1, 0], 1))
})

test('a wall brings it closer at once, and it eases back', () => {
  const { world, step } = heroOn(fieldOf(99, 99, () => 0))
  const wall = world.spawn(Collider.with({ size: [9, 9, 0.2] }), Transform.with({ position: [0, 0, 2.1] }))
  const distances = [1, 5, 200].map((ticks) => (step(ticks), world.despawn(wall), poseOf(world).position[2]))
  expect([distances[0], distances[1] < 3, distances[2]]).toEqual([expect.closeTo(1.75), true, expect.closeTo(5)])
})

test('however it is turned among hills, it is above the ground, sees its target, and stops short of vertical', () => {
  const { world, input, step, hero } = heroOn(fieldOf(99, 99, hills))
  input.press('forward')
  for (let tick = 0; tick < 400; tick++) {
    input.look.splice(0, 2, 0.03, 0.2 * Math.sin(tick / 25))
    step()
    const { position, pitch } = poseOf(world)
    const [x, , z] = world.get(hero, Transform).position
    expect(position[1]).toBeGreaterThan(sk.groundHeight(world, position[0], position[2]) + 0.1)
    expect(isHidden(world, [x, world.get(world.single(Camera), sk.ThirdPerson).aimHeight, z])).toBe(false)
    expect(Math.abs(pitch)).toBeLessThan(1.5)
  }
})

test('a follower comes closer when a ridge would hide its target', () => {
  const { app, world, step } = appOn(fieldOf(99, 99, (_, row) => (row === 56 ? 20 : 0)))
  app.add(sk.followCamera(world.spawn(Transform)))
  step(60)
  expect([isHidden(world, [0, 0.4, 0]), poseOf(world).position[2] < 7]).toEqual([false, true])
})

test('an orbit whose far side is in a hill keeps its centre in the middle', () => {
  const { world, step } = appOn(
    fieldOf(99, 99, (_, row) => Math.max(0, row - 55)),
    sk.orbitCamera({ distance: 30, pitch: -0.1 }),
  )
  for (const ticks of [1, 30]) {
    step(ticks)
    const { position, yaw, pitch } = poseOf(world)
    expect(vec3.normalize([0, 0, 0], between(position, [0, 0, 0]))).toEqual(near(heading(yaw, pitch)))
    expect(position[1]).toBeGreaterThan(sk.groundHeight(world, position[0], position[2]))
  }
})
