import { expectNumber, expectPositive } from '@skerry/core/internal'
import { clamp, shared, type Vector2, type Vector3 } from 'skerry/core'
import type { Grid } from './area.ts'
import { ChangeLog } from './change-log.ts'
import { normalOfSample } from './normals.ts'
import { RowHistory, type EditedRows } from './row-history.ts'

/** The largest map that is read from a file or made by subdividing. */
export const MAX_SIDE = 8193
export const MAX_SAMPLES = MAX_SIDE ** 2

export interface HeightfieldOptions {
  columns: number
  rows: number
  /** Metres, north row first. It is kept, not copied. Defaults to level ground at 0. */
  heights?: Float32Array
  /** Metres between samples: one number, or [x, z]. Defaults to 1. */
  spacing?: number | Readonly<Vector2>
}

/** A finite map, centred on the origin. Row 0 is north. */
export class Heightfield {
  readonly columns: number
  readonly rows: number
  readonly spacing: Readonly<Vector2>
  /** To change a height once the map is in use, call `set`. */
  readonly heights: Float32Array
  /** @internal */
  readonly changes = new ChangeLog()
  /** From the first snapshot on. */
  #history: RowHistory | undefined
  /** A view of the heights that is dropped when they change, since a checksum reads each view once. */
  #checked: Float32Array | undefined

  constructor({ columns, rows, heights, spacing = 1 }: HeightfieldOptions) {
    if (![columns, rows].every((count) => Number.isInteger(count) && count >= 2))
      throw new Error(
        `A heightfield needs whole numbers of columns and rows, at least 2x2, but got ${columns}x${rows}.`,
      )
    heights ??= new Float32Array(columns * rows)
    if (heights.length !== columns * rows)
      throw new Error(`A ${columns}x${rows} heightfield needs ${columns * rows} heights, but got ${heights.length}.`)
    this.columns = columns
    this.rows = rows
    this.heights = heights instanceof Float32Array ? heights : Float32Array.from(heights)
    this.spacing = typeof spacing === 'number' ? [spacing, spacing] : [spacing[0], spacing[1]]
    for (const metres of this.spacing) expectPositive('spacing', metres)
    expectFinite(this.heights, columns)
  }

  /** The height of a sample. Past an edge, it is the edge's. */
  get(column: number, row: number): number {
    return this.heights[clamp(row, 0, this.rows - 1) * this.columns + clamp(column, 0, this.columns - 1)]
  }

  /** @internal `get` for every sample of a grid. */
  read({ left, top, columns, rows, stride }: Grid, out: Float32Array): void {
    const { heights } = this
    const last = this.columns - 1
    const isRun = stride === 1 && left >= 0 && left + columns <= this.columns
    for (let row = 0; row < rows; row++) {
      const start = clamp(top + row * stride, 0, this.rows - 1) * this.columns
      if (isRun) out.set(heights.subarray(start + left, start + left + columns), row * columns)
      else
        for (let column = 0, from = left; column < columns; column++, from += stride)
          out[row * columns + column] = heights[start + (from < 0 ? 0 : from > last ? last : from)]
    }
  }

  set(column: number, row: number, height: number): void {
    if (column !== clamp(column | 0, 0, this.columns - 1) || row !== clamp(row | 0, 0, this.rows - 1))
      throw new Error(`(${column}, ${row}) is not a sample of this ${this.columns}x${this.rows} heightfield.`)
    expectNumber('A height', height)
    this.#history?.beforeWriting(row)
    this.#checked = undefined
    this.heights[row * this.columns + column] = height
    this.changes.add({ left: column, top: row, right: column, bottom: row })
  }

  /** The average of the faces round a sample. `smooth` adds the four neighbours' normals at half weight. */
  normal(column: number, row: number, smooth = false): Vector3 {
    return normalOfSample(this, column, row, smooth)
  }

  /** @internal */
  captureState(): EditedRows {
    return (this.#history ??= new RowHistory(this.heights, this.columns)).capture()
  }

  /** @internal */
  restoreState(rows: EditedRows): void {
    for (const row of this.#history!.restore(rows)) {
      this.#checked = undefined
      this.changes.add({ left: 0, top: row, right: this.columns - 1, bottom: row })
    }
  }

  /** @internal */
  checksumState(): unknown {
    return [this.columns, this.spacing, (this.#checked ??= shared(this.heights.subarray()))]
  }
}

export function createHeightfield(options: HeightfieldOptions): Heightfield {
  return new Heightfield(options)
}

function expectFinite(heights: Float32Array, columns: number): void {
  for (let index = 0; index < heights.length; index++) {
    if (Number.isFinite(heights[index])) continue
    const where = `(${index % columns}, ${Math.floor(index / columns)})`
    throw new Error(`The height at ${where} is ${heights[index]}. For a file with voids, use heightfieldFromMap.`)
  }
}
