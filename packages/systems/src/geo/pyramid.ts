import type { Vector2 } from 'skerry/core'
import type { Placement } from '../formats/decoded.ts'
import type { CoordinateSystem } from '../formats/place/spacing.ts'
import type { Want } from '../terrain/stream.ts'
import type { Credit } from './credit.ts'
import type { Encoding, Page } from './decode.ts'

/** One resolution of a source, in pages: its tiles or its blocks. */
export interface Level {
  /** The finest level's pixels in one of this level's, across and down. */
  scale: Vector2
  /** A page's pixels. */
  size: Vector2
  addressOf(x: number, y: number): string
  /** Undefined if there is no such page. */
  read(x: number, y: number, want: Want): Promise<Page | undefined>
}

/** Heights at several resolutions, whatever they are stored in. */
export interface Pyramid {
  system: CoordinateSystem
  /** Of the finest level. */
  placement: Placement
  /** The finest first. */
  levels: Level[]
  /** Longitude and latitude. */
  origin: Vector2
  /** Metres: the height of wherever no level has a page. */
  floor: number
  credit?: Credit
  /** For tiles: as it was given, or found out. */
  encoding?: Encoding
  zooms?: { minZoom: number; maxZoom: number }
}
