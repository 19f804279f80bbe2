// Streaming has no public face without a GPU, so these go through what the renderer itself uses.
import { drawnGroundOf, makeTile } from '@skerry/systems/internal'
import { beginStroke, createHeightSource, createNoiseSource, groundHeight } from 'skerry/systems'
import { describe, expect, test } from 'vitest'
import { appOn, fieldOf, hills } from '../../../../systems/src/fixtures.test-helper.js'
import { APRON, PADDED } from './layout.ts'
import { selectPatches } from './select-patches.ts'
import { TileCache } from './tile-cache.ts'

const NO_WORKERS = { start: undefined, count: 0, report: () => {} }
const RANGE = 3000

function cacheOf(source, options = {}) {
  const { world } = appOn(source)
  return {
    world,
    cache: new TileCache(drawnGroundOf(world), {
      memory: 160,
      viewDistance: RANGE,
      smoothNormals: false,
      workers: NO_WORKERS,
      ...options,
    }),
  }
}

function frame(cache, eye, seconds = 1 / 60, view = {}) {
  cache.update(seconds)
  const patches = selectPatches(cache, {
    eye,
    focalLength: 200,
    heightError: 2,
    texelSize: 4,
    range: cache.ground.finite ? Infinity : RANGE,
    sees: () => true,
    ...view,
  })
  cache.dispatch(seconds)
  return patches
}

const spanOf = ({ level }) => 16 * 2 ** level
const over = (patches, column, row) =>
  patches.filter(
    (patch) =>
      column >= patch.column &&
      column < patch.column + spanOf(patch) &&
      row >= patch.row &&
      row < patch.row + spanOf(patch),
  )

/** The height that the vertex shader gives at a sample. */
function drawnHeight(ground, patches, column, row) {
  const [{ level, morph }] = over(patches, column, row)
  const on = (stride) => {
    const west = Math.floor(column / stride)
    const north = Math.floor(row / stride)
    const u = (column / stride) % 1
    const v = (row / stride) % 1
    const at = (x, z) => ground.get((west + x) * stride, (north + z) * stride)
    const corner = u > v ? at(1, 0) : at(0, 1)
    return at(0, 0) + (corner - at(0, 0)) * Math.max(u, v) + (at(1, 1) - corner) * Math.min(u, v)
  }
  return morph * on(2 ** level) + (1 - morph) * on(2 ** (level + 1))
}

describe('choosing patches', () => {
  test('covers an odd-sized map once over, finest near the eye', () => {
    const patches = frame(cacheOf(fieldOf(700, 333, hills)).cache, [-340, 14, 0])
    for (let row = 0; row < 332; row += 11)
      for (let column = 0; column < 699; column += 11) expect(over(patches, column, row)).toHaveLength(1)
    expect([over(patches, 9, 166)[0].level, over(patches, 690, 166)[0].level > 0]).toEqual([0, true])
  })

  test('never pops: as the eye flies in, the ground moves smoothly on the screen', () => {
    const { cache } = cacheOf(fieldOf(513, 513, hills))
    let last = undefined
    let largest = 0
    const levels = new Set()
    for (let height = 6000; height > 30; height *= 0.995) {
      const patches = frame(cache, [0, height, 0])
      const drawn = drawnHeight(cache.ground, patches, 259, 253)
      largest = Math.max(largest, (Math.abs(drawn - (last ?? drawn)) * 200) / height)
      levels.add(over(patches, 259, 253)[0].level)
      last = drawn
    }
    expect([levels.size > 3, largest < 0.25, last]).toEqual([true, true, cache.ground.get(259, 253)])
  })

  test('keeps a spike that coarse levels would step over', () => {
    const { cache } = cacheOf(fieldOf(513, 513, (column, row) => (column === 131 && row === 77 ? 200 : 0)))
    expect(drawnHeight(cache.ground, frame(cache, [0, 100, 900]), 131, 77)).toBe(200)
  })

  test('leaves out what is behind a ridge, but not a peak that shows over it', () => {
    const height = (column, row) => (row > 300 && row < 420 ? 100 : column < 64 && row < 64 ? 900 : hills(column, row))
    const patches = frame(cacheOf(fieldOf(513, 513, height)).cache, [0, 20, 250], 0, { occludes: true })
    expect([over(patches, 256, 100).length, over(patches, 30, 30).length, over(patches, 256, 480).length]).toEqual([
      0, 1, 1,
    ])
  })
})

