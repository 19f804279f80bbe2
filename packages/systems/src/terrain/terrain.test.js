import fc from 'fast-check'
import { createRandom } from 'skerry/core'
import {
  createHeightfield,
  createHeightSource,
  createNoiseSource,
  erode,
  generateIsland,
  groundHeight,
  groundNormal,
  groundRange,
} from 'skerry/systems'
import {
  heightfieldFromMap,
  materialWeights,
  NOISE_PRESETS,
  raycastGround,
  sea,
  Terrain,
  TerrainMaterial,
} from 'skerry/systems'
import { testApp } from 'skerry/testing'
import { describe, expect, test } from 'vitest'
import { appOn, fieldOf, hills, SEEDED } from '../fixtures.test-helper.js'

const DOWN = [0, -1, 0]

describe('a heightfield', () => {
  test('is centred, with row 0 north, and has no ground past its edges', () => {
    const { world } = appOn(fieldOf(3, 2, (column, row) => column + 10 * row, [2, 6]))
    expect([groundHeight(world, -2, -3), groundHeight(world, 2, -3), groundHeight(world, 2, 3)]).toEqual([0, 2, 12])
    for (const [x, z] of [
      [2.001, 0],
      [0, -3.001],
      [NaN, 0],
    ])
      expect(groundHeight(world, x, z)).toBeUndefined()
    expect(groundHeight(testApp().world, 0, 0)).toBeUndefined()
  })

  test('splits each cell of a checkerboard on the same diagonal for queries and rays', () => {
    const { world } = appOn(fieldOf(5, 5, (column, row) => ((column + row) % 2 ? -1 : 1)))
    for (const [x, z, height] of [
      [-1.5, -1.5, 1],
      [-0.5, -1.5, -1],
      [0.5, 0.5, 1],
    ]) {
      expect(groundHeight(world, x, z)).toBe(height)
      expect(raycastGround(world, [x, 9, z], DOWN).point[1]).toBeCloseTo(height, 6)
    }
  })

  test('shows a changed sample to queries, bounds and rays at once', () => {
    const source = fieldOf(65, 65, () => 0)
    const { world } = appOn(source)
    expect(raycastGround(world, [-99, 25, 0], [1, 0, 0])).toBeUndefined()
    source.set(32, 32, 50)
    expect([source.get(32, 32), groundHeight(world, 0, 0), groundRange(world)]).toEqual([50, 50, [0, 50]])
    expect(raycastGround(world, [-99, 25, 0], [1, 0, 0]).point[0]).toBeCloseTo(-0.5, 6)
  })

  test('has the normal of its slope everywhere on a plane, and smoothing softens a step', () => {
    const plane = fieldOf(4, 4, (column) => column)
    for (const normal of [plane.normal(0, 0), plane.normal(2, 1, true), groundNormal(appOn(plane).world, 1.5, 1.5)])
      expect(normal).toEqual([expect.closeTo(-Math.SQRT1_2), expect.closeTo(Math.SQRT1_2), expect.closeTo(0)])
    const step = fieldOf(9, 9, (column) => (column > 4 ? 1 : 0))
    expect(step.normal(4, 4, true)[1]).toBeGreaterThan(step.normal(4, 4)[1])
  })

  test.each([
    [{ columns: 1, rows: 5 }, /at least 2x2/],
    [{ columns: 2, rows: 2, heights: new Float32Array(3) }, /needs 4 heights, but got 3/],
    [{ columns: 2, rows: 2, heights: Float32Array.of(0, 0, NaN, 0) }, /\(0, 1\) is NaN/],
    [{ columns: 2, rows: 2, spacing: 0 }, /spacing/],
  ])('refuses %o', (options, message) => expect(() => createHeightfield(options)).toThrow(message))

  test('can be replaced, and removed, while the world runs', () => {
    const { world } = appOn(fieldOf(2, 2, () => 1))
    expect(groundHeight(world, 0, 0)).toBe(1)
    world.set(world.single(Terrain), Terrain, { source: fieldOf(2, 2, () => 2) })
    expect(groundHeight(world, 0, 0)).toBe(2)
    world.despawn(world.single(Terrain))
    expect(groundHeight(world, 0, 0)).toBeUndefined()
  })
})

