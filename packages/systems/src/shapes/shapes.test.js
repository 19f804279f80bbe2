import fc from 'fast-check'
import { restore, snapshot, Transform } from 'skerry/core'
import { loadWorld, saveWorld } from 'skerry/formats'
import * as sk from 'skerry/systems'
import { alongRoad, groundHeight, Road, roadLength, Saved, Site } from 'skerry/systems'
import { expect, test } from 'vitest'
import { appOn, fieldOf, SEEDED } from '../fixtures.test-helper.js'

const pointsOf = (...places) => places.map(([x, z, more]) => ({ x, z, ...more }))
const square = (half) => pointsOf([-half, -half], [half, -half], [half, half], [-half, half])
const bumpy = (x, z) => 40 + 0.25 * z + 6 * Math.sin(x / 25) + 0.8 * Math.sin(x / 2.3) * Math.cos(z / 3.1)
const gorge = (x) => 30 - 15 * Math.exp(-((x / 9) ** 2))

/** 256 m across. */
const mapOf = (height, spacing = 2) =>
  fieldOf(
    256 / spacing + 1,
    256 / spacing + 1,
    (column, row) => height(column * spacing - 128, row * spacing - 128),
    spacing,
  )
const WINDING = pointsOf([-100, -10], [-30, 15], [40, -15], [100, 0])

const heightsOf = (world) => sk.terrainHeightmap(world).samples
const placesOn = (world, road) =>
  Array.from({ length: Math.floor(roadLength(world, road) / 2) }, (_, at) => alongRoad(world, road, 2 * at))

test.each([
  ['a heightfield', mapOf(bumpy)],
  ['samples 4 m apart', mapOf(bumpy, 4)],
  ['endless ground', sk.createHeightSource({ height: bumpy, range: [-500, 500] })],
])('on %s with bumps and a side slope, a road is level across and within its grade', (_, source) => {
  const { world } = appOn(source)
  const road = world.spawn(Road.with({ points: WINDING, maxGrade: 0.1 }))
  const places = placesOn(world, road).slice(3, -3)
  const offLine = places.flatMap(({ position: [x, y, z], yaw }) =>
    [-2, 2].map((side) => Math.abs(groundHeight(world, x + side * Math.cos(yaw), z - side * Math.sin(yaw)) - y)),
  )
  expect(places.length).toBeGreaterThan(90)
  expect(Math.max(...offLine)).toBeLessThan(0.1)
  expect(Math.max(...places.map(({ pitch }) => Math.abs(Math.tan(pitch))))).toBeLessThan(0.1001)
})

test('a road has its surface to a crisp edge, however coarse the ground is', () => {
  const { world } = appOn(mapOf(() => 30, 8))
  world.spawn(Road.with({ points: pointsOf([-50, 3], [50, 3]), surface: 'gravel' }))
  expect(sk.materialWeights(world, 1, 4.5).layers).toEqual([0, 0, 1, 0])
  expect(sk.materialWeights(world, 1, 5.5).layers).toEqual([0, 0, 0, 0])
})

test('a road that crosses an earlier one meets it at its height', () => {
  const { world } = appOn(mapOf((x, z) => 30 + 0.05 * z))
  const first = world.spawn(Road.with({ points: pointsOf([-60, 0, { y: 32 }], [0, 0, { y: 32 }], [60, 0, { y: 32 }]) }))
  const second = world.spawn(Road.with({ points: pointsOf([0, -90], [0, 90]) }))
  expect(alongRoad(world, first, 57).position[1]).toBeCloseTo(32, 1)
  expect(alongRoad(world, second, 90).position[1]).toBeCloseTo(32, 1)
})

const CROSSING = pointsOf([-70, 0], [-28, 0, { bridge: true }], [28, 0], [70, 0])

test('a bridge leaves the gorge alone, and its deck carries a walker over', () => {
  const { world, step } = appOn(mapOf(gorge), sk.characters())
  const under = () => [-14, 0, 14].map((x) => groundHeight(world, x, 0))
  const before = under()
  world.spawn(Road.with({ points: CROSSING }))
  const start = Transform.with({ position: [-35, 30, 0] })
  const walker = world.spawn(sk.Walker.with({ height: 0, speed: 10 }), sk.Intent.with({ move: [1, 0] }), start)
  expect(under()).toEqual(before)
  expect(sk.materialWeights(world, 0, 0).layers[0]).toBe(0)
  step(210)
  expect(world.get(walker, Transform).position[1]).toBeCloseTo(30, 0)
  step(230)
  expect(world.get(walker, Transform).position[0]).toBeGreaterThan(32)
})

