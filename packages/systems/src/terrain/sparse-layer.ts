import { squareKey } from '../lattice.ts'
import { areaOf, intersect, union, type Area, type Grid } from './area.ts'

/** Samples along a chunk's side. */
export const CHUNK = 64
/** Past the place of any chunk. */
const NO_CHUNK = 1 << 29

/** A square of samples, of which those that were never written are NaN. */
interface Chunk {
  readonly x: number
  readonly z: number
  readonly values: Float32Array
}

export type Chunks = ReadonlyMap<number, Chunk>

/**
 * One number for each sample that has been edited, on a lattice with no edge.
 * Undo and snapshots share its chunks: once one has been handed out, the next write goes to a copy.
 */
export class SparseLayer {
  readonly chunks = new Map<number, Chunk>()
  /** Holds every chunk that there has been. */
  area: Area | undefined
  /** The values that nobody else holds. */
  readonly #own = new Set<Float32Array>()
  #captured: Chunks | undefined
  /** What `get` last looked up, since the corners of a cell mostly lie in one chunk. */
  readonly #last = { x: NO_CHUNK, z: NO_CHUNK, chunk: undefined as Chunk | undefined }

  /** The value at a sample, or NaN. */
  get(column: number, row: number): number {
    const last = this.#last
    if (last.x !== column >> 6 || last.z !== row >> 6) {
      last.x = column >> 6
      last.z = row >> 6
      last.chunk = this.chunk(last.x, last.z)
    }
    const { chunk } = last
    return chunk ? chunk.values[(row & 63) * CHUNK + (column & 63)] : NaN
  }

  chunk(x: number, z: number): Chunk | undefined {
    return this.chunks.get(squareKey(x, z))
  }

  /** Replaces a chunk's values, or with `undefined` removes it. */
  put(x: number, z: number, values: Float32Array | undefined): void {
    this.keep(x, z)
    this.#captured = undefined
    this.#last.x = NO_CHUNK
    if (!values) return void this.chunks.delete(squareKey(x, z))
    this.chunks.set(squareKey(x, z), { x, z, values })
    this.area = union(this.area ?? chunkArea(x, z), chunkArea(x, z))
  }

  /** A chunk's values, which from now on will not change. */
  keep(x: number, z: number): Float32Array | undefined {
    const values = this.chunk(x, z)?.values
    if (values) this.#own.delete(values)
    return values
  }

  /** A chunk's values, to be written to at once. */
  writable(x: number, z: number): Float32Array {
    const old = this.chunk(x, z)?.values
    if (old && this.#own.has(old)) return old
    const values = old?.slice() ?? new Float32Array(CHUNK * CHUNK).fill(NaN)
    this.put(x, z, values)
    this.#own.add(values)
    return values
  }

  capture(): Chunks {
    this.#own.clear()
    return (this.#captured ??= new Map(this.chunks))
  }

  /** Returns the areas that this changes. */
  restore(chunks: Chunks): Area[] {
    if (chunks === this.#captured) return []
    const gone = [...this.chunks]
      .filter(([key]) => !chunks.has(key))
      .map(([, { x, z }]) => ({ x, z, values: undefined }))
    const stale = [...chunks.values()].filter(({ x, z, values }) => this.chunk(x, z)?.values !== values)
    for (const { x, z, values } of [...gone, ...stale]) this.put(x, z, values)
    this.#captured = chunks
    return [...gone, ...stale].map(({ x, z }) => chunkArea(x, z))
  }

  /** Every chunk, north to south and west to east. */
  list(): [x: number, z: number, values: Float32Array][] {
    return [...this.capture()].sort(([a], [b]) => a - b).map(([, { x, z, values }]) => [x, z, values])
  }

  /** The chunks that reach into an area. */
  within(area: Area): Chunk[] {
    const shared = this.area && intersect(this.area, area)
    if (!shared) return []
    const count = ((shared.right - shared.left) / CHUNK + 1) * ((shared.bottom - shared.top) / CHUNK + 1)
    if (count > this.chunks.size)
      return [...this.chunks.values()].filter(({ x, z }) => intersect(chunkArea(x, z), shared))
    return chunksOver(shared).flatMap(([x, z]) => this.chunk(x, z) ?? [])
  }

  /** Writes this layer's values over those of a grid, where it has any. */
  overlay(grid: Grid, out: Float32Array): void {
    const { left, top, columns, rows, stride } = grid
    for (const { x, z, values } of this.within(areaOf(grid))) {
      const west = x * CHUNK - left
      const north = z * CHUNK - top
      const firstColumn = Math.max(0, Math.ceil(west / stride))
      const endColumn = Math.min(columns, Math.ceil((west + CHUNK) / stride))
      const endRow = Math.min(rows, Math.ceil((north + CHUNK) / stride))
      for (let row = Math.max(0, Math.ceil(north / stride)); row < endRow; row++)
        for (let column = firstColumn; column < endColumn; column++) {
          const value = values[(row * stride - north) * CHUNK + column * stride - west]
          if (!Number.isNaN(value)) out[row * columns + column] = value
        }
    }
  }
}

export function chunkArea(x: number, z: number): Area {
  return { left: x * CHUNK, top: z * CHUNK, right: (x + 1) * CHUNK - 1, bottom: (z + 1) * CHUNK - 1 }
}

/** The [x, z] of every chunk that an area reaches into. */
export function chunksOver({ left, top, right, bottom }: Area): [number, number][] {
  const found: [number, number][] = []
  for (let z = top >> 6; z <= bottom >> 6; z++) for (let x = left >> 6; x <= right >> 6; x++) found.push([x, z])
  return found
}
