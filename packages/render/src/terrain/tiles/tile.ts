import type { Area, makeTile, readTile } from '@skerry/systems/internal'
import { TILE_CELLS } from './layout.ts'

/** Seconds in which a tile that has just arrived fades in. */
export const FADE_SECONDS = 0.3

export type TileData = ReturnType<typeof readTile>
export type TileJob = Parameters<typeof makeTile>[1]
export type TileAddress = Pick<TileJob, 'level' | 'x' | 'z'>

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
