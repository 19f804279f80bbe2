import { neighboursOf, type Land } from './rivers.ts'

/** The share of what stands too steeply that slides in a step. */
const SLIDING = 0.08

/** One step of thermal erosion: ground steeper than `talus` (rise over run) slides, and all ground creeps. Nothing is lost. */
export function slump(land: Land, talus: number, creep: number): void {
  const { heights, columns, rows } = land
  const { offsets, distances } = neighboursOf(land)
  const before = heights.slice()
  // Each pair is met once, from the sample that comes first.
  for (let side = 4; side < 8; side++) {
    const offset = offsets[side]
    const stable = talus * distances[side]
    for (let row = 1; row < rows - 1; row++)
      for (let index = row * columns + 1; index < (row + 1) * columns - 1; index++) {
        const fall = before[index] - before[index + offset]
        const excess = fall > stable ? fall - stable : fall < -stable ? fall + stable : 0
        const moved = SLIDING * excess + creep * fall
        heights[index] -= moved
        heights[index + offset] += moved
      }
  }
}
