import { restore, snapshot, Transform } from 'skerry/core'
import * as sk from 'skerry/systems'
import { Collider, CollisionLayers, Trigger, TriggerEntered, TriggerLeft, Velocity, Walker } from 'skerry/systems'
import { expect, test } from 'vitest'
import { yard } from '../physics/yard.test-helper.js'

function watched() {
  const game = yard(undefined, sk.WalkSystem, sk.TriggerSystem)
  return { ...game, entered: game.record(TriggerEntered), left: game.record(TriggerLeft) }
}

test.each([{ size: [3, 1, 0.2] }, { shape: 'mesh', model: sk.boxModel(3, 1, 0.2) }])(
  'a body of %o enters a thin trigger by its real shape',
  (collider) => {
    const { drop, wall, step, entered } = watched()
    const body = drop(collider, [0, 1, 0])
    const trigger = wall({ size: [1, 0.2, 1] }, [1.8, 0.1, 0], Trigger)
    wall({ size: [1, 0.2, 1] }, [0, 0.1, 0.7], Trigger)
    step(60)
    expect(entered).toEqual([{ trigger, entity: body }])
  },
)

test('a walker that is wholly inside a closed mesh is in it, and one under an open mesh is not', () => {
  const { world, wall, step, entered, left } = watched()
  const room = wall({ shape: 'mesh', model: sk.boxModel(8, 8, 8) }, [0, 1, 0], Trigger)
  const tent = sk.latheModel([
    [9, -3],
    [0, 9],
  ])
  wall({ shape: 'mesh', model: tent }, [0, 1, 0], Trigger)
  const walker = world.spawn(Walker, sk.Intent, Transform.with({ position: [0, 1.7, 0] }))
  step(10)
  expect(entered).toEqual([{ trigger: room, entity: walker }])
  expect(left).toEqual([])
})

test('a trigger that is despawned with a walker in it sends one TriggerLeft, and a rollback sends none', () => {
  const { world, wall, step, left } = watched()
  const walker = world.spawn(Walker, sk.Intent, Transform.with({ position: [0, 1.7, 0] }))
  const before = snapshot(world)
  wall({}, [0, 1, 0], Trigger)
  step(2)
  restore(world, before)
  const trigger = wall({}, [0, 1, 0], Trigger)
  step(2)
  world.despawn(trigger)
  step(2)
  expect(left).toEqual([{ trigger, entity: walker }])
})

test('a trigger tells only of the layers in its mask', () => {
  const { world, wall, step, entered } = watched()
  const trigger = wall({}, [0, 0, 0], Trigger, CollisionLayers.with({ mask: 0b10 }))
  world.spawn(Velocity)
  const coin = world.spawn(Velocity, CollisionLayers.with({ layers: 0b10 }))
  step()
  expect(entered).toEqual([{ trigger, entity: coin }])
})

test('a part of a body enters as that body', () => {
  const { world, drop, wall, step, entered } = watched()
  const body = drop({}, [0, 0.5, 0])
  world.spawn(sk.Attached.with({ parent: world.ref(body), position: [2, 0, 0] }), Collider)
  const trigger = wall({}, [2.5, 0.5, 0], Trigger)
  step(2)
  expect(entered).toEqual([{ trigger, entity: body }])
})
