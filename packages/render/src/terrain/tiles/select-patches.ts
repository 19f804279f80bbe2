import type { Area } from '@skerry/systems/internal'
import { clamp, type Vector2, type Vector3 } from 'skerry/core'
import { MOVE_MARGIN } from '../../scene/kept-view.ts'
import { Horizon } from './horizon.ts'
import { BLOCKS, PATCH_CELLS, TILE_CELLS } from './layout.ts'
import type { Patch } from './patch.ts'
import { fitSkirts } from './seams.ts'
import type { TileCache } from './tile-cache.ts'
import { FADE_SECONDS, type Tile } from './tile.ts'

/** What a view asks of the ground. */
export interface Viewpoint {
  eye: Readonly<Vector3>
  /** Pixels across one metre at a distance of one metre. */
  focalLength: number
  /** Pixels by which the drawn ground may be off. */
  heightError: number
  /** Ground below a height may be so many times further off. */
  blurred?: { below: number; times: number }
  /** Pixels that one texel of normals may cover. */
  texelSize: number
  /** Metres. */
  range: number
  /** Whether the ground is solid from here, so that hills hide what is behind them. */
  occludes: boolean
  /** Follows the choice, where the ground occludes. */
  witness?: Witness
  /** Whether any of a box can be seen. It is given by its least and greatest corners, relative to the eye. */
  sees(x0: number, y0: number, z0: number, x1: number, y1: number, z1: number): boolean
}

export interface Witness {
  /** Called, nearest first, for each box of ground that is chosen or passed over. It is given relative to the eye. */
  meet(horizon: Horizon, x0: number, z0: number, x1: number, z1: number, low: number): void
  finish(horizon: Horizon): void
}

/** A patch splits at a score of 1, and its children have their own shape by this score. */
const MORPH_SPAN = 1.2

/** What is measured is the step to the next level. The finer steps seldom peak in the same place, and add about this much. */
const ALL_FINER_LEVELS = 1.15
/** For endless ground: the most error that counts, as a share of a cell's width. */
const MAX_ROUGHNESS = 0.3
const PATCH_LEVELS = Math.log2(PATCH_CELLS)
/** A patch lies within one tile, so its normals can be this many levels finer than its vertices. */
const SHADING_LEVELS = Math.log2(TILE_CELLS / PATCH_CELLS)

/** The bits of `Patch.seams`. */
const WEST = 1
const EAST = 2
const NORTH = 4
const SOUTH = 8

/** Metres by which hills are taken to be lower, since a choice serves while the eye moves a little. */
const HORIZON_SLACK = MOVE_MARGIN

const HORIZON = /* @__PURE__ */ new Horizon()

