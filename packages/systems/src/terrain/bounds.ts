import type { Vector2 } from 'skerry/core'
import { rangeOf } from '../lattice.ts'
import { gridOf, grow, intersect, type Area, type Grid } from './area.ts'
import type { SparseLayer } from './sparse-layer.ts'

/** What bounds are measured from. */
interface Measured {
  readonly extent: Readonly<Area>
  readonly sculpted: SparseLayer
  readonly shaped: SparseLayer
  read(grid: Grid, out: Float32Array): Float32Array
  watch(): () => readonly Area[]
}

/** The heights that the ground stays between. Square (x, z) of a level starts at sample (x, z) * 2^level. */
export interface Bounds {
  readonly topLevel: number
  /** For the whole ground. */
  readonly range: Readonly<Vector2>
  low(level: number, x: number, z: number): number
  high(level: number, x: number, z: number): number
  update(): void
}

/** Leaves are 8 cells wide, which keeps the tree under 0.2 bytes a sample. */
const LEAF_LEVEL = 3
const LEAF = 2 ** LEAF_LEVEL

/** The exact min/max tree of a finite map. */
export class BoundsTree implements Bounds {
  readonly topLevel: number
  readonly #ground: Measured
  readonly #changes: () => readonly Area[]
  /** Room for one row of leaves. */
  readonly #strip: Float32Array
  readonly #levels: { columns: number; rows: number; lows: Float32Array; highs: Float32Array }[] = []

  constructor(ground: Measured) {
    const { right, bottom } = ground.extent
    this.#ground = ground
    this.#changes = ground.watch()
    this.#strip = new Float32Array((right + 1) * (LEAF + 1))
    this.topLevel = Math.max(LEAF_LEVEL, Math.ceil(Math.log2(Math.max(right, bottom))))
    for (let level = LEAF_LEVEL; level <= this.topLevel; level++) {
      const [columns, rows] = [right, bottom].map((cells) => Math.ceil(cells / 2 ** level))
      this.#levels.push({
        columns,
        rows,
        lows: new Float32Array(columns * rows),
        highs: new Float32Array(columns * rows),
      })
    }
    this.#measure(ground.extent)
  }

  get range(): Vector2 {
    return [this.low(this.topLevel, 0, 0), this.high(this.topLevel, 0, 0)]
  }

  low(level: number, x: number, z: number): number {
    return this.#level(level).lows[this.#index(level, x, z)]
  }

  high(level: number, x: number, z: number): number {
    return this.#level(level).highs[this.#index(level, x, z)]
  }

  update(): void {
    for (const area of this.#changes()) this.#measure(area)
  }

  #level(level: number): { columns: number; rows: number; lows: Float32Array; highs: Float32Array } {
    return this.#levels[Math.max(0, Math.min(level, this.topLevel) - LEAF_LEVEL)]
  }

  /** A square smaller than a leaf has its leaf's bounds, and one past the edge has the edge's. */
  #index(level: number, x: number, z: number): number {
    const { columns, rows } = this.#level(level)
    const shift = Math.max(0, LEAF_LEVEL - level)
    return Math.min(z >> shift, rows - 1) * columns + Math.min(x >> shift, columns - 1)
  }

  #measure(changed: Area): void {
    const { right, bottom } = this.#ground.extent
    // A sample belongs to the cells on both sides of it.
    const cells = intersect(grow(changed, 1), { left: 0, top: 0, right: right - 1, bottom: bottom - 1 })
    if (!cells) return
    for (let z = cells.top >> LEAF_LEVEL; z <= cells.bottom >> LEAF_LEVEL; z++)
      this.#measureLeaves(cells.left >> LEAF_LEVEL, cells.right >> LEAF_LEVEL, z)
    for (let level = LEAF_LEVEL + 1; level <= this.topLevel; level++)
      for (let z = cells.top >> level; z <= cells.bottom >> level; z++)
        for (let x = cells.left >> level; x <= cells.right >> level; x++) this.#merge(level, x, z)
  }

  #measureLeaves(firstX: number, lastX: number, z: number): void {
    const strip = { left: firstX * LEAF, top: z * LEAF, right: (lastX + 1) * LEAF, bottom: (z + 1) * LEAF }
    const grid = gridOf(intersect(strip, this.#ground.extent)!)
    const heights = this.#ground.read(grid, this.#strip.subarray(0, grid.columns * grid.rows))
    const { columns, lows, highs } = this.#levels[0]
    for (let x = firstX; x <= lastX; x++) {
      const start = (x - firstX) * LEAF
      const end = Math.min(start + LEAF, grid.columns - 1)
      let low = Infinity
      let high = -Infinity
      for (let offset = 0; offset < heights.length; offset += grid.columns)
        for (let index = offset + start; index <= offset + end; index++) {
          if (heights[index] < low) low = heights[index]
          if (heights[index] > high) high = heights[index]
        }
      lows[z * columns + x] = low
      highs[z * columns + x] = high
    }
  }

  #merge(level: number, x: number, z: number): void {
    let low = Infinity
    let high = -Infinity
    for (let child = 0; child < 4; child++) {
      low = Math.min(low, this.low(level - 1, 2 * x + (child & 1), 2 * z + (child >> 1)))
      high = Math.max(high, this.high(level - 1, 2 * x + (child & 1), 2 * z + (child >> 1)))
    }
    const { columns, lows, highs } = this.#level(level)
    lows[z * columns + x] = low
    highs[z * columns + x] = high
  }
}

/** All that can be known of endless ground without making it: the source's range, widened by every edit. */
export class UniformBounds implements Bounds {
  readonly topLevel = 12
  readonly range: Vector2
  readonly #ground: Measured
  readonly #changes: () => readonly Area[]

  constructor(ground: Measured, range: Readonly<Vector2>) {
    this.range = [...range]
    this.#ground = ground
    this.#changes = ground.watch()
    this.#widen(ground.extent)
  }

  low(): number {
    return this.range[0]
  }

  high(): number {
    return this.range[1]
  }

  update(): void {
    for (const area of this.#changes()) this.#widen(area)
  }

  #widen(area: Area): void {
    const { sculpted, shaped } = this.#ground
    for (const { values } of [...sculpted.within(area), ...shaped.within(area)]) {
      const [low, high] = rangeOf(values)
      this.range[0] = Math.min(this.range[0], low)
      this.range[1] = Math.max(this.range[1], high)
    }
  }
}
