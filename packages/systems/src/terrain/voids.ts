import { clamp } from 'skerry/core'
import { bilinear } from '../lattice.ts'

/**
 * Replaces each NaN by a smooth blend of the ground round it, which cannot overshoot into a spike. It fills a map of half
 * the size first and relaxes from there, so the time grows with the samples and not with the width of a void.
 */
export function fillVoids(heights: Float32Array, columns: number, rows: number): void {
  if (!heights.includes(NaN) || heights.length === 1) return
  const halfColumns = Math.ceil(columns / 2)
  const halfRows = Math.ceil(rows / 2)
  const half = new Float32Array(halfColumns * halfRows)
  const counts = new Uint8Array(half.length)
  const isVoid = new Uint8Array(heights.length)
  for (let row = 0, index = 0; row < rows; row++)
    for (let column = 0; column < columns; column++, index++) {
      const parent = (row >> 1) * halfColumns + (column >> 1)
      if (Number.isNaN(heights[index])) isVoid[index] = 1
      else half[parent] += (heights[index] - half[parent]) / ++counts[parent]
    }
  for (let index = 0; index < half.length; index++) if (counts[index] === 0) half[index] = NaN
  fillVoids(half, halfColumns, halfRows)

  const coarse = reader(half, halfColumns, halfRows)
  const at = reader(heights, columns, rows)
  const update = (height: (column: number, row: number) => number): void => {
    for (let index = isVoid.indexOf(1); index >= 0; index = isVoid.indexOf(1, index + 1))
      heights[index] = height(index % columns, Math.floor(index / columns))
  }
  update((column, row) => bilinear(coarse, column / 2 - 0.25, row / 2 - 0.25))
  for (let pass = 0; pass < 4; pass++) update((x, z) => (at(x - 1, z) + at(x + 1, z) + at(x, z - 1) + at(x, z + 1)) / 4)
}

/** Reads a grid, with its edges carrying on outward. */
export function reader(
  values: ArrayLike<number>,
  columns: number,
  rows: number,
): (column: number, row: number) => number {
  return (column, row) => values[clamp(row, 0, rows - 1) * columns + clamp(column, 0, columns - 1)]
}
