import { grow, type Area } from '../terrain/area.ts'
import type { Holding, Sampler, StreamSource, Want } from '../terrain/stream.ts'

/** Metres along the side of the squares in which ground is held. */
const SQUARE = 32
/** Samples round held ground that are there too, for its normals and for the depths that waves feel. */
const MARGIN = 16
/** Before all that is only to be seen. */
const URGENT = -1
/** Sweeps for which a chunk is kept after it was last asked for, and milliseconds before a failed one is tried again. */
const [KEPT_FOR, RETRY_AFTER] = [2, 10_000]

interface Chunk extends Want {
  sampler?: Sampler
  loading: Promise<void>
  failedAt?: number
  /** The sweep in which the picture last asked for it. */
  seenAt: number
}

const keyOf = (x: number, z: number): number => z * 2 ** 26 + x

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
    if (!this.isSeen && !this.#squares.has(keyOf(Math.floor(column / this.#square), Math.floor(row / this.#square))))
      return false
    const { chunk } = this.#source.stream
    const [x, z] = [column % chunk, row % chunk].map(Math.abs)
    const isInside = Math.min(x, z) > MARGIN && Math.max(x, z) < chunk - MARGIN
    if (isInside) return this.#chunkAt(column, row)?.sampler !== undefined
    return [-1, 1].every((east) =>
      [-1, 1].every((south) => this.#chunkAt(column + east * MARGIN, row + south * MARGIN)?.sampler),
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
    for (const area of [...(this.#moving = moving), ...this.pinned]) {
      eachSquare(area, side, (x, z) => squares.add(keyOf(x, z)))
      eachSquare(grow(area, side + MARGIN), this.#source.stream.chunk, (x, z) => needed.add(this.#order(x, z, URGENT)))
    }
    ;[this.#squares, this.#needed] = [squares, needed]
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
    for (const [key, chunk] of this.#chunks)
      if (!this.#needed.has(chunk) && this.#sweeps - chunk.seenAt >= KEPT_FOR)
        chunk.isDropped = this.#chunks.delete(key)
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
    return this.#chunks.get(keyOf(Math.floor(column / chunk), Math.floor(row / chunk)))
  }

  #order(x: number, z: number, priority: number): Chunk {
    const old = this.#chunks.get(keyOf(x, z))
    if (old && !(performance.now() - old.failedAt! > RETRY_AFTER))
      return Object.assign(old, { priority: Math.min(old.priority, priority) })
    const { stream } = this.#source
    const chunk = { priority, isDropped: false, seenAt: this.#sweeps } as Chunk
    const grid = { left: x * stream.chunk, top: z * stream.chunk, columns: stream.chunk, rows: stream.chunk, stride: 1 }
    chunk.loading = stream.load(grid, chunk, false).then((sampler) => void (chunk.sampler = sampler))
    chunk.loading.catch(() => (chunk.failedAt = performance.now()))
    this.#chunks.set(keyOf(x, z), chunk)
    return chunk
  }
}
