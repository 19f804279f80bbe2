import { readFileSync } from 'node:fs'
import { checksum, defineComponent, defineResource, defineSystem, Random, Time, Transform } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import {
  Attached,
  beginStroke,
  boxModel,
  Camera,
  createHeightSource,
  createNoiseSource,
  flyCamera,
  groundHeight,
  materialWeights,
} from 'skerry/systems'
import {
  Mesh,
  Saved,
  savedComponents,
  savedResources,
  Sea,
  sea,
  Sky,
  sky,
  Terrain,
  TerrainMaterial,
} from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { expect, test } from 'vitest'
import { appOn, fieldOf } from '../fixtures.test-helper.js'

const Chest = defineComponent('Chest', { gold: 0, items: new Map(), limit: Infinity })

/** version-1.skerry was saved from this. Never write that file again: it stands for the ones that users have. */
function furnished() {
  const game = appOn(
    fieldOf(70, 9, (column) => column),
    sea({ level: 3, windSpeed: 9 }),
    sky({ timeOfDay: 7 }),
    flyCamera({ position: [1, 99, 3] }),
    savedComponents(Chest),
  )
  const { world } = game
  beginStroke(world, { tool: 'raise', radius: 3 }).apply(0.5, 0, 8)
  beginStroke(world, { tool: 'paint', radius: 3, layer: 2 }).apply(10.5, 0, 9)
  world.set(world.single(Terrain), TerrainMaterial, {
    colourMap: { width: 1, height: 1, data: Uint8Array.of(1, 2, 3) },
  })
  const model = boxModel()
  const chest = world.spawn(Saved, Chest.with({ gold: 7, items: new Map([['map', 1]]) }), Mesh.with({ model }))
  world.spawn(Saved, Attached.with({ parent: world.ref(chest) }), Mesh.with({ model }))
  world.spawn(Chest)
  return game
}

function expectFurnished(world) {
  const of = (component) => world.get(world.single(component), component)
  expect([
    groundHeight(world, 0.5, 0),
    groundHeight(world, 30.5, 4),
    materialWeights(world, 10.5, 0).layers[2],
  ]).toEqual([43, 65, 1])
  expect([
    of(Sea).level,
    of(Sea).windSpeed,
    of(Sky).timeOfDay,
    world.get(world.single(Camera), Transform).position,
  ]).toEqual([3, 9, 7, [1, 99, 3]])
  expect(of(TerrainMaterial)).toMatchObject({
    hideBelow: -Infinity,
    blendMap: undefined,
    colourMap: { data: Uint8Array.of(1, 2, 3) },
  })
  expect(of(Chest)).toEqual({ gold: 7, items: new Map([['map', 1]]), limit: Infinity })
  expect(world.resolve(of(Attached).parent)).toBe(world.single(Chest))
  expect(new Set(world.query(Mesh).map((entity) => world.get(entity, Mesh).model)).size).toBe(1)
}

test('a world comes back whole, in place of what was there', async () => {
  const { world } = appOn(createNoiseSource(), sea(), flyCamera(), savedComponents(Chest))
  const camera = world.single(Camera)
  const bystander = world.spawn(Transform)
  world.spawn(Saved, Chest)
  await loadWorld(world, await saveWorld(furnished().world))
  expectFurnished(world)
  expect([world.single(Camera), world.exists(bystander)]).toEqual([camera, true])
})

test('a file of format version 1 opens', async () => {
  const { world, step } = testApp(savedComponents(Chest))
  step(5)
  await loadWorld(world, readFileSync(new URL('version-1.skerry', import.meta.url)))
  expectFurnished(world)
  expect(world.resource(Time).tick).toBe(5)
})

const Score = defineResource('Score', () => ({ points: 0, finds: new Set() }))

/** Hands out random numbers in query order, so its future hangs on the order, the clock and the random state. */
const treasureHunt = (app) => {
  const run = (world) => {
    const random = world.resource(Random)
    const score = world.resource(Score)
    for (const entity of world.query(Transform)) world.store(Transform).yaw[entity] = random.next()
    if (random.next() < 0.3) world.spawn(Saved, Transform, Chest.with({ gold: world.resource(Time).tick }))
    const chests = world.query(Chest, Transform)
    if (chests.length < 6) return
    const found = chests[random.integer(chests.length)]
    score.finds.add(world.get(found, Chest).gold)
    score.points++
    world.despawn(found)
  }
  app.add(savedComponents(Chest), savedResources(Score), defineSystem({ name: 'HuntSystem', run }))
}

