import { squareKey } from '../lattice.ts'
import { grow, type Area } from '../terrain/area.ts'
import type { Holding, Samples, StreamSource } from '../terrain/stream.ts'
import { ChunkClaims, squaresOver, type Claim } from './chunk-claims.ts'

/** Metres along the side of the squares in which ground is held. */
const SQUARE = 32
/** Squares. A wider area is kept as a rectangle, and is not listed square by square. */
const WIDEST_LISTED = 8
/** Samples round held ground that are there too, for its normals and for the depths that waves feel. */
const MARGIN = 16
/** Before all that is only to be seen. */
const URGENT = -1
/** Sweeps for which ground is kept after it was last asked for. */
const KEPT_FOR = 2
/** Ticks for which ground is kept after a tick ran on it, so that a rollback can run that tick again: 10 seconds. */
const ROLLBACK_TICKS = 600

export class HeldGround implements Holding {
  readonly fetched: Samples = {
    covers: (column, row) => this.#hasComeAround(column, row),
    get: (column, row) => this.#claims.samplerAt(column, row)?.(column, row) ?? this.#source.get(column, row),
  }
  readonly pinned = new Set<Area>()
  readonly #source: StreamSource
  /** Samples along a square's side. */
  readonly #square: number
  readonly #claims: ChunkClaims
  #squares = new Set<number>()
  /** In squares. */
  #wideAreas: Area[] = []
  #needed = new Set<Claim>()
  #moving: Area[] = []
  #sweeps = 0
  #tick = 0

  constructor(source: StreamSource) {
    this.#source = source
    this.#square = Math.max(1, Math.round(SQUARE / source.spacing[0]))
    this.#claims = new ChunkClaims(source.stream)
  }

  get isReady(): boolean {
    return [...this.#needed].every(({ pending }) => pending.length === 0)
  }

  covers(column: number, row: number): boolean {
    const isHeld = this.#holdsSquare(Math.floor(column / this.#square), Math.floor(row / this.#square))
    return isHeld && this.#hasComeAround(column, row)
  }

  get(column: number, row: number): number {
    return this.#claims.samplerAt(column, row)?.(column, row) ?? this.#source.range[0]
  }

  hold(moving = this.#moving): void {
    this.#moving = moving
    this.#squares = new Set()
    this.#wideAreas = []
    this.#needed = new Set()
    for (const area of [...moving, ...this.pinned]) {
      this.#addSquares(squaresOver(area, this.#square))
      this.#needed.add(this.#claim(grow(area, this.#square + MARGIN), URGENT))
    }
  }

  keepForRollback(tick: number): void {
    this.#tick = tick
    for (const claim of this.#needed) claim.usedAt = tick
  }

  async arrival(): Promise<void> {
    const chunks = new Set([...this.#needed].flatMap(({ pending }) => pending))
    await Promise.all([...chunks].map(({ loading }) => loading))
  }

  look(area: Area, priority: number): boolean {
    return this.#claim(grow(area, MARGIN), priority).pending.every(({ failedAt }) => failedAt !== undefined)
  }

  sweep(): void {
    this.#claims.release((claim) => !this.#isKept(claim))
    this.#sweeps++
  }

  dispose(): void {
    this.#claims.release(() => true)
  }

  #claim(area: Area, priority: number): Claim {
    const claim = this.#claims.claim(area, priority)
    claim.seenAt = this.#sweeps
    return claim
  }

  #isKept(claim: Claim): boolean {
    const isRecent = this.#sweeps - claim.seenAt < KEPT_FOR
    return isRecent || this.#needed.has(claim) || Math.abs(this.#tick - claim.usedAt) <= ROLLBACK_TICKS
  }

  #addSquares(squares: Area): void {
    const { left, top, right, bottom } = squares
    if (right - left > WIDEST_LISTED) {
      this.#wideAreas.push(squares)
      return
    }
    for (let z = top; z <= bottom; z++) for (let x = left; x <= right; x++) this.#squares.add(squareKey(x, z))
  }

  #holdsSquare(x: number, z: number): boolean {
    if (this.#squares.has(squareKey(x, z))) return true
    return this.#wideAreas.some(({ left, top, right, bottom }) => x >= left && x <= right && z >= top && z <= bottom)
  }

  /** Chunks are wider than two margins, so the corners of the margin find all that it reaches into. */
  #hasComeAround(column: number, row: number): boolean {
    return (
      this.#hasCome(column - MARGIN, row - MARGIN) &&
      this.#hasCome(column + MARGIN, row - MARGIN) &&
      this.#hasCome(column - MARGIN, row + MARGIN) &&
      this.#hasCome(column + MARGIN, row + MARGIN)
    )
  }

  #hasCome(column: number, row: number): boolean {
    return this.#claims.samplerAt(column, row) !== undefined
  }
}
