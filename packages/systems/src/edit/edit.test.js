import fc from 'fast-check'
import { loadWorld, saveWorld } from 'skerry/formats'
import {
  beginStroke,
  createNoiseSource,
  editState,
  groundHeight,
  materialWeights,
  raycastGround,
  redo,
  subdivide,
} from 'skerry/systems'
import { Terrain, terrainBlendMap, terrainHeightmap, TerrainMaterial, undo } from 'skerry/systems'
import { describe, expect, test } from 'vitest'
import { appOn, fieldOf, hills, SEEDED } from '../fixtures.test-helper.js'

const heightsOf = (world) => terrainHeightmap(world).samples
const furthest = (a, b) => a.reduce((most, value, index) => Math.max(most, Math.abs(value - b[index])), 0)

function stroke(world, brush, ...dabs) {
  const held = beginStroke(world, brush)
  for (const dab of dabs) held.apply(...dab)
  held.end()
}

function edited(source, brush, ...dabs) {
  const { world } = appOn(source)
  stroke(world, brush, ...dabs)
  return world
}

const level = fieldOf(129, 129, () => 10)
const hilly = fieldOf(129, 129, hills)

describe('tools', () => {
  test('raise and lower move the ground by strength times seconds, fading to the radius, and leave the source alone', () => {
    const world = edited(level, { tool: 'raise', radius: 20, strength: 3 }, [0, 0, 2])
    expect([0, 10, 20].map((x) => groundHeight(world, x, 0))).toEqual([16, 13, 10])
    expect(raycastGround(world, [-50, 13, 0], [1, 0, 0]).point[0]).toBeCloseTo(-10)
    expect(groundHeight(edited(level, { tool: 'lower', radius: 20, falloff: 0 }, [0, 0, 2]), 19, 0)).toBe(8)
    expect(level.get(64, 64)).toBe(10)
  })

  test('flatten goes to the height where it began, and set to the one given', () => {
    expect(groundHeight(edited(hilly, { tool: 'flatten', radius: 30 }, [0, 0, 9]), 9, 4)).toBeCloseTo(
      hilly.get(64, 64),
      3,
    )
    expect(groundHeight(edited(hilly, { tool: 'set', radius: 30, height: -3 }, [0, 0, 9]), 9, 4)).toBeCloseTo(-3, 3)
  })

  test('a ramp is an even slope between its ends', () => {
    const world = edited(
      fieldOf(129, 129, (column) => (column > 64 ? 40 : 0)),
      { tool: 'ramp', radius: 6, falloff: 0.5 },
      [-40, 0, 0],
      [40, 0, 1],
    )
    expect([groundHeight(world, -20, 2), groundHeight(world, 20, 0), groundHeight(world, 20, 7)]).toEqual([10, 30, 40])
  })

  test('smooth and erode wear a spike down, and noise roughens by its seed', () => {
    const spike = fieldOf(65, 65, (column, row) => (column === 32 && row === 32 ? 50 : 0))
    for (const tool of ['smooth', 'erode'])
      expect(groundHeight(edited(spike, { tool, radius: 12 }, [0, 0, 2]), 0, 0)).toBeLessThan(10)
    const [one, again, other] = [1, 1, 2].map((seed) =>
      heightsOf(edited(level, { tool: 'noise', radius: 40, seed }, [0, 0, 9])),
    )
    expect([Math.min(...one) < 9, Math.max(...one) > 11, furthest(one, again), furthest(one, other) > 1]).toEqual([
      true,
      true,
      0,
      true,
    ])
  })

  test('paint covers other layers, and erase uncovers the base, over a blend map too', () => {
    const { world } = appOn(level)
    world.set(world.single(Terrain), TerrainMaterial, {
      blendMap: { width: 1, height: 1, data: Uint8Array.of(255, 0, 0) },
    })
    const weights = () =>
      [materialWeights(world, 0, 0).grass, ...materialWeights(world, 0, 0).layers].map((weight) =>
        Math.round(100 * weight),
      )
    stroke(world, { tool: 'paint', radius: 9, layer: 3 }, [0, 0, 3])
    expect(weights()).toEqual([0, 0, 0, 0, 100])
    expect([0, 64 * 130].map((pixel) => [...terrainBlendMap(world).data.subarray(4 * pixel, 4 * pixel + 4)])).toEqual([
      [255, 0, 0, 0],
      [0, 0, 0, 255],
    ])
    stroke(world, { tool: 'erase', radius: 9, layer: 3 }, [0, 0, 3])
    expect(weights()).toEqual([100, 0, 0, 0, 0])
  })

  test.each(['raise', 'smooth', 'flatten', 'noise', 'erode'])(
    '%s does the same at 30 and 240 frames a second',
    (tool) => {
      const [slow, fast] = [30, 240].map((rate) => {
        const path = Array.from({ length: rate + 1 }, (_, frame) => [(40 * frame) / rate - 20, 0, frame && 1 / rate])
        return heightsOf(edited(hilly, { tool, radius: 15 }, ...path))
      })
      expect(furthest(slow, fast) / furthest(slow, hilly.heights)).toBeLessThan(tool === 'erode' ? 0.25 : 0.04)
    },
  )

  test('a fast drag leaves an even ridge', () => {
    const world = edited(level, { tool: 'raise', radius: 5 }, [-60, 0, 0], [60, 0, 24])
    for (let x = -50; x <= 50; x++) expect(groundHeight(world, x, 0)).toBeCloseTo(11, 2)
  })

  test('smoothing changes nothing on a plateau where four tiles meet, or on a slope at the corner of the map', () => {
    const plateau = edited(
      fieldOf(257, 257, () => 123.456),
      { tool: 'smooth', radius: 40 },
      [0, 0, 3],
    )
    expect(editState(plateau).undoSteps).toBe(0)
    const slope = fieldOf(65, 65, (column, row) => column + 2 * row)
    expect(
      furthest(heightsOf(edited(slope, { tool: 'smooth', radius: 30 }, [-32, 32, 3])), slope.heights),
    ).toBeLessThan(1e-4)
  })

  test('endless ground is edited just the same, far out and above its own range', () => {
    const { world } = appOn(createNoiseSource({ preset: 'dunes' }))
    const before = groundHeight(world, -1e7, 1e7)
    stroke(world, { tool: 'raise', radius: 50, strength: 500 }, [-1e7, 1e7, 1])
    expect(raycastGround(world, [-1e7, 900, 1e7], [0, -1, 0]).point[1]).toBeCloseTo(before + 500, 3)
    undo(world)
    expect(groundHeight(world, -1e7, 1e7)).toBe(before)
  })

  test('a bad brush or point is refused before anything changes', () => {
    const { world } = appOn(level)
    expect(() => beginStroke(world, { tool: 'dig', radius: 1 })).toThrow(/tool must be one of raise/)
    expect(() => beginStroke(world, { tool: 'set', radius: 1 })).toThrow(/height/)
    expect(() => beginStroke(world, { tool: 'raise', radius: 5 }).apply(NaN, 0, 1)).toThrow(/x must be a number/)
    expect(undo(world)).toBe(false)
  })
})