describe('a ray', () => {
  const { world } = appOn(fieldOf(70, 45, hills, [2, 3]))
  const between = (min, max) => fc.integer({ min: min * 4, max: max * 4 }).map((quarters) => quarters / 4)

  test('meets the ground where a fine march first does', () => {
    const rays = [
      fc.tuple(between(-68, 68), between(15, 40), between(-65, 65)),
      fc.tuple(between(-4, 4), between(-2, -0.25), between(-4, 4)),
    ]
    const check = (origin, direction) => {
      const hit = raycastGround(world, origin, direction)
      const at = (distance) =>
        origin.map((start, axis) => start + (direction[axis] * distance) / Math.hypot(...direction))
      const clearance = ([x, y, z]) => y - (groundHeight(world, x, z) ?? -Infinity)
      if (hit) expect(Math.abs(clearance(at(hit.distance)))).toBeLessThan(1e-3)
      let least = Infinity
      for (let distance = 0; distance < (hit?.distance ?? 250) - 0.01; distance += 0.05)
        least = Math.min(least, clearance(at(distance)))
      expect(least).toBeGreaterThan(-1e-6)
    }
    fc.assert(fc.property(...rays, check), { ...SEEDED, numRuns: 300 })
  })

  test('stops at maxDistance, and needs a direction', () => {
    expect(raycastGround(world, [0, 100, 0], DOWN, 50)).toBeUndefined()
    expect(() => raycastGround(world, [0, 100, 0], [0, 0, 0])).toThrow(/direction/)
  })
})

describe('a map', () => {
  const image = { columns: 3, rows: 2, samples: Float32Array.of(0, 51, 255, 0, 0, 0), fullScale: 255 }

  test('runs from -height/2 at black to +height/2 at white, at a given size, over a floor', () => {
    const field = heightfieldFromMap(image, { size: 100, height: 50 })
    expect([field.spacing, [...field.heights.subarray(0, 3)]]).toEqual([
      [50, 50],
      [-25, -15, 25],
    ])
    expect(heightfieldFromMap(image, { height: 50, floor: -20 }).heights[0]).toBe(-20)
  })

  test('has an inland void filled from the ground round it', () => {
    const { heights } = fieldOf(40, 40, (column) => 500 + column)
    const samples = heights.map((height, index) => (Math.hypot((index % 40) - 20, index / 40 - 20) < 8 ? NaN : height))
    const filled = heightfieldFromMap({ columns: 40, rows: 40, samples, spacing: [30, 30] }).heights
    expect(Math.max(...filled.map((height, index) => Math.abs(height - heights[index])))).toBeLessThan(2)
  })

  test('has a void beside a low coast sloped down into sea', () => {
    const samples = Float32Array.from({ length: 3600 }, (_, index) => (index % 60 < 30 ? NaN : (index % 60) - 29))
    const row = [
      ...heightfieldFromMap({ columns: 60, rows: 60, samples, spacing: [30, 30] }).heights.subarray(1800, 1860),
    ]
    expect([row[0], row[30]]).toEqual([-40, 1])
    expect(Math.max(...row.slice(1).map((height, index) => Math.abs(height - row[index])))).toBeLessThan(10)
  })
})

