// How far each side's ground is from the true one, in pixels, at the points that a view shows.
import { drawnGroundOf } from '@skerry/systems/internal'
import { PATCH_CELLS } from '../packages/render/src/terrain/tiles/layout.ts'
import { selectPatches } from '../packages/render/src/terrain/tiles/select-patches.ts'
import { TileCache } from '../packages/render/src/terrain/tiles/tile-cache.ts'
import { createApp, heading } from 'skerry/core'
import { raycastGround, Terrain, terrain } from 'skerry/systems'
import { PRESETS } from '../packages/render/src/quality/presets.ts'
import { martiniMesh } from './meshes.js'
import { figure, percentile, table } from './report.js'
import { FIELD_OF_VIEW, fieldOf, HEIGHT, islandHeights, VIEWS, WIDTH } from './scene.js'

const SAMPLES = 2049
const FOCAL_LENGTH = HEIGHT / 2 / Math.tan(FIELD_OF_VIEW / 2)

/** A martini mesh's height at every sample. */
function martiniHeights(heights) {
  const { points, indices } = martiniMesh(SAMPLES, heights)
  const drawn = new Float32Array(heights.length)
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => points.subarray(2 * indices[at + corner]))
    const area = (p, q, x, y) => (q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0])
    for (let y = Math.min(a[1], b[1], c[1]); y <= Math.max(a[1], b[1], c[1]); y++)
      for (let x = Math.min(a[0], b[0], c[0]); x <= Math.max(a[0], b[0], c[0]); x++) {
        const shares = [area(b, c, x, y), area(c, a, x, y), area(a, b, x, y)].map(
          (part) => part / area(a, b, c[0], c[1]),
        )
        if (shares.some((share) => share < 0)) continue
        drawn[y * SAMPLES + x] = [a, b, c].reduce((sum, p, i) => sum + shares[i] * heights[p[1] * SAMPLES + p[0]], 0)
      }
  }
  return (column, row) => drawn[row * SAMPLES + column]
}

/** The height of the patches that Skerry chooses for a view. */
function patchHeights(ground, eye, preset) {
  const cache = new TileCache(ground, { ...Terrain.defaults, memory: 1000 })
  const view = { ...preset, eye, focalLength: FOCAL_LENGTH, range: Infinity, occludes: false, sees: () => true }
  const patches = selectPatches(cache, view)
  const atLevel = (level, column, row) => {
    const stride = 2 ** level
    const u = (column % stride) / stride
    const v = (row % stride) / stride
    const corner = (east, south) => ground.get(column + (east - u) * stride, row + (south - v) * stride)
    const between = u > v ? corner(1, 0) : corner(0, 1)
    return corner(0, 0) + (between - corner(0, 0)) * Math.max(u, v) + (corner(1, 1) - between) * Math.min(u, v)
  }
  return (column, row) => {
    const holds = (offset, level) => offset >= 0 && offset <= PATCH_CELLS * 2 ** level
    const { level, morph } = patches.find(
      (patch) => holds(column - patch.column, patch.level) && holds(row - patch.row, patch.level),
    )
    return morph * atLevel(level, column, row) + (1 - morph) * atLevel(level + 1, column, row)
  }
}

/** The error at the sample under every second pixel that shows land. */
function errors(world, { position, yaw, pitch }, drawnAt) {
  const ground = drawnGroundOf(world)
  const ahead = heading(yaw, pitch)
  const up = heading(yaw, pitch + Math.PI / 2)
  const right = heading(yaw - Math.PI / 2)
  const pixelOf = (point) => {
    const along = (axis) => axis.reduce((sum, value, at) => sum + value * (point[at] - position[at]), 0)
    return [along(right), along(up)].map((metres) => (FOCAL_LENGTH * metres) / along(ahead))
  }
  const found = []
  for (let y = -HEIGHT / 2; y < HEIGHT / 2; y += 2)
    for (let x = -WIDTH / 2; x < WIDTH / 2; x += 2) {
      const hit = raycastGround(
        world,
        position,
        ahead.map((value, at) => FOCAL_LENGTH * value + x * right[at] + y * up[at]),
      )
      if (!(hit?.point[1] > 0)) continue
      const column = Math.round(ground.columnAt(hit.point[0]))
      const row = Math.round(ground.rowAt(hit.point[2]))
      const [truth, drawn] = [ground.get(column, row), drawnAt(column, row)].map((height) =>
        pixelOf([ground.xOf(column), height, ground.zOf(row)]),
      )
      found.push(Math.hypot(truth[0] - drawn[0], truth[1] - drawn[1]))
    }
  return `${figure(percentile(found, 0.99))}, ${figure(percentile(found, 1))}`
}

export function accuracy() {
  const heights = islandHeights(SAMPLES)
  const source = fieldOf(SAMPLES, heights)
  const { world } = createApp([terrain({ source })])
  const martini = martiniHeights(heights)
  const row = (name, drawnFrom) => [
    name,
    ...Object.values(VIEWS).map((view) => errors(world, view, drawnFrom(view.position))),
  ]
  table('Height error in pixels: the 99th percentile, and the worst', [
    ['', ...Object.keys(VIEWS)],
    row('martini', () => martini),
    ...['medium', 'low'].map((name) => row(name, (eye) => patchHeights(drawnGroundOf(world), eye, PRESETS[name]))),
  ])
}
