import { createHeightfield, terrain } from 'skerry/systems'
import { testApp } from 'skerry/testing'

/** Options for fast-check: the same cases on every run. */
export const SEEDED = { seed: 20_260_101, numRuns: 60 }

/** A heightfield from a function of column and row. */
export function fieldOf(columns, rows, height, spacing = 1) {
  const heights = Float32Array.from({ length: columns * rows }, (_, index) =>
    height(index % columns, Math.floor(index / columns)),
  )
  return createHeightfield({ columns, rows, heights, spacing })
}

export const hills = (column, row) =>
  12 * Math.sin(column / 9) * Math.cos(row / 13) + 2 * Math.sin(column * 1.3 + row * 0.7)

export function appOn(source, ...parts) {
  return testApp(terrain({ source }), ...parts)
}
