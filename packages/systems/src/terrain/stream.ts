// What the terrain needs of a source whose heights come from afar. The geo folder makes such sources.
import type { Vector2 } from 'skerry/core'
import type { Grid } from './area.ts'
import type { EndlessSource, HeightSource } from './height-source.ts'

/** One wish for something that has to be fetched. Its owner changes it as the wish changes. */
export interface Want {
  /** Lower is sooner. */
  priority: number
  isDropped: boolean
}

export interface Failure {
  /** Without its query, which may hold a token. */
  address: string
  cause: string
}

/** The heights of a grid's samples, by column and row. */
export type Sampler = (column: number, row: number) => number

export interface HeightStream {
  /** Samples along the side of the squares that are worth asking for at once. */
  readonly chunk: number
  /** Rejects where a tile has failed, unless `mayCoarsen` lets a coarser one stand in. */
  load(grid: Grid, want: Want, mayCoarsen: boolean): Promise<Sampler>
  /** Cancels the requests whose wants have all been dropped. */
  prune(): void
  /** Returns a function that gives the failures since it was last called. */
  watchFailures(): () => Failure[]
}

/** What a saved world keeps of a stream or of imagery. */
export interface StreamAddress {
  kind: 'terrain' | 'imagery'
  url: string
  options: object
}

/** Real ground. Its own `get` is provisional: it answers from whatever has been fetched. Queries never do. */
export interface StreamSource extends EndlessSource {
  /** Where sample (0, 0) is, as [x, z]. */
  readonly corner: Readonly<Vector2>
  readonly address: StreamAddress
  /** Whom to thank, as plain text. */
  readonly credit: string
  readonly stream: HeightStream
  toLocal(lon: number, lat: number): Vector2
  toLonLat(x: number, z: number): Vector2
}

/** Pictures of the Earth, in Web Mercator tiles. */
export interface Imagery {
  readonly address: StreamAddress
  readonly credit: string
  readonly minZoom: number
  readonly maxZoom: number
  /** A tile's file, or undefined if there is none. */
  tile(zoom: number, x: number, y: number, want: Want): Promise<Uint8Array | undefined>
  prune(): void
  watchFailures(): () => Failure[]
}

export function isStream(source: HeightSource | undefined): source is StreamSource {
  return source !== undefined && 'stream' in source
}
