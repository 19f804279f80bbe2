// Which chunks of a stream are fetched and kept. A rectangle of them is claimed as one, so that asking for it again, as
// every tick does, costs the same however wide it is.
import { squareKey } from '../lattice.ts'
import type { Area } from '../terrain/area.ts'
import type { HeightStream, Sampler, Want } from '../terrain/stream.ts'

/** Milliseconds before one that failed is tried again. */
const RETRY_AFTER = 10_000

/** A square of samples, and the wish for it. */
class Chunk implements Want {
  readonly x: number
  readonly z: number
  priority = Infinity
  isDropped = false
  claims = 0
  sampler: Sampler | undefined
  failedAt: number | undefined
  loading: Promise<void> | undefined

  constructor(x: number, z: number) {
    this.x = x
    this.z = z
  }

  /** Starts to fetch it, or makes the wish for it at least this urgent. */
  order(stream: HeightStream, priority: number): void {
    this.priority = Math.min(this.priority, priority)
    const isDueForRetry = this.failedAt !== undefined && performance.now() - this.failedAt > RETRY_AFTER
    if (this.loading && !isDueForRetry) return
    const side = stream.chunk
    const grid = { left: this.x * side, top: this.z * side, columns: side, rows: side, stride: 1 }
    this.failedAt = undefined
    this.loading = stream.load(grid, this, false).then((sampler) => {
      this.sampler = sampler
    })
    this.loading.catch(() => {
      this.failedAt = performance.now()
    })
  }
}

export class Claim {
  readonly chunks: readonly Chunk[]
  /** The sweep in which it was last asked for. */
  seenAt = 0
  /** The last tick that ran on it. */
  usedAt = -Infinity
  #pending: readonly Chunk[]

  constructor(chunks: Chunk[]) {
    this.chunks = chunks
    this.#pending = chunks
  }

  /** Those that have not come. */
  get pending(): readonly Chunk[] {
    if (this.#pending.length > 0) this.#pending = this.#pending.filter(({ sampler }) => !sampler)
    return this.#pending
  }
}

/** The squares of some side that an area reaches into, by their columns and rows. */
export function squaresOver({ left, top, right, bottom }: Area, side: number): Area {
  return {
    left: Math.floor(left / side),
    top: Math.floor(top / side),
    right: Math.floor(right / side),
    bottom: Math.floor(bottom / side),
  }
}

export class ChunkClaims {
  readonly #stream: HeightStream
  readonly #chunks = new Map<number, Chunk>()
  readonly #claims = new Map<string, Claim>()

  constructor(stream: HeightStream) {
    this.#stream = stream
  }

  /** Undefined if the chunk of this sample has not come. */
  samplerAt(column: number, row: number): Sampler | undefined {
    const side = this.#stream.chunk
    return this.#chunks.get(squareKey(Math.floor(column / side), Math.floor(row / side)))?.sampler
  }

  /** Fetches the chunks under an area of samples, and keeps them until the claim is released. */
  claim(area: Area, priority: number): Claim {
    const squares = squaresOver(area, this.#stream.chunk)
    const key = `${squares.left} ${squares.top} ${squares.right} ${squares.bottom}`
    const claim = this.#claims.get(key) ?? new Claim(this.#take(squares))
    this.#claims.set(key, claim)
    for (const chunk of claim.pending) chunk.order(this.#stream, priority)
    return claim
  }

  /** Forgets some claims, and the chunks that no other has. */
  release(isOver: (claim: Claim) => boolean): void {
    for (const [key, claim] of this.#claims) {
      if (!isOver(claim)) continue
      this.#claims.delete(key)
      for (const chunk of claim.chunks) {
        chunk.claims--
        chunk.isDropped = chunk.claims === 0
        if (chunk.isDropped) this.#chunks.delete(squareKey(chunk.x, chunk.z))
      }
    }
    this.#stream.prune()
  }

  #take({ left, top, right, bottom }: Area): Chunk[] {
    const chunks: Chunk[] = []
    for (let z = top; z <= bottom; z++)
      for (let x = left; x <= right; x++) {
        const chunk = this.#chunks.get(squareKey(x, z)) ?? new Chunk(x, z)
        this.#chunks.set(squareKey(x, z), chunk)
        chunk.claims++
        chunks.push(chunk)
      }
    return chunks
  }
}
