import { createApp, defineComponent, restore, snapshot, Transform } from 'skerry/core'
import { describe, expect, test } from 'vitest'

const Body = defineComponent('Body', { mass: 1, shape: { kind: 'box' } }, { requires: [Transform] })
const Name = defineComponent('Name', { text: '' })
const Crew = defineComponent('Crew', { ship: undefined, friends: [] })

describe('hooks', () => {
  test('onAdd finds the whole entity in place, once, until it is stopped', () => {
    const { world } = createApp()
    const seen = []
    const stop = world.onAdd(Body, (entity) => seen.push([world.get(entity, Body).mass, world.get(entity, Name).text]))
    const crate = world.spawn(Body.with({ mass: 5 }), Name.with({ text: 'crate' }))
    world.add(crate, Body)
    stop()
    world.spawn(Body, Name)
    expect(seen).toEqual([[5, 'crate']])
  })

  test('onRemove can read the whole entity, on remove, despawn and dispose', () => {
    const app = createApp()
    const { world } = app
    const seen = []
    world.onRemove(Body, (entity) => seen.push(world.get(entity, Name).text + world.get(entity, Body).shape.kind))
    const [a, b] = ['a ', 'b ', 'c '].map((text) => world.spawn(Name.with({ text }), Body))
    world.remove(a, Body)
    world.despawn(b)
    app.dispose()
    expect(seen).toEqual(['a box', 'b box', 'c box'])
  })

  test('a hook may despawn its own entity and spawn another, and every hook is still called once', () => {
    const { world } = createApp()
    const calls = []
    world.onRemove(Body, (entity) => (calls.push('first'), world.despawn(entity), world.spawn(Name)))
    world.onRemove(Body, (entity) => calls.push(`second ${world.get(entity, Body).mass}`))
    world.onRemove(Name, () => calls.push('name'))
    world.remove(world.spawn(Body, Name), Body)
    expect(calls).toEqual(['first', 'second 1', 'name'])
    expect(world.query(Name)).toHaveLength(1)
  })

  test('keep something outside the world in step through a rollback, and leave no mark on the world', () => {
    const { world } = createApp()
    const bodies = new Map()
    world.onAdd(Body, (entity) => (bodies.set(entity, world.get(entity, Body).mass), world.spawn(Name)))
    world.onRemove(Body, (entity) => bodies.delete(entity))
    const old = world.spawn(Body.with({ mass: 2 }))
    const moment = snapshot(world)
    const entities = world.entities()
    world.despawn(old)
    for (const mass of [3, 4]) world.spawn(Body.with({ mass }))
    restore(world, moment)
    expect([...bodies]).toEqual([[old, 2]])
    expect(world.entities()).toEqual(entities)
  })
})

test('referrers follows sets, touches, despawns, reused ids and rollbacks', () => {
  const { world } = createApp()
  const ship = world.spawn()
  const raft = world.spawn()
  const [ann, bo] = [ship, ship].map((target) => world.spawn(Crew.with({ ship: world.ref(target) })))
  expect(world.referrers(ship, Crew)).toEqual([ann, bo])
  const moment = snapshot(world)

  world.set(ann, Crew, { ship: world.ref(raft) })
  world.store(Crew).friends[bo].push(world.ref(raft))
  world.touch(bo, Crew)
  expect([world.referrers(raft, Crew), world.referrers(raft, Crew, 'ship')]).toEqual([[ann, bo], [ann]])
  const sunk = world.ref(ship)
  world.despawn(ship)
  expect([world.referrers(world.spawn(), Crew), world.referrers(sunk, Crew)]).toEqual([[], [bo]])
  world.despawn(ann)
  expect(world.referrers(raft, Crew)).toEqual([bo])

  restore(world, moment)
  expect([world.referrers(ship, Crew), world.referrers(raft, Crew)]).toEqual([[ann, bo], []])
  expect(() => world.referrers(ship, Crew, 'boat')).toThrow(/Crew has no field "boat"/)
})
