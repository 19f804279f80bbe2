import { squareKey } from '../lattice.ts'
import { grow, type Area } from '../terrain/area.ts'
import type { HeightStream, Holding, Sampler, StreamSource, Want } from '../terrain/stream.ts'

/** Metres along the side of the squares in which ground is held. */
const SQUARE = 32
/** Samples round held ground that are there too, for its normals and for the depths that waves feel. */
const MARGIN = 16
/** Before all that is only to be seen. */
const URGENT = -1
/** Sweeps for which a chunk is kept after it was last asked for. */
const KEPT_FOR = 2
/** Milliseconds before one that failed is tried again. */
const RETRY_AFTER = 10_000

/** A square of samples, and the wish for it. */
class Chunk implements Want {
  priority: number
  isDropped = false
  /** The sweep in which the picture last asked for it. */
  seenAt: number
  sampler: Sampler | undefined
  failedAt: number | undefined
  readonly loading: Promise<void>

  constructor(stream: HeightStream, x: number, z: number, priority: number, seenAt: number) {
    this.priority = priority
    this.seenAt = seenAt
    const side = stream.chunk
    const grid = { left: x * side, top: z * side, columns: side, rows: side, stride: 1 }
    this.loading = stream.load(grid, this, false).then((sampler) => void (this.sampler = sampler))
    this.loading.catch(() => (this.failedAt = performance.now()))
  }

  get isDueForRetry(): boolean {
    return this.failedAt !== undefined && performance.now() - this.failedAt > RETRY_AFTER
  }
}

function eachSquare({ left, top, right, bottom }: Area, side: number, visit: (x: number, z: number) => void): void {
  for (let z = Math.floor(top / side); z * side <= bottom; z++)
    for (let x = Math.floor(left / side); x * side <= right; x++) visit(x, z)
}

export class HeldGround implements Holding {
  isSeen = false
  readonly pinned = new Set<Area>()
  readonly #source: StreamSource
  /** Samples along a square's side. */
  readonly #square: number
  readonly #chunks = new Map<number, Chunk>()
  #squares = new Set<number>()
  #needed = new Set<Chunk>()
  #moving: Area[] = []
  #sweeps = 0

  constructor(source: StreamSource) {
    this.#source = source
    this.#square = Math.max(1, Math.round(SQUARE / source.spacing[0]))
  }

  get isReady(): boolean {
    return [...this.#needed].every(({ sampler }) => sampler)
  }

  covers(column: number, row: number): boolean {
    if (
      !this.isSeen &&
      !this.#squares.has(squareKey(Math.floor(column / this.#square), Math.floor(row / this.#square)))
    )
      return false
    // Chunks are wider than two margins, so the corners of the margin find all that it reaches into.
    return (
      this.#hasCome(column - MARGIN, row - MARGIN) &&
      this.#hasCome(column + MARGIN, row - MARGIN) &&
      this.#hasCome(column - MARGIN, row + MARGIN) &&
      this.#hasCome(column + MARGIN, row + MARGIN)
    )
  }

  get(column: number, row: number): number {
    const sampler = this.#chunkAt(column, row)?.sampler
    return sampler ? sampler(column, row) : this.isSeen ? this.#source.get(column, row) : this.#source.range[0]
  }

  hold(moving = this.#moving): void {
    const squares = new Set<number>()
    const needed = new Set<Chunk>()
    const side = this.#square
    for (const area of [...moving, ...this.pinned]) {
      eachSquare(area, side, (x, z) => squares.add(squareKey(x, z)))
      eachSquare(grow(area, side + MARGIN), this.#source.stream.chunk, (x, z) => needed.add(this.#order(x, z, URGENT)))
    }
    this.#moving = moving
    this.#squares = squares
    this.#needed = needed
  }

  async arrival(): Promise<void> {
    await Promise.all([...this.#needed].map(({ loading }) => loading))
  }

  look(area: Area, priority: number): boolean {
    let isThere = true
    eachSquare(grow(area, MARGIN), this.#source.stream.chunk, (x, z) => {
      const chunk = this.#order(x, z, priority)
      chunk.seenAt = this.#sweeps
      isThere &&= chunk.sampler !== undefined || chunk.failedAt !== undefined
    })
    return isThere
  }

  sweep(): void {
    for (const [key, chunk] of this.#chunks) {
      if (this.#needed.has(chunk) || this.#sweeps - chunk.seenAt < KEPT_FOR) continue
      chunk.isDropped = true
      this.#chunks.delete(key)
    }
    this.#sweeps++
    this.#source.stream.prune()
  }

  dispose(): void {
    for (const chunk of this.#chunks.values()) chunk.isDropped = true
    this.#chunks.clear()
    this.#source.stream.prune()
  }

  #chunkAt(column: number, row: number): Chunk | undefined {
    const { chunk } = this.#source.stream
    return this.#chunks.get(squareKey(Math.floor(column / chunk), Math.floor(row / chunk)))
  }

  #hasCome(column: number, row: number): boolean {
    return this.#chunkAt(column, row)?.sampler !== undefined
  }

  /** Starts to fetch a chunk, or makes the wish for it at least this urgent. */
  #order(x: number, z: number, priority: number): Chunk {
    let chunk = this.#chunks.get(squareKey(x, z))
    if (!chunk || chunk.isDueForRetry) {
      chunk = new Chunk(this.#source.stream, x, z, priority, this.#sweeps)
      this.#chunks.set(squareKey(x, z), chunk)
    }
    chunk.priority = Math.min(chunk.priority, priority)
    return chunk
  }
}