/** version-2.skerry was saved from `furnished` after 60 ticks of this. Never write that file again either. */
test('a file of format version 2 opens', async () => {
  const { world } = testApp(treasureHunt)
  await loadWorld(world, readFileSync(new URL('version-2.skerry', import.meta.url)))
  const expected = furnished()
  expected.app.add(treasureHunt).step(60)
  const state = (world) => [
    world.query(Chest, Saved).map((chest) => world.get(chest, Chest)),
    world.resource(Score),
    world.resource(Time).tick,
    world.resource(Random).next(),
    groundHeight(world, 0.5, 0),
  ]
  expect(state(world)).toEqual(state(expected.world))
  expect(world.resource(Score).points).toBeGreaterThan(5)
})

test('a loaded game goes on as the saved one does, in the same order and with the same random numbers', async () => {
  const saved = appOn(
    fieldOf(9, 9, () => 1),
    sea(),
    treasureHunt,
  )
  saved.step(50)
  saved.app.add(flyCamera()).step(10)
  const loaded = testApp(flyCamera(), sea(), treasureHunt)
  loaded.step(7)
  const score = loaded.world.resource(Score)
  await loadWorld(loaded.world, await saveWorld(saved.world))
  expect(checksum(loaded.world)).toBe(checksum(saved.world))
  for (const { step } of [saved, loaded]) step(100)
  expect(checksum(loaded.world)).toBe(checksum(saved.world))
  expect(score).toEqual(saved.world.resource(Score))
})

test('a saved resource gains new fields, and one that the app does not know is named', async () => {
  const old = defineResource('Score', () => ({ points: 4 }))
  const file = await saveWorld(testApp(savedResources(old)).world)
  await expect(loadWorld(testApp().world, file)).rejects.toThrow(/savedResources\(Score\)/)
  const { world } = testApp(savedResources(Score))
  await loadWorld(world, file)
  expect(world.resource(Score)).toEqual({ points: 4, finds: new Set() })
})

test('endless ground is saved as its recipe and its edits', async () => {
  const { world } = appOn(createNoiseSource({ seed: 9 }))
  beginStroke(world, { tool: 'lower', radius: 20 }).apply(-4e6, 0, 30)
  const file = await saveWorld(world)
  const other = testApp().world
  await loadWorld(other, file)
  for (const x of [-4e6, 777]) expect(groundHeight(other, x, 0)).toBe(groundHeight(world, x, 0))
  expect(file.length).toBeLessThan(5000)
})

test('ground from a function needs that function again', async () => {
  const source = createHeightSource({ height: () => 4, range: [0, 9] })
  const file = await saveWorld(appOn(source).world)
  const { world } = testApp()
  await expect(loadWorld(world, file)).rejects.toThrow(/source option/)
  await loadWorld(world, file, { source })
  beginStroke(world, { tool: 'raise', radius: 9 }).apply(0, 0, 1)
  await loadWorld(world, file)
  expect(groundHeight(world, 0, 0)).toBe(4)
})

test('a file that is cut, damaged, newer or strange is refused, and the open world is untouched', async () => {
  const file = await saveWorld(furnished().world)
  const { app, world } = appOn(
    fieldOf(2, 2, () => 5),
    sea(),
  )
  const before = await saveWorld(world)
  await expect(loadWorld(world, file, { name: 'isle.skerry' })).rejects.toThrow(
    /isle.skerry: it has Chest components.*savedComponents\(Chest\)/,
  )
  app.add(savedComponents(Chest))
  await expect(loadWorld(world, file.with(8, 5))).rejects.toThrow(/newer Skerry/)
  for (let at = 0; at < file.length; at += at < 30 ? 1 : 41)
    for (const bad of [file.subarray(0, at), file.with(at, file[at] ^ 1)])
      await expect(loadWorld(world, bad)).rejects.toThrow(/Cannot load the world: it is/)
  expect(await saveWorld(world)).toEqual(before)
})

test('what cannot be saved is named', async () => {
  const { world } = testApp(savedComponents(Chest))
  world.spawn(Saved, Chest.with({ items: new Map([['spell', () => {}]]) }))
  await expect(saveWorld(world)).rejects.toThrow(/Chest.items, a function cannot be saved/)
})
