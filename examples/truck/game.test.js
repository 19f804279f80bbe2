import { Transform } from 'skerry/core'
import { Joint, physics, RigidBody, Vehicle } from 'skerry/physics'
import { Intent, Seated } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { game } from './game.ts'
import { GORGE, TRACK } from './land.ts'

test('the truck pushes through the gate, and carries its crates over the bridge', async () => {
  const { world, input, step, stepUntil } = testApp(await physics(), game)
  const truck = world.single(Vehicle)
  const [gate] = world.query(Joint)
  const placeOf = (entity) => world.get(entity, Transform).position
  input.press('use')
  step()
  const driver = world.single(Seated)
  const driveNorthUntil = (condition) =>
    stepUntil(() => {
      const effort = world.get(truck, Vehicle).speed < 5 ? 0.6 : 0.05
      world.add(driver, Intent.with({ move: [-0.1 * effort * placeOf(truck)[0], -effort] }))
      return condition()
    }, 900)

  driveNorthUntil(() => world.get(gate, Joint).position > 1.2)
  driveNorthUntil(() => placeOf(truck)[2] < GORGE.z - 15)
  const beyond = world.query(RigidBody).filter((body) => placeOf(body)[2] < GORGE.z - 12)
  expect(beyond).toHaveLength(4)
  expect(placeOf(truck)[1]).toBeCloseTo(TRACK + 0.75, 1)
  expect(world.get(gate, Joint).position).toBeCloseTo(0, 1)
})
