// What the terrain needs of a source whose heights come from afar. The geo folder makes such sources.
import type { Vector2 } from 'skerry/core'
import type { Area, Grid } from './area.ts'
import type { EndlessSource, HeightSource } from './height-source.ts'

/** One wish for something that has to be fetched. Its owner changes it as the wish changes. */
export interface Want {
  /** Lower is sooner. */
  priority: number
  isDropped: boolean
  /** Set by the stream where a coarser tile stood in for one that failed, so that it is worth asking again. */
  gotStandIn?: boolean
}

export interface Failure {
  /** Without its query, which may hold a token. */
  address: string
  cause: string
}

/** The heights of a grid's samples, by column and row. */
export type Sampler = (column: number, row: number) => number

/** Heights that are known in some places only. */
export interface Samples {
  covers(column: number, row: number): boolean
  get(column: number, row: number): number
}

/**
 * The part of a stream that one world has at full detail. Which part is held follows from the world's state alone, and
 * queries answer there and nowhere else. So nothing that a tick can learn depends on the network.
 */
export interface Holding {
  /** All that has come, whether it is held or not. Only the picture may read it. */
  readonly fetched: Samples
  /** What `loadGround` holds. */
  readonly pinned: Set<Area>
  /** Whether all that is held has come. */
  readonly isReady: boolean
  covers(column: number, row: number): boolean
  get(column: number, row: number): number
  /** Holds these areas and the pinned ones, and no others. */
  hold(moving?: Area[]): void
  /** Says that this tick runs on what is held. That then stays in memory for a while, in case the tick runs again. */
  keepForRollback?(tick: number): void
  /** Resolves once all that is held now has come, and rejects if any of it fails. */
  arrival(): Promise<void>
  /** Fetches an area without holding it, for as long as this is called in every frame. Says whether it is there. */
  look(area: Area, priority: number): boolean
  /** Lets go of what is neither held nor looked at. Call it once a frame. */
  sweep(): void
  dispose(): void
}

export interface HeightStream {
  /** Samples along the side of the squares that are worth asking for at once. */
  readonly chunk: number
  /** Rejects where a tile has failed, unless `mayCoarsen` lets a coarser one stand in. */
  load(grid: Grid, want: Want, mayCoarsen: boolean): Promise<Sampler>
  /** Each world has its own. It is made here, so that a program with no stream goes without its code. */
  startHolding(source: StreamSource): Holding
  /** Cancels the requests whose wants have all been dropped. */
  prune(): void
  /** The last failure, until the host next sends a file. */
  currentFailure?(): Failure | undefined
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
  /** A web page for the credit to link to. */
  readonly creditUrl?: string
  readonly stream: HeightStream
  toLocal(lon: number, lat: number): Vector2
  toLonLat(x: number, z: number): Vector2
}

/** Pictures of the Earth, in Web Mercator tiles. */
export interface Imagery {
  readonly address: StreamAddress
  /** Whom to thank, as plain text. */
  readonly credit: string
  /** A web page for the credit to link to. */
  readonly creditUrl?: string
  readonly minZoom: number
  readonly maxZoom: number
  /** A tile's file, or undefined if there is none. */
  tile(zoom: number, x: number, y: number, want: Want): Promise<Uint8Array | undefined>
  prune(): void
  /** The last failure, until the host next sends a file. */
  currentFailure?(): Failure | undefined
  watchFailures(): () => Failure[]
}

export function isStream(source: HeightSource | undefined): source is StreamSource {
  return source !== undefined && 'stream' in source
}
