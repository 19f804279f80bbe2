import { neighboursOf, type Land } from './rivers.ts'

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
        const moved = 0.08 * excess + creep * fall
        heights[index] -= moved
        heights[index + offset] += moved
      }
  }
}