/** Chooses the patches that draw a view, nearest first, by how far off each would be on screen. It orders missing tiles. */
export function selectPatches(cache: TileCache, view: Viewpoint): Patch[] {
  const { ground, topLevel } = cache
  const { extent, spacing } = ground
  const [eyeX, eyeY, eyeZ] = view.eye
  const eyeColumn = ground.columnAt(eyeX)
  const eyeRow = ground.rowAt(eyeZ)
  const exact = ground.finite ? ground.bounds : undefined
  const cell = Math.max(...spacing)

  const patches: Patch[] = []
  const horizon = view.occludes ? HORIZON.clear() : undefined
  const age = (tile: Tile): number => (cache.clock - tile.arrived) / FADE_SECONDS

  const xOf = (column: number): number => (Math.min(column, extent.right) - eyeColumn) * spacing[0]
  const zOf = (row: number): number => (Math.min(row, extent.bottom) - eyeRow) * spacing[1]

  /** Metres from the eye to a patch's box, or -1 if it is out of sight. */
  function distanceTo(column: number, row: number, span: number, low: number, high: number): number {
    const x0 = xOf(column)
    const z0 = zOf(row)
    const x1 = xOf(column + span)
    const z1 = zOf(row + span)
    const across = Math.max(x0, 0, -x1) ** 2 + Math.max(z0, 0, -z1) ** 2
    const isInView = across <= view.range ** 2 && view.sees(x0, low - eyeY, z0, x1, high - eyeY, z1)
    if (isInView && !horizon?.hides(x0, z0, x1, z1, high - eyeY))
      return Math.sqrt(across + Math.max(low - eyeY, 0, eyeY - high) ** 2) + 1e-3
    if (horizon) view.witness?.meet(horizon, x0, z0, x1, z1, low - eyeY)
    return -1
  }

  /** The finest tile that has come and that a patch needs, if its own tile's texels are `texels` times too large. */
  function shadingTile(tile: Tile, column: number, row: number, texels: number, distance: number): Tile {
    const level = Math.max(0, tile.level - SHADING_LEVELS, Math.floor(tile.level - Math.log2(texels)))
    while (tile.level > level && age(tile) >= 1) {
      const next = cache.child(tile, column, row, distance / (1 << tile.level))
      if (!next) break
      tile = next
    }
    return tile
  }

  /** Only those can show their skirts. */
  function sidesFacingEye(column: number, row: number, span: number): number {
    const across = eyeColumn < column ? WEST : eyeColumn > column + span ? EAST : 0
    return across | (eyeRow < row ? NORTH : eyeRow > row + span ? SOUTH : 0)
  }

  /** `tile` is of the patch's own level. `allowance` is its parent's score, and `low` to `high` its parent's bounds. */
  function visit(
    tile: Tile,
    column: number,
    row: number,
    allowance: number,
    low: number,
    high: number,
    parentError: number,
  ): void {
    if (column >= extent.right || row >= extent.bottom) return
    const { level } = tile
    const stride = 1 << level
    const span = PATCH_CELLS * stride
    const boundsLevel = level + PATCH_LEVELS
    // A stream's range is the whole Earth's, so its tiles' own heights say what is in view, and so what to fetch.
    if (ground.held) [low, high] = rangeOfTile(tile, column, row)
    low = exact?.low(boundsLevel, column / span, row / span) ?? low
    high = exact?.high(boundsLevel, column / span, row / span) ?? high
    let distance = distanceTo(column, row, span, low - parentError, high + parentError * Number(allowance < MORPH_SPAN))
    if (distance < 0) return

    let error = 0
    const finer = level > 0 ? cache.child(tile, column, row, distance / stride) : undefined
    if (finer) {
      const { blocks } = finer.data
      const block = ((row / span - finer.z * BLOCKS) * BLOCKS + column / span - finer.x * BLOCKS) * 3
      error = blocks[block + 2] * (level > 1 ? ALL_FINER_LEVELS : 1)
      // A spike between the samples of both levels shows only in the exact bounds.
      if (exact) error = Math.max(error, high - blocks[block + 1], blocks[block] - low)
      else {
        low = blocks[block] - error
        high = blocks[block + 1] + error
        distance = distanceTo(column, row, span, low - error, high + error)
        if (distance < 0) return
      }
    }

    const pixels = view.focalLength / distance
    const texels = (stride * cell * pixels) / view.texelSize
    // Noise can be rough at every scale, and would be split down to single pixels.
    const shown = exact ? error : Math.min(error, MAX_ROUGHNESS * stride * cell)
    const blur = view.blurred && high < view.blurred.below ? view.blurred.times : 1
    const need = Math.max((shown * pixels) / view.heightError, texels / (1 << SHADING_LEVELS)) / blur
    // Children split only once they have their own shape, and only as fast as their tile fades in.
    const arrival = !finer ? 0 : age(finer) > 3 ? Infinity : MORPH_SPAN ** (age(finer) ** 4)
    const score = Math.min(need, allowance / MORPH_SPAN, arrival)
    if (finer && score > 1) {
      const half = span / 2
      const nearest = (eyeColumn > column + half ? 1 : 0) + (eyeRow > row + half ? 2 : 0)
      for (let order = 0; order < 4; order++) {
        const quadrant = order ^ nearest
        visit(finer, column + (quadrant & 1) * half, row + (quadrant >> 1) * half, score, low, high, error)
      }
      return
    }

    tile = shadingTile(tile, column, row, texels, distance)
    const morph = clamp((allowance - 1) / (MORPH_SPAN - 1))
    // On a cliff the steps to the finer levels can add up to twice the first.
    const skirt = Math.max(shown < error ? 2 * error : error, parentError) + (2 * view.heightError) / pixels
    if (horizon) raise(horizon, column, row, span, low - parentError - eyeY)
    const seams = sidesFacingEye(column, row, span)
    const hasWall = showsEdge(column, row, span)
    patches.push({
      level,
      column,
      row,
      morph,
      tile,
      fade: clamp(age(tile)),
      skirt,
      seams,
      distance,
      low,
      high,
      hasWall,
    })
  }

  function raise(horizon: Horizon, column: number, row: number, span: number, low: number): void {
    const x0 = xOf(column)
    const z0 = zOf(row)
    const x1 = xOf(column + span)
    const z1 = zOf(row + span)
    view.witness?.meet(horizon, x0, z0, x1, z1, low)
    horizon.raise(x0, z0, x1, z1, low - HORIZON_SLACK)
  }

  /** Whether a patch lies along an edge of the map that the eye is outside. */
  function showsEdge(column: number, row: number, span: number): boolean {
    const { left, top, right, bottom } = extent
    if (column === left && eyeColumn < left) return true
    if (row === top && eyeRow < top) return true
    return (column + span >= right && eyeColumn > right) || (row + span >= bottom && eyeRow > bottom)
  }

  const [low, high] = ground.bounds.range
  const rootSpan = PATCH_CELLS * 2 ** topLevel
  const isInView = ([column, row]: Vector2): boolean => distanceTo(column, row, rootSpan, low, high) >= 0
  const away = ([column, row]: Vector2): number =>
    (column + rootSpan / 2 - eyeColumn) ** 2 + (row + rootSpan / 2 - eyeRow) ** 2
  const roots = squaresAround(eyeColumn, eyeRow, view.range / cell, rootSpan, extent).filter(isInView)
  for (const [column, row] of roots.sort((a, b) => away(a) - away(b))) {
    const root = cache.root(column, row)
    if (root) visit(root, column, row, Infinity, low, high, 0)
  }
  if (horizon) view.witness?.finish(horizon)
  fitSkirts(patches)
  return patches
}

/** The corners of the squares that are `span` samples wide and within `reach` of a sample. */
function squaresAround(x: number, z: number, reach: number, span: number, extent: Area): Vector2[] {
  const corners: Vector2[] = []
  const first = (middle: number, edge: number): number => Math.floor(Math.max(edge, middle - reach) / span) * span
  for (let row = first(z, extent.top); row < Math.min(extent.bottom, z + reach); row += span)
    for (let column = first(x, extent.left); column < Math.min(extent.right, x + reach); column += span)
      corners.push([column, row])
  return corners
}

/** The heights of the block of a tile that holds a sample, with room for what finer levels add. */
function rangeOfTile({ level, x, z, data: { blocks } }: Tile, column: number, row: number): number[] {
  const side = (TILE_CELLS / BLOCKS) * 2 ** level
  const at = 3 * ((Math.floor(row / side) - z * BLOCKS) * BLOCKS + Math.floor(column / side) - x * BLOCKS)
  return [blocks[at] - blocks[at + 2], blocks[at + 1] + blocks[at + 2]]
}
