import fc from 'fast-check'
import { checksum, createApp, defineResource, defineSystem, Input, Random, recordInput, replay } from 'skerry/core'
import { restore, snapshot, Time, Transform } from 'skerry/core'
import { beginStroke, boxModel, Buoyancy, BuoyancySystem, editState, groundHeight, Mesh } from 'skerry/systems'
import { raycastGround, redo, sea, sky, subdivide, terrain, terrainBlendMap, terrainHeightmap } from 'skerry/systems'
import { undo, walkCamera, Walker, woods } from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { appOn, fieldOf, hills, SEEDED } from './fixtures.test-helper.js'

const Plough = defineResource('Plough', () => undefined)

const BusySystem = defineSystem({
  name: 'BusySystem',
  run(world) {
    const random = world.resource(Random)
    const { tick } = world.resource(Time)
    const anywhere = () => random.range(-30, 30)
    if (tick % 5 === 0)
      world.spawn(Transform.with({ position: [anywhere(), 15, anywhere()] }), tick % 2 ? Walker : Buoyancy)
    if (tick % 12 === 0) world.despawn(world.query(Walker).at(-1))
    if (tick % 7 === 0) beginStroke(world, { tool: 'raise', radius: 6 }).apply(anywhere(), anywhere(), 0.3)
    world.resource(Plough)?.apply(tick % 30, 0, 1 / 60)
  },
})

const busyWorld = () => [
  terrain({ source: fieldOf(70, 70, hills) }),
  sea(),
  sky({ dayLength: 60 }),
  walkCamera({ position: [0, 15, 0] }),
  BuoyancySystem,
  BusySystem,
]

test('after a restore the future is the same to the bit, with walkers, waves, random numbers and an open stroke', () => {
  const { world, input, step, checkDeterminism } = testApp(...busyWorld())
  world.setResource(Plough, beginStroke(world, { tool: 'flatten', radius: 4 }))
  input.press('forward')
  step(30)
  const moment = snapshot(world)
  const future = () => {
    step(40)
    input.release('forward')
    step(20)
    const entities = world.query(Transform).map((entity) => [world.ref(entity), world.get(entity, Transform)])
    return [checksum(world), entities, [...terrainHeightmap(world).samples], editState(world).undoSteps]
  }
  const first = future()
  for (let again = 0; again < 2; again++) {
    restore(world, moment)
    expect(future()).toEqual(first)
  }
  checkDeterminism(20)
})

test('any mix of strokes, undos, set heights and rollbacks gives the ground and the history of that moment', () => {
  const names = ['raise', 'paint', 'drag', 'set', 'undo', 'redo', 'snapshot', 'restore', 'snapshot', 'restore']
  const operations = fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(66)), { minLength: 15, maxLength: 30 })
  fc.assert(
    fc.property(operations, (list) => {
      const source = fieldOf(67, 6, hills)
      const { world } = appOn(source)
      const drag = beginStroke(world, { tool: 'lower', radius: 3 })
      const moments = []
      const look = () => {
        const { undoSteps, redoSteps } = editState(world)
        const hits = [-30, 0, 31].map((x) => raycastGround(world, [x, 999, 0], [0, -1, 0]).point[1])
        return [
          terrainHeightmap(world).samples,
          terrainBlendMap(world).data,
          hits,
          undoSteps,
          redoSteps,
          checksum(world),
        ].join()
      }
      for (const [name, at] of list) {
        if (name === 'raise' || name === 'paint') beginStroke(world, { tool: name, radius: 9 }).apply(at - 33, 0, 1)
        if (name === 'drag') drag.apply(at - 33, 0, 1)
        if (name === 'set') source.set(at, at % 6, at)
        if (name === 'undo') undo(world)
        if (name === 'redo') redo(world)
        if (name === 'snapshot') moments.push([snapshot(world), look()])
        if (name !== 'restore' || moments.length === 0) continue
        const [moment, then] = moments[at % moments.length]
        restore(world, moment)
        expect(look()).toBe(then)
      }
    }),
    SEEDED,
  )
})

test('a rollback crosses a change of terrain, and undo goes on from there', () => {
  const { world } = appOn(fieldOf(9, 9, () => 1))
  const flat = checksum(world)
  beginStroke(world, { tool: 'raise', radius: 3 }).apply(0, 0, 1)
  const moment = snapshot(world)
  const height = groundHeight(world, 0, 0)
  expect(checksum(world)).not.toBe(flat)
  subdivide(world)
  beginStroke(world, { tool: 'raise', radius: 3 }).apply(0, 0, 1)
  restore(world, moment)
  expect(groundHeight(world, 0, 0)).toBe(height)
  expect([undo(world), checksum(world)]).toEqual([true, flat])
})

test('a recording from the middle of a game carries its terrain edits, and not its ground or its models', () => {
  const build = () =>
    createApp([...busyWorld(), woods(), ({ world }) => void world.spawn(Mesh.with({ model: boxModel() }))])
  const app = build()
  app.step(10)
  const recorder = recordInput(app)
  app.world.resource(Input).press('left')
  app.step(40)
  const text = JSON.stringify(recorder.stop())
  const fresh = build()
  replay(fresh, JSON.parse(text))
  expect(checksum(fresh.world)).toBe(checksum(app.world))
  expect(text.length).toBeLessThan(4 * 22_000 + 10_000)
})