test('no ground comes up through a bridge that runs downhill over a hump', () => {
  const { world } = appOn(mapOf((x) => 30 - 0.1 * x + 3 * Math.exp(-((x / 6) ** 2))))
  const road = world.spawn(Road.with({ points: CROSSING }))
  const onBridge = placesOn(world, road).filter(({ position }) => Math.abs(position[0]) < 27)
  expect(onBridge.length).toBeGreaterThan(20)
  expect(Math.max(...onBridge.map(({ position: [x, y, z] }) => groundHeight(world, x, z) - y))).toBeLessThan(0)
})

test.each([
  ['is told to have none', (world, road) => world.set(road, Road, { deck: false })],
  ['is taken off its entity', (world, road) => world.remove(road, Road)],
])('a deck goes when its road %s', (_, change) => {
  const { world, step } = appOn(mapOf(gorge))
  const road = world.spawn(Road.with({ points: CROSSING }), Transform.with({ position: [0, 5, 10], yaw: 0.1 }))
  const hit = () => sk.raycast(world, [0, 50, 10], [0, -1, 0], { against: 'solids' }).point[1]
  step()
  expect(hit()).toBeCloseTo(30, 0)
  change(world, road)
  step()
  expect(hit()).toBeCloseTo(15, 0)
})

test('a road follows the sculpting of the ground under it, and its undo', () => {
  const { world } = appOn(mapOf(() => 30))
  const road = world.spawn(Road.with({ points: pointsOf([-100, 0], [100, 0]) }))
  const stroke = sk.beginStroke(world, { tool: 'raise', radius: 50, strength: 1 })
  stroke.apply(0, 0, 0.2)
  stroke.end()
  const raised = alongRoad(world, road, 100).position[1]
  expect(raised).toBeGreaterThan(30.1)
  expect(groundHeight(world, 0, 0)).toBeCloseTo(raised, 1)
  sk.undo(world)
  expect(groundHeight(world, 0, 0)).toBe(30)
})

test('a site is level, and its banks are no cliff', () => {
  const { world } = appOn(mapOf((x) => 40 + 0.25 * x))
  world.spawn(Site.with({ outline: square(25), level: 2 }), Transform.with({ position: [0, 38, 0] }))
  const rises = Array.from(
    { length: 240 },
    (_, at) => groundHeight(world, at - 119, 0) - groundHeight(world, at - 120, 0),
  )
  expect(groundHeight(world, 24.9, -24.9)).toBe(40)
  expect(Math.max(...rises)).toBeLessThan(0.7)
  expect(groundHeight(world, 100, 0)).toBe(65)
})

test('a site clears, thins or thickens scatter, and leaves the rest where it stood', () => {
  const { world } = appOn(mapOf(() => 30))
  const trees = world.spawn(sk.Scatter.with({ models: [sk.boxModel(1)], spacing: 3, cover: 0.05, on: 'anything' }))
  const within = () => sk.scatteredIn(world, trees, [-50, -50], [50, 50]).length
  const beside = () => sk.scatteredIn(world, trees, [51, -120], [120, 120])
  const site = world.spawn(Site.with({ outline: square(50), scatter: 1 }))
  const natural = within()
  const outside = beside()
  const countAt = (scatter) => (world.set(site, Site, { scatter }), within())
  const full = countAt(20)
  expect(full).toBeGreaterThan(1.5 * natural)
  world.set(trees, sk.Scatter, { cover: 1 })
  expect(countAt(0.5) / full).toBeCloseTo(0.5, 1)
  expect(countAt(0)).toBe(0)
  world.set(trees, sk.Scatter, { cover: 0.05 })
  expect(beside()).toEqual(outside)
})

