import fc from 'fast-check'
import { createApp, defineComponent, defineResource, Transform } from 'skerry/core'
import { expect, test } from 'vitest'

const Boat = defineComponent('Boat', { speed: 2, course: [0, 1], cargo: { fish: [] }, data: 1, component: 2 })
const Afloat = defineComponent('Afloat')
const newWorld = () => createApp().world

test('fields start at their defaults, which no two entities share', () => {
  const world = newWorld()
  const a = world.spawn(Boat)
  const b = world.spawn(Boat.with({ speed: 5 }))
  world.store(Boat).course[a][0] = 9
  world.store(Boat).cargo[a].fish.push('cod')
  expect(world.get(b, Boat)).toEqual({ speed: 5, course: [0, 1], cargo: { fish: [] }, data: 1, component: 2 })
  expect(world.get(a, Boat).course).toEqual([9, 1])
})

test('two worlds share nothing', () => {
  const Score = defineResource('Score', () => ({ points: 0 }))
  const one = newWorld()
  const two = newWorld()
  const a = one.spawn(Boat)
  const b = two.spawn(Boat)
  one.set(a, Boat, { speed: 7 })
  one.resource(Score).points = 3
  expect([a, two.get(b, Boat).speed, two.resource(Score).points]).toEqual([b, 2, 0])
})

test('a reused id starts clean, and a ref tells that it is stale', () => {
  const world = newWorld()
  const old = world.spawn(Boat.with({ speed: 9 }), Afloat)
  const ref = world.ref(old)
  expect(world.resolve(ref)).toBe(old)
  world.despawn(old)
  expect(world.spawn(Boat)).toBe(old)
  expect([world.get(old, Boat).speed, world.has(old, Afloat), world.resolve(ref)]).toEqual([2, false, undefined])
})

test('a component brings those that it requires, without resetting them', () => {
  const Mast = defineComponent('Mast', {}, { requires: [Transform] })
  const world = newWorld()
  expect(world.get(world.spawn(Mast), Transform).scale).toBe(1)
  expect(world.get(world.spawn(Transform.with({ yaw: 1 }), Mast), Transform).yaw).toBe(1)
  expect(world.get(world.spawn(Mast, Transform.with({ yaw: 2 })), Transform).yaw).toBe(2)
})

test('a loop meets each entity that is still there once, whatever it spawns, despawns and queries', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(11), { minLength: 12, maxLength: 12 }), (victims) => {
      const world = newWorld()
      const boats = victims.map(() => world.spawn(Boat))
      const waiting = new Set(boats)
      let turn = 0
      for (const entity of world.query(Boat)) {
        expect(waiting.delete(entity)).toBe(true)
        const victim = boats[victims[turn++]]
        waiting.delete(victim)
        world.despawn(victim)
        world.spawn(Boat)
        expect(world.query(Boat)).toHaveLength(12)
      }
      expect(waiting.size).toBe(0)
    }),
    { seed: 1 },
  )
})

test('a query compares equal to a plain list', () => {
  const world = newWorld()
  world.spawn(Boat)
  const afloat = world.spawn(Boat, Afloat)
  expect(world.query(Boat, Afloat)).toEqual([afloat])
})

test('100,000 entities fit in a store taken before them, and a rare component holds one value', () => {
  const world = newWorld()
  const { position } = world.store(Transform)
  for (let i = 0; i < 100_000; i++) world.spawn(Transform.with({ position: [i, 0, 0] }))
  const last = world.spawn(Transform, Boat)
  expect(world.query(Transform)).toHaveLength(100_001)
  expect(position[last - 1]).toEqual([99_999, 0, 0])
  expect(Object.keys(world.store(Boat).speed)).toEqual([String(last)])
})

test('misuse is refused by name, and leaves nothing behind', () => {
  const world = newWorld()
  expect(() => world.spawn(Boat.with({ sped: 1 }))).toThrow(/Boat has no field "sped"/)
  expect(() => world.spawn(Boat.with({ course: [1] }))).toThrow(
    /Boat.course must be an array of 2 numbers, but got \[1\]/,
  )
  expect(() => world.spawn(Boat.with({ speed: '1' }))).toThrow(/Boat.speed must be a number/)
  expect(world.entities()).toEqual([])
  expect(() => world.single(Boat)).toThrow(/one entity with Boat, but found 0/)
  expect(() => world.get(world.spawn(), Boat)).toThrow(/has no Boat/)
})
