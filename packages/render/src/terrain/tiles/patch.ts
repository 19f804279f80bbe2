import type { Tile } from './tile.ts'

/** One instance of the grid patch. */
export interface Patch {
  /** Its vertices are 2^level samples apart, from this sample. */
  level: number
  column: number
  row: number
  /** From 0, the shape of the level above, to 1, its own. */
  morph: number
  /** Where its heights and normals come from. */
  tile: Tile
  /** From 0, shaded as that tile's parent is, to 1 once it has faded in. */
  fade: number
  /** Metres that its skirt hangs down, to close the gap to any neighbour. */
  skirt: number
  /** A bit for each side that needs the skirt: west, east, north, south. */
  seams: number
  /** Metres from the eye to the nearest of it, and the heights that bound it. */
  distance: number
  low: number
  high: number
  /** Whether it lies at a finite map's edge, where a wall closes the ground. */
  hasWall: boolean
}