test('subdividing keeps old samples and paint, and averages between them', () => {
  const { world } = appOn(fieldOf(2, 2, (column, row) => [0, 4, 8, 20][column + 2 * row], 10))
  stroke(world, { tool: 'paint', radius: 3, layer: 1 }, [5, 5, 9])
  subdivide(world)
  expect(terrainHeightmap(world)).toEqual({
    columns: 3,
    rows: 3,
    spacing: [5, 5],
    samples: Float32Array.of(0, 2, 4, 4, 8, 12, 8, 14, 20),
  })
  expect([5, 0].map((x) => materialWeights(world, x, 5).layers[1])).toEqual([1, 0.5])
})

describe('history', () => {
  test('stays within its budget over 500 wide strokes, and what it keeps undoes exactly', () => {
    const { world } = appOn(fieldOf(400, 400, hills))
    world.set(world.single(Terrain), Terrain, { undoMemory: 8 })
    const states = []
    for (let count = 0; count < 500; count++) {
      if (count >= 480) states.push(heightsOf(world))
      stroke(world, { tool: count % 3 ? 'raise' : 'lower', radius: 100 }, [
        ((count * 37) % 200) - 100,
        ((count * 91) % 200) - 100,
        0.3,
      ])
    }
    expect(editState(world).bytes).toBeLessThanOrEqual(8e6)
    for (const state of states.reverse()) expect([undo(world), furthest(heightsOf(world), state)]).toEqual([true, 0])
  })

  test('is exact for strokes that take turns', () => {
    const { world } = appOn(hilly)
    const [mine, theirs] = ['raise', 'smooth'].map((tool) => beginStroke(world, { tool, radius: 20 }))
    for (const held of [mine, theirs, mine]) held.apply(0, 0, 1)
    const after = heightsOf(world)
    while (undo(world));
    expect(furthest(heightsOf(world), hilly.heights)).toBe(0)
    while (redo(world));
    expect(furthest(heightsOf(world), after)).toBe(0)
  })

  test('random strokes, undos, saves and loads agree with plain arrays', async () => {
    const place = fc.integer({ min: -50, max: 50 })
    const dab = fc.record({
      tool: fc.constantFrom('raise', 'lower', 'smooth', 'flatten', 'noise', 'erode', 'paint'),
      radius: fc.integer({ min: 2, max: 30 }),
      x: place,
      z: place,
    })
    const steps = fc.array(fc.oneof(dab, fc.constantFrom('undo', 'undo', 'redo', 'save', 'load')), {
      minLength: 8,
      maxLength: 16,
    })
    const check = async (plan) => {
      const { world } = appOn(fieldOf(81, 71, hills))
      const read = () => ({ heights: heightsOf(world), paint: terrainBlendMap(world).data })
      const same = (a, b) => furthest(a.heights, b.heights) + furthest(a.paint, b.paint) === 0
      let now = read()
      let past = []
      let future = []
      let saved = undefined
      for (const step of plan) {
        if (step === 'save') saved = { file: await saveWorld(world), state: now }
        else if (step === 'load' && saved) {
          await loadWorld(world, saved.file)
          now = saved.state
          past = []
          future = []
        } else if (step === 'undo' || step === 'redo') {
          const [from, to, move] = step === 'undo' ? [past, future, undo] : [future, past, redo]
          expect(move(world)).toBe(from.length > 0)
          if (from.length > 0) now = (to.push(now), from.pop())
        } else if (step !== 'load') {
          const { revision } = editState(world)
          stroke(world, { tool: step.tool, radius: step.radius, falloff: 0, layer: step.radius % 4 }, [
            step.x,
            step.z,
            0.5,
          ])
          const lift = { raise: 0.5, lower: -0.5 }[step.tool]
          const under = (index) =>
            Math.hypot((index % 81) - 40 - step.x, Math.floor(index / 81) - 35 - step.z) < step.radius - 1e-6
          const next = lift
            ? { ...now, heights: now.heights.map((height, index) => height + lift * under(index)) }
            : read()
          expect(next.heights.every((height, index) => under(index) || height === now.heights[index])).toBe(true)
          if (editState(world).revision !== revision) {
            past = [...past, now]
            now = next
            future = []
          }
        }
        expect(same(read(), now)).toBe(true)
      }
    }
    await fc.assert(fc.asyncProperty(steps, check), { ...SEEDED, numRuns: 30 })
  })
})