test('after any changes and rollbacks, the ground is that of a new world with those shapes', () => {
  const source = mapOf(bumpy, 4)
  const place = fc.tuple(fc.integer({ min: -90, max: 90 }), fc.integer({ min: -90, max: 90 }))
  const change = fc.tuple(fc.constantFrom('road', 'site', 'bend', 'move', 'remove', 'keep', 'restore'), place, fc.nat())
  const check = (changes) => {
    const { world } = appOn(source)
    const shapes = () => world.query(Saved)
    let kept = snapshot(world)
    for (const [kind, [x, z], pick] of changes) {
      const chosen = shapes()[pick % shapes().length]
      const at = Transform.with({ position: [x, 0, z] })
      if (kind === 'road') world.spawn(Saved, Road.with({ points: WINDING }), at)
      else if (kind === 'site') world.spawn(Saved, Site.with({ level: 30 + (pick % 20), falloff: 20 }), at)
      else if (kind === 'keep') kept = snapshot(world)
      else if (kind === 'restore') restore(world, kept)
      else if (chosen === undefined) continue
      else if (kind === 'remove') world.despawn(chosen)
      else if (kind === 'move') world.set(chosen, Transform, { position: [x, 0, z] })
      else if (world.has(chosen, Road)) world.set(chosen, Road, { points: WINDING.with(3, { x: 100, z }) })
      groundHeight(world, 0, 0)
    }
    const fresh = appOn(source).world
    for (const entity of shapes()) {
      const kind = world.has(entity, Road) ? Road : Site
      fresh.spawn(kind.with(world.get(entity, kind)), Transform.with(world.get(entity, Transform)))
    }
    const expected = heightsOf(fresh)
    expect(heightsOf(world).filter((height, at) => height !== expected[at]).length).toBe(0)
  }
  fc.assert(fc.property(fc.array(change, { minLength: 4, maxLength: 9 }), check), { ...SEEDED, numRuns: 25 })
})

test('shapes never enter the sculpting, so removing them gives the old ground to the bit', () => {
  const shaped = appOn(mapOf(bumpy)).world
  const bare = appOn(mapOf(bumpy)).world
  const shapes = [shaped.spawn(Road.with({ points: WINDING })), shaped.spawn(Site.with({ level: 50 }))]
  for (const world of [shaped, bare]) sk.beginStroke(world, { tool: 'smooth', radius: 30 }).apply(0, 0, 0.5)
  expect(groundHeight(shaped, 0, 0)).toBe(50)
  for (const shape of shapes) shaped.despawn(shape)
  expect(heightsOf(shaped)).toEqual(heightsOf(bare))
})

test('a saved world keeps its roads and their decks', async () => {
  const game = appOn(mapOf(gorge))
  game.world.spawn(Saved, Road.with({ points: CROSSING.with(0, { x: -70, z: 0, y: 34 }) }))
  game.step()
  const { world, step } = appOn(mapOf(() => 0))
  await loadWorld(world, await saveWorld(game.world))
  step()
  expect(heightsOf(world)).toEqual(heightsOf(game.world))
  expect(sk.raycast(world, [0, 50, 0], [0, -1, 0], { against: 'solids' }).point[1]).toBeCloseTo(30, 0)
})

test.each([
  [/does not cross itself/, () => Site.with({ outline: pointsOf([0, 0], [9, 9], [9, 0], [0, 9]) })],
  [/not all in one line/, () => Site.with({ outline: pointsOf([0, 0], [1, 1], [2, 2]) })],
  [/3 to 2000 points/, () => Site.with({ outline: pointsOf([0, 0], [9, 9]) })],
  [/samples, and the limit is/, () => Site.with({ outline: square(9000) })],
  [/2 to 2000 points/, () => Road.with({ points: pointsOf([0, 0]) })],
  [/2 to 2000 points/, () => Road.with({ points: pointsOf([0, 0], [NaN, 9]) })],
  [/Road.width/, () => Road.with({ width: 0 })],
  [/point 1 with its brige/, () => Road.with({ points: pointsOf([0, 0], [9, 9, { brige: true }]) })],
  [/apart, unlike points 0 and 1/, () => Road.with({ points: pointsOf([0, 0], [0, 0]) })],
  [/is 60000 m long/, () => Road.with({ points: pointsOf([0, 0], [0, 60_000]) })],
])('a bad shape is refused with %s', (message, shape) => {
  const { world } = appOn(mapOf(() => 30))
  expect(() => (world.spawn(shape()), groundHeight(world, 0, 0))).toThrow(message)
  for (const entity of [...world.query(Road), ...world.query(Site)]) world.despawn(entity)
  expect(groundHeight(world, 0, 0)).toBe(30)
})