describe('endless ground', () => {
  test.each(Object.keys(NOISE_PRESETS))('%s is the same from its recipe, and differs by seed', (preset) => {
    const source = createNoiseSource({ preset, seed: 3 })
    const line = (from) => Array.from({ length: 50 }, (_, step) => from.get(step * 997, -step * 313))
    expect(line(createNoiseSource(JSON.parse(JSON.stringify(source.recipe))))).toEqual(line(source))
    expect(line(createNoiseSource({ preset, seed: 4 }))).not.toEqual(line(source))
    expect(line(createNoiseSource({ preset, seed: 3, basis: 'perlin' }))).not.toEqual(line(source))
  })

  test('answers queries and rays 10,000 km out', () => {
    const { world } = appOn(createNoiseSource({ seed: 7 }))
    const { point } = raycastGround(world, [1e7, 3000, -1e7], [3, -1, 2])
    expect(groundHeight(world, point[0], point[2])).toBeCloseTo(point[1], 3)
  })

  test('can come from a function, and names a bad option', () => {
    expect(groundHeight(appOn(createHeightSource({ height: (x) => x / 2, range: [-9, 9] })).world, 5, 0)).toBe(2.5)
    expect(() => createNoiseSource({ octaves: 99 })).toThrow(/octaves must be a number from 1 to 16/)
    expect(() => createNoiseSource({ sead: 1 })).toThrow(/"sead"/)
  })
})

describe('erosion', () => {
  const random = createRandom(1)
  const cone = fieldOf(97, 97, (column, row) => 200 - 3 * Math.hypot(column - 48, row - 48) + random.next(), 8)
  const sum = (values) => values.reduce((total, value) => total + value)

  test('cuts valleys, the same ones for the same seed, and reports progress', async () => {
    const progress = []
    const eroded = await erode(cone, { seed: 2, onProgress: (done) => progress.push(done) })
    const ring = Array.from({ length: 90 }, (_, step) =>
      groundHeight(appOn(eroded).world, 240 * Math.cos(step * 0.07), 240 * Math.sin(step * 0.07)),
    )
    expect(Math.max(...ring) - Math.min(...ring)).toBeGreaterThan(6)
    expect((await erode(cone, { seed: 2 })).heights).toEqual(eroded.heights)
    expect([progress.at(-1), progress]).toEqual([1, progress.toSorted((a, b) => a - b)])
  })

  test('slides a tower down without losing any of it', async () => {
    const tower = fieldOf(41, 41, (column, row) => (column === 20 && row === 20 ? 100 : 0))
    const { heights } = await erode(tower, { hydraulic: 0 })
    expect([Math.max(...heights) < 10, sum(heights)]).toEqual([true, expect.closeTo(100, 2)])
  })

  test('can be cancelled', async () => {
    const controller = new AbortController()
    await expect(erode(cone, { signal: controller.signal, onProgress: () => controller.abort() })).rejects.toThrow(
      /abort/i,
    )
  })

  test('leaves the generated island high in the middle, with sea all round', async () => {
    const island = await generateIsland({ seed: 5, samples: 129 })
    expect(Math.max(...island.heights)).toBeGreaterThan(200)
    for (let at = 0; at < 129; at++)
      expect(Math.max(island.get(at, 0), island.get(0, at), island.get(at, 128), island.get(128, at))).toBeLessThan(0)
  })
})

describe('material weights', () => {
  const at = (height, material = {}, ...parts) => {
    const { world } = appOn(fieldOf(9, 9, height), ...parts)
    world.set(world.single(Terrain), TerrainMaterial, material)
    return materialWeights(world, 0, 0)
  }

  test('follow the height above the sea, the slope and the ramp', () => {
    expect([at(() => 0).sand, at(() => 100).grass, at(() => 2000).snow, at((column) => 100 + 3 * column).rock]).toEqual(
      [1, 1, 1, 1],
    )
    expect(at(() => 100, {}, sea({ level: 100 })).sand).toBe(1)
    expect(
      at(() => 5, {
        irregularity: 0,
        ramp: [
          { height: 0, surface: 'snow' },
          { height: 10, surface: 'sand' },
        ],
      }),
    ).toMatchObject({ sand: 0.5, snow: 0.5 })
  })

  test.each([[[51, 102, 0]], [[51, 102, 0, 255]]])('take no fourth layer from a blend map of %o', (pixel) => {
    const { grass, layers } = at(() => 100, { blendMap: { width: 1, height: 1, data: Uint8Array.from(pixel) } })
    expect([grass, ...layers]).toEqual([0.4, 0.2, 0.4, 0, 0].map((weight) => expect.closeTo(weight)))
  })
})