describe('tiles', () => {
  const finish = (slices) => {
    for (;;) {
      const { done, value } = slices.next()
      if (done) return value
    }
  }

  test('made apart have the same heights and normals along their border', () => {
    const source = createNoiseSource({ seed: 2, preset: 'alpine' })
    const [east, west] = [8, 7].map((x) => finish(makeTile(source, { level: 2, x, z: -3, smooth: true })))
    const edge = ({ heights, normals }, column) =>
      Array.from({ length: 129 }, (_, row) => [
        heights[(row + APRON) * PADDED + column + APRON],
        ...normals.subarray((row * 129 + column) * 4).subarray(0, 4),
      ])
    expect(edge(west, 128)).toEqual(edge(east, 0))
    expect(new Set(edge(west, 128).map(String)).size).toBeGreaterThan(100)
  })

  test('are refreshed only where a stroke touched, and end up as if made afresh', () => {
    const { world, cache } = cacheOf(fieldOf(513, 513, hills))
    frame(cache, [0, 20, 0])
    for (const tile of cache.tiles) tile.unsent = undefined
    beginStroke(world, { tool: 'raise', radius: 6 }).apply(0, 0, 9)
    cache.update(0)
    const touched = cache.tiles.filter(({ unsent }) => unsent)
    expect(touched.filter(({ level }) => level === 0)).toHaveLength(4)
    const fresh = new TileCache(cache.ground, {
      memory: 160,
      viewDistance: RANGE,
      smoothNormals: false,
      workers: NO_WORKERS,
    })
    for (const { level, x, z, data, unsent } of touched) {
      expect(unsent.right - unsent.left).toBeLessThan(20)
      expect(data.normals.join()).toBe(
        fresh.find(level, x * 128 * 2 ** level, z * 128 * 2 ** level, 0).data.normals.join(),
      )
    }
  })

  /** Workers that answer only when a test tells them to. */
  function streamed(count, options) {
    const source = createHeightSource({ height: (x, z) => 3 * hills(x / 8, z / 8), range: [-50, 50] })
    const workers = []
    const reports = []
    const start = () => {
      const listeners = {}
      const worker = {
        addEventListener: (type, listener) => (listeners[type] = listener),
        postMessage: (job) => (worker.job = job),
        terminate: () => Object.assign(worker, { ended: true, job: undefined }),
        crash: () => listeners.error({ message: 'out of memory' }),
        answer(job = worker.job) {
          worker.job = undefined
          if (job) listeners.message({ data: finish(makeTile(source, job)) })
        },
      }
      return workers[workers.push(worker) - 1]
    }
    return {
      ...cacheOf(source, { workers: { start, count, report: (message) => reports.push(message) }, ...options }),
      workers,
      reports,
    }
  }

  const EYE = [10, 40, 10]
  const shape = (patches) => patches.map(({ level, column, row, morph }) => [level, column, row, morph].join()).sort()

  function settle({ cache, workers }, eye, pick = () => true) {
    let patches
    for (let round = 0; round < 2 || !cache.settled; round++) {
      patches = frame(cache, eye, 0.1)
      for (const [index, worker] of workers.entries()) if (pick(index, round)) worker.answer()
    }
    return patches
  }

  test('that never come leave coarse ground and no hole, after a teleport too', () => {
    const { cache } = streamed(2)
    for (const [x, y, z] of [EYE, [5e6, 40, -7e6]])
      for (const away of [0, 2500, -2500])
        expect(over(frame(cache, [x, y, z]), (x + away) / 2, z / 2)).toMatchObject([{ level: cache.topLevel }])
  })

  test('that come late and out of order give the same ground in the end', () => {
    expect(shape(settle(streamed(3), EYE, (index, round) => round % (5 - 2 * index) === 0))).toEqual(
      shape(settle(streamed(1), EYE)),
    )
  })

  test('fade in, in shape and in shading', () => {
    const { cache, workers } = streamed(1)
    frame(cache, EYE)
    const { level, x, z } = workers[0].job
    expect([level, Math.abs(x + 0.5), Math.abs(z + 0.5)]).toEqual([cache.topLevel - 1, 0.5, 0.5])
    workers[0].answer()
    const steps = Array.from({ length: 40 }, () => over(frame(cache, EYE), x + 0.5, z + 0.5)[0]).filter(
      (patch) => patch.level === level,
    )
    for (const name of ['morph', 'fade']) {
      const values = steps.map((patch) => patch[name])
      expect([values[0] < 0.1, values.at(-1), values]).toEqual([true, 1, values.toSorted((a, b) => a - b)])
    }
  })

  test('that are no longer wanted are not made', () => {
    const { cache, workers } = streamed(1)
    frame(cache, EYE)
    frame(cache, [1e6, 40, 0])
    workers[0].answer()
    expect(workers[0].job.x).toBeGreaterThan(50)
  })

  test('stay within their memory over a long flight, and carry edits when they come back', () => {
    const stream = streamed(2, { memory: 14 })
    beginStroke(stream.world, { tool: 'raise', radius: 30 }).apply(10, 10, 5)
    for (const x of [0, 4e3, 1e6]) settle(stream, [x, 40, 0])
    const [{ tile }] = over(settle(stream, EYE), 5, 5)
    expect(stream.cache.tiles).toHaveLength(41)
    expect(tile.data.heights[(APRON + 8 / 2 ** tile.level) * (PADDED + 1)]).toBe(groundHeight(stream.world, 16, 16))
  })

  test('are retried on a new worker when one crashes or hangs', () => {
    const { cache, workers, reports } = streamed(1)
    frame(cache, EYE)
    const { job } = workers[0]
    workers[0].crash()
    for (let second = 0; second < 13; second++) frame(cache, EYE, 1)
    expect([workers.map(({ ended }) => ended), workers[2].job, reports]).toEqual([[true, true, undefined], job, []])
  })

  test('are made on the main thread, with one report, when workers keep failing', () => {
    const stream = streamed(1)
    for (let crash = 0; crash < 6; crash++) {
      frame(stream.cache, EYE)
      stream.workers.at(-1).crash()
    }
    expect(shape(settle(stream, EYE))).toEqual(shape(settle(streamed(1), EYE)))
    expect(stream.reports).toEqual([expect.stringContaining('out of memory')])
  })
})
