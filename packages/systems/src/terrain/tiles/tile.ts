import { areaOf, grow, intersect, union, type Area } from '../area.ts'
import type { Ground } from '../ground.ts'
import {
  APRON,
  deriveTile,
  PADDED,
  TILE_CELLS,
  tileGrid,
  WHOLE_TILE,
  type TileAddress,
  type TileData,
} from './tile-data.ts'

/** Seconds in which a tile that has just arrived fades in. */
export const FADE_SECONDS = 0.3

/** A tile in the pool. */
export interface Tile extends TileAddress {
  readonly data: TileData
  /** Its place in the pool, and so in the GPU's atlases. */
  readonly slot: number
  readonly parent: Tile | undefined
  /** North-west, north-east, south-west, south-east. */
  readonly children: (Tile | undefined)[]
  /** When it arrived, on the cache's clock. -Infinity if it needs no fading in. */
  readonly arrived: number
  /** The last frame that asked for it. */
  used: number
  /** The part that the GPU has not seen. */
  unsent: Area | undefined
}

/** Which of a tile's children holds a sample. */
export function quadrantOf({ level, x, z }: TileAddress, column: number, row: number): number {
  const half = (TILE_CELLS / 2) * (1 << level)
  return (column >= (2 * x + 1) * half ? 1 : 0) + (row >= (2 * z + 1) * half ? 2 : 0)
}

export function childAddress({ level, x, z }: TileAddress, quadrant: number): TileAddress {
  return { level: level - 1, x: 2 * x + (quadrant & 1), z: 2 * z + (quadrant >> 1) }
}

/** Reads again the part of a tile that a change touched. Returns whether it touched the tile at all. */
export function refreshTile(tile: Tile, ground: Ground, changed: Area, smooth: boolean): boolean {
  const grid = tileGrid(tile)
  const { stride } = grid
  // Samples past a map's edge are mirrored from those inside it, so a change near an edge reaches further.
  const reach = grow(changed, 2 * APRON * stride)
  const nearEdge = !ground.covers(reach.left, reach.top) || !ground.covers(reach.right, reach.bottom)
  const shared = intersect(nearEdge ? reach : changed, areaOf(grid))
  if (!shared) return false
  const [left, right] = [Math.ceil((shared.left - grid.left) / stride), Math.floor((shared.right - grid.left) / stride)]
  const [top, bottom] = [Math.ceil((shared.top - grid.top) / stride), Math.floor((shared.bottom - grid.top) / stride)]
  if (left > right || top > bottom) return true

  const [columns, rows] = [right - left + 1, bottom - top + 1]
  const fresh = ground.read({ left: grid.left + left * stride, top: grid.top + top * stride, columns, rows, stride })
  for (let row = 0; row < rows; row++)
    tile.data.heights.set(fresh.subarray(row * columns, (row + 1) * columns), (top + row) * PADDED + left)
  const part = intersect({ left: left - 2 * APRON, top: top - 2 * APRON, right, bottom }, WHOLE_TILE)!
  deriveTile(tile.data, tile.level, ground.spacing, smooth, part)
  tile.unsent = union(tile.unsent ?? part, part)
  return true
}
