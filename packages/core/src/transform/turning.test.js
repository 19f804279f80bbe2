import fc from 'fast-check'
import { quat, vec3 } from 'gl-matrix'
import { createApp, defineSystem, drawnTransform, heading, Interpolated, lookAt, rotationOf } from 'skerry/core'
import { setRotation, Transform, turnBy } from 'skerry/core'
import { expect, test } from 'vitest'

const rotationFrom = ({ yaw, pitch, roll }) => {
  const rotation = [0, 0, 0, 1]
  return quat.rotateZ(rotation, quat.rotateX(rotation, quat.rotateY(rotation, rotation, yaw), pitch), roll)
}
const angleBetween = (a, b) => 2 * Math.acos(Math.min(1, Math.abs(quat.dot(a, b))))

test('any quaternion, a vertical one too, goes into a Transform and comes back', () => {
  const { world } = createApp()
  const entity = world.spawn(Transform)
  const angle = fc.oneof(fc.constantFrom(Math.PI / 2, -Math.PI / 2), fc.double({ min: -7, max: 7, noNaN: true }))
  fc.assert(
    fc.property(fc.record({ yaw: angle, pitch: angle, roll: angle }), (angles) => {
      setRotation(
        world,
        entity,
        rotationFrom(angles).map((part) => 3 * part),
      )
      expect(angleBetween(rotationOf(world, entity), rotationFrom(angles))).toBeLessThan(1e-6)
      expect(angleBetween(rotationFrom(world.get(entity, Transform)), rotationFrom(angles))).toBeLessThan(1e-6)
    }),
    { seed: 1 },
  )
  expect(() => setRotation(world, entity, [0, 0, 0, 0])).toThrow(/needs a quaternion/)
})

test('lookAt points at a place, upright', () => {
  const { world } = createApp()
  const entity = world.spawn(Transform.with({ position: [1, 2, 3], roll: 1 }))
  lookAt(world, entity, [3, 5, 9])
  const { yaw, pitch, roll } = world.get(entity, Transform)
  expect(vec3.distance(heading(yaw, pitch), [2 / 7, 3 / 7, 6 / 7]) + Math.abs(roll)).toBeLessThan(1e-12)
})

const STEP = 0.07
const overhead = (tick) => [0, Math.sin(tick * 0.03), -Math.cos(tick * 0.03)]
test.each([
  ['a loop', 0, (world, entity) => turnBy(world, entity, quat.setAxisAngle([], [1, 0, 0], STEP))],
  [
    'a loop that just misses the top',
    0.01,
    (world, entity) => turnBy(world, entity, quat.setAxisAngle([], [1, 0, 0], STEP)),
  ],
  [
    'a loop that misses it by more',
    0.3,
    (world, entity) => turnBy(world, entity, quat.setAxisAngle([], [1, 0, 0], STEP)),
  ],
  ['watching a bird pass overhead', 0, (world, entity, tick) => lookAt(world, entity, overhead(tick), STEP)],
])('the drawn pose never jumps in %s', (_, roll, turn) => {
  let tick = 0
  const app = createApp([defineSystem({ name: 'TurnSystem', run: (world) => turn(world, entity, ++tick) })])
  const entity = app.world.spawn(Interpolated, Transform.with({ roll }))
  const drawn = Array.from({ length: 400 }, () => (app.update(1 / 240), drawnTransform(app.world, entity)))
  const turns = drawn.slice(1).map((pose, frame) => angleBetween(rotationFrom(pose), rotationFrom(drawn[frame])))
  expect(Math.max(...drawn.map(({ pitch }) => pitch))).toBeGreaterThan(1.25)
  expect(Math.max(...turns)).toBeLessThan((STEP / 4) * 1.1)
})
