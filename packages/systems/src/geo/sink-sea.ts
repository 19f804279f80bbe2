import { mix, smoothstep } from 'skerry/core'

/** Metres between which tiles mean the sea's surface. */
const SEA_BOTTOM = -3
const SEA_TOP = 0.05
/** The share of the full depth that its shore has. */
const AT_SHORE = 1 / 24

/** Deepens the sea by how much of the square round each sample is sea. It looks no further, so no chunk depends on another. */
export function sinkSea(heights: Float32Array, columns: number, reach: number, depth: number): void {
  if (!heights.some((metres) => metres <= SEA_TOP)) return
  const rows = heights.length / columns
  const seaIn = seaCounter(heights, columns)
  const side = 2 * reach + 1
  for (let row = reach; row < rows - reach; row++)
    for (let column = reach; column < columns - reach; column++) {
      const index = row * columns + column
      if (heights[index] > SEA_TOP || heights[index] < SEA_BOTTOM) continue
      const share = seaIn(column - reach, row - reach, side) / side ** 2
      heights[index] = -depth * mix(AT_SHORE, 1, smoothstep(0.5, 1, share) ** 2)
    }
}

/** Makes a function that counts the samples of sea in a square, from a summed-area table (Crow, 1984). */
function seaCounter(heights: Float32Array, columns: number): (left: number, top: number, side: number) => number {
  const rows = heights.length / columns
  const stride = columns + 1
  const sums = new Int32Array(stride * (rows + 1))
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const at = (row + 1) * stride + column + 1
      const isSea = heights[row * columns + column] <= SEA_TOP
      sums[at] = Number(isSea) + sums[at - 1] + sums[at - stride] - sums[at - stride - 1]
    }
  return (left, top, side) => {
    const at = top * stride + left
    return sums[at + side * stride + side] - sums[at + side * stride] - sums[at + side] + sums[at]
  }
}
