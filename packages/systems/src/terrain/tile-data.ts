import type { Vector2, Vector3 } from 'skerry/core'
import { areaOf, grow, intersect, type Area, type Grid } from './area.ts'
import type { Ground } from './ground.ts'
import { faceNormal, NORMAL_REACH, smoothNormal } from './normals.ts'

/** Cells along a tile's side. A tile of level L takes every 2^L-th sample. */
const TILE_CELLS = 128
const TILE_SAMPLES = TILE_CELLS + 1
/** Heights have an apron all round, so that normals at a border are the same in both tiles. */
const APRON = NORMAL_REACH
export const PADDED = TILE_SAMPLES + 2 * APRON
/** Cells along the side of the one patch that is drawn. */
const PATCH_CELLS = 16
/** A block is what one patch of the next coarser level covers. */
const BLOCK_CELLS = 2 * PATCH_CELLS
const BLOCKS = TILE_CELLS / BLOCK_CELLS

const WHOLE_TILE: Readonly<Area> = { left: 0, top: 0, right: TILE_CELLS, bottom: TILE_CELLS }

/** How a tile's data is laid out. */
export const TILE = {
  cells: TILE_CELLS,
  samples: TILE_SAMPLES,
  apron: APRON,
  padded: PADDED,
  patchCells: PATCH_CELLS,
  blocks: BLOCKS,
  whole: WHOLE_TILE,
}

export interface TileAddress {
  readonly level: number
  readonly x: number
  readonly z: number
}

export interface TileData {
  /** PADDED x PADDED. */
  readonly heights: Float32Array
  /** TILE_SAMPLES x TILE_SAMPLES of RGBA: the normal, and how hollow the ground is. */
  readonly normals: Uint8Array
  /** For each block: lowest, highest, and the furthest that a sample lies from the next coarser level's triangles. */
  readonly blocks: Float32Array
}

/** The samples of a tile's heights, apron included. */
export function tileGrid({ level, x, z }: TileAddress): Grid {
  const stride = 2 ** level
  const left = (x * TILE_CELLS - APRON) * stride
  const top = (z * TILE_CELLS - APRON) * stride
  return { left, top, columns: PADDED, rows: PADDED, stride }
}

export function createTileData(): TileData {
  return {
    heights: new Float32Array(PADDED ** 2),
    normals: new Uint8Array(TILE_SAMPLES ** 2 * 4),
    blocks: new Float32Array(BLOCKS ** 2 * 3),
  }
}

/** A tile of the ground as it is now. `data` is written over, if it is given. */
export function readTile(address: TileAddress, ground: Ground, smooth: boolean, data = createTileData()): TileData {
  ground.read(tileGrid(address), data.heights)
  deriveTile(data, address.level, ground.spacing, smooth)
  return data
}

/** Lays the ground's edits over a tile that was made from its bare source. */
export function applyEdits(tile: TileAddress & { data: TileData }, ground: Ground, smooth: boolean): void {
  const grid = tileGrid(tile)
  const layers = [ground.sculpted, ground.shaped].filter((layer) => layer.within(areaOf(grid)).length > 0)
  if (layers.length === 0) return
  for (const layer of layers) layer.overlay(grid, tile.data.heights)
  deriveTile(tile.data, tile.level, ground.spacing, smooth)
}

/**
 * Reads again the part of a tile that a change touched. Gives the part that is now different, or says
 * whether the change lies outside the tile or between its samples.
 */
export function rereadTile(
  tile: TileAddress & { data: TileData },
  ground: Ground,
  changed: Area,
  smooth: boolean,
): Area | 'outside' | 'between' {
  const grid = tileGrid(tile)
  const { stride } = grid
  // Samples past a map's edge are mirrored from those inside it, so a change near an edge reaches further.
  const reach = grow(changed, 2 * APRON * stride)
  const nearEdge = ground.finite && !(ground.covers(reach.left, reach.top) && ground.covers(reach.right, reach.bottom))
  const shared = intersect(nearEdge ? reach : changed, areaOf(grid))
  if (!shared) return 'outside'
  const left = Math.ceil((shared.left - grid.left) / stride)
  const right = Math.floor((shared.right - grid.left) / stride)
  const top = Math.ceil((shared.top - grid.top) / stride)
  const bottom = Math.floor((shared.bottom - grid.top) / stride)
  if (left > right || top > bottom) return 'between'

  const columns = right - left + 1
  const rows = bottom - top + 1
  const fresh = ground.read({ left: grid.left + left * stride, top: grid.top + top * stride, columns, rows, stride })
  for (let row = 0; row < rows; row++)
    tile.data.heights.set(fresh.subarray(row * columns, (row + 1) * columns), (top + row) * PADDED + left)
  const part = intersect({ left: left - 2 * APRON, top: top - 2 * APRON, right, bottom }, WHOLE_TILE)!
  deriveTile(tile.data, tile.level, ground.spacing, smooth, part)
  return part
}

/** Works out a part of a tile's normals and blocks from its heights. */
export function deriveTile(
  data: TileData,
  level: number,
  spacing: Readonly<Vector2>,
  smooth: boolean,
  part = WHOLE_TILE,
): void {
  shade(data, spacing[0] * 2 ** level, spacing[1] * 2 ** level, smooth, part)
  const block = (sample: number): number => Math.max(0, Math.min(BLOCKS - 1, Math.floor(sample / BLOCK_CELLS)))
  for (let z = block(part.top - 1); z <= block(part.bottom); z++)
    for (let x = block(part.left - 1); x <= block(part.right); x++) measureBlock(data, x, z)
}

function shade({ heights, normals }: TileData, dx: number, dz: number, smooth: boolean, part: Area): void {
  const normal: Vector3 = [0, 0.5, 0]
  const hollowScale = 110 / (dx + dz)
  const { left, top, right, bottom } = part
  for (let row = top; row <= bottom; row++) {
    let from = (row + APRON) * PADDED + left + APRON
    for (let to = (row * TILE_SAMPLES + left) * 4, end = from + right - left; from <= end; from++, to += 4) {
      if (smooth) smoothNormal(normal, heights, from, PADDED, dx, dz)
      else faceNormal(normal, heights, from, PADDED, dx, dz)
      const around = heights[from - 2] + heights[from + 2] + heights[from - 2 * PADDED] + heights[from + 2 * PADDED]
      const hollow = 128 + (around - 4 * heights[from]) * hollowScale
      normals[to] = normal[0] * 127 + 128.5
      normals[to + 1] = normal[1] * 255 + 0.5
      normals[to + 2] = normal[2] * 127 + 128.5
      normals[to + 3] = hollow < 0 ? 0 : hollow > 255 ? 255 : hollow
    }
  }
}

function measureBlock({ heights, blocks }: TileData, x: number, z: number): void {
  let low = Infinity
  let high = -Infinity
  let error = 0
  for (let row = 0; row <= BLOCK_CELLS; row++) {
    let index = (z * BLOCK_CELLS + row + APRON) * PADDED + x * BLOCK_CELLS + APRON
    for (let column = 0; column <= BLOCK_CELLS; column++, index++) {
      const height = heights[index]
      // An odd sample lies midway along an edge or the diagonal of a coarser cell.
      const reach = (column & 1) + (row & 1) * PADDED
      const off = Math.abs(height - (heights[index - reach] + heights[index + reach]) / 2)
      if (off > error) error = off
      if (height < low) low = height
      if (height > high) high = height
    }
  }
  blocks.set([low, high, error], (z * BLOCKS + x) * 3)
}
