/** The rows of a map that differ from how they first were. It is never changed, so snapshots can share one. */
export type EditedRows = ReadonlyMap<number, Float32Array>

/** Lets a large array be rolled back at the cost of the rows that have been written, not of the whole. */
export class RowHistory {
  readonly #values: Float32Array
  readonly #columns: number
  readonly #original = new Map<number, Float32Array>()
  #captured: EditedRows = new Map()
  readonly #writtenSince = new Set<number>()

  constructor(values: Float32Array, columns: number) {
    this.#values = values
    this.#columns = columns
  }

  beforeWriting(row: number): void {
    if (!this.#original.has(row)) this.#original.set(row, this.#row(row).slice())
    this.#writtenSince.add(row)
  }

  capture(): EditedRows {
    if (this.#writtenSince.size === 0) return this.#captured
    const rows = new Map(this.#captured)
    for (const row of this.#writtenSince) rows.set(row, this.#row(row).slice())
    this.#writtenSince.clear()
    this.#captured = rows
    return rows
  }

  /** Returns the rows that it rewrote. */
  restore(rows: EditedRows): number[] {
    const isStale = (row: number): boolean => this.#writtenSince.has(row) || this.#captured.get(row) !== rows.get(row)
    const stale = [...this.#original.keys()].filter(isStale)
    for (const row of stale) this.#row(row).set(rows.get(row) ?? this.#original.get(row)!)
    this.#writtenSince.clear()
    this.#captured = rows
    return stale
  }

  #row(row: number): Float32Array {
    return this.#values.subarray(row * this.#columns, (row + 1) * this.#columns)
  }
}
