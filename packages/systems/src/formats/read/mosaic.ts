import { expectSize, type Grid } from '../decoded.ts'

/** The share of a cell by which a tile may lie off the grid. */
const OFF_GRID = 0.05
/** The share of a tile that another may cover. */
const MOST_OVERLAP = 0.5

/** A tile, and its first column and row on the first tile's grid. */
interface Tile {
  grid: Grid
  left: number
  top: number
}

/** Tiles on one grid, gathered to be one map. Each must be north up. */
export class Mosaic {
  readonly #tiles: Tile[]

  constructor(first: Grid) {
    this.#tiles = [{ grid: first, left: 0, top: 0 }]
  }

  get count(): number {
    return this.#tiles.length
  }

  /** Takes a tile if it fits. Throws as soon as the whole would be too large. */
  add(grid: Grid): boolean {
    const [{ grid: first }] = this.#tiles
    const isAlike = (['crs', 'unitName', 'heightUnit', 'fullScale'] as const).every(
      (key) => JSON.stringify(grid[key]) === JSON.stringify(first[key]),
    )
    if (!grid.placement || !first.placement || !isAlike) return false
    const { corner, cell } = first.placement
    const own = grid.placement
    const start = [0, 1].map((axis) => (own.corner[axis] - corner[axis]) / cell[axis])
    const drift = [grid.columns, grid.rows].map((cells, axis) => cells * (own.cell[axis] / cell[axis] - 1))
    if (![...start.map((cells) => cells - Math.round(cells)), ...drift].every((off) => Math.abs(off) < OFF_GRID))
      return false
    const tile = { grid, left: Math.round(start[0]), top: Math.round(start[1]) }
    // Another layer of the same ground, such as its slopes, is no neighbour.
    if (this.#tiles.some((other) => overlapOf(tile, other) > MOST_OVERLAP)) return false
    this.#tiles.push(tile)
    const { columns, rows } = this.#extent()
    expectSize(columns, rows)
    return true
  }

  /** Where there is no tile there are voids. */
  join(): Grid {
    const [{ grid: first }] = this.#tiles
    if (this.count === 1) return first
    const { left, top, columns, rows } = this.#extent()
    const samples = new Float32Array(columns * rows).fill(NaN)
    for (const { grid, ...tile } of this.#tiles)
      for (let row = 0; row < grid.rows; row++) {
        const start = (tile.top - top + row) * columns + tile.left - left
        for (let column = 0; column < grid.columns; column++) {
          const height = grid.samples[row * grid.columns + column]
          if (!Number.isNaN(height)) samples[start + column] = height
        }
      }
    const { corner, cell } = first.placement!
    return {
      ...first,
      columns,
      rows,
      samples,
      placement: { cell, corner: [corner[0] + left * cell[0], corner[1] + top * cell[1]] },
    }
  }

  #extent(): { left: number; top: number; columns: number; rows: number } {
    const tiles = this.#tiles
    const left = Math.min(...tiles.map(({ left }) => left))
    const top = Math.min(...tiles.map(({ top }) => top))
    const columns = Math.max(...tiles.map((tile) => tile.left + tile.grid.columns)) - left
    return { left, top, columns, rows: Math.max(...tiles.map((tile) => tile.top + tile.grid.rows)) - top }
  }
}

/** As a share of the smaller. */
function overlapOf(a: Tile, b: Tile): number {
  const across = Math.min(a.left + a.grid.columns, b.left + b.grid.columns) - Math.max(a.left, b.left)
  const down = Math.min(a.top + a.grid.rows, b.top + b.grid.rows) - Math.max(a.top, b.top)
  return (Math.max(0, across) * Math.max(0, down)) / Math.min(a.grid.samples.length, b.grid.samples.length)
}
