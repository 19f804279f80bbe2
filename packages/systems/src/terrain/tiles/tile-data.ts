import type { Vector2, Vector3 } from 'skerry/core'
import type { Area, Grid } from '../area.ts'
import { faceNormal, NORMAL_REACH, smoothNormal } from '../normals.ts'

/** Cells along a tile's side. A tile of level L takes every 2^L-th sample. */
export const TILE_CELLS = 128
export const TILE_SAMPLES = TILE_CELLS + 1
/** Heights have an apron all round, so that normals at a border are the same in both tiles. */
export const APRON = NORMAL_REACH
export const PADDED = TILE_SAMPLES + 2 * APRON
/** Cells along the side of the one patch that is drawn. */
export const PATCH_CELLS = 16
/** A block is what one patch of the next coarser level covers. */
const BLOCK_CELLS = 2 * PATCH_CELLS
export const BLOCKS = TILE_CELLS / BLOCK_CELLS

export const WHOLE_TILE: Readonly<Area> = { left: 0, top: 0, right: TILE_CELLS, bottom: TILE_CELLS }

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
  const [left, top] = [(x * TILE_CELLS - APRON) * stride, (z * TILE_CELLS - APRON) * stride]
  return { left, top, columns: PADDED, rows: PADDED, stride }
}

export function createTileData(): TileData {
  return {
    heights: new Float32Array(PADDED ** 2),
    normals: new Uint8Array(TILE_SAMPLES ** 2 * 4),
    blocks: new Float32Array(BLOCKS ** 2 * 3),
  }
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
