import type { RandomNumbers } from 'skerry/core'

/** Heights being eroded, at one resolution. */
export interface Land {
  readonly heights: Float32Array
  readonly columns: number
  readonly rows: number
  /** Metres between samples. */
  readonly dx: number
  readonly dz: number
}

/** The eight neighbours of a sample: their offsets in the array, and the metres to each. */
export function neighboursOf({ columns, dx, dz }: Land): { offsets: Int32Array; distances: Float64Array } {
  const steps = [0, 1, 2, 3, 5, 6, 7, 8].map((index) => [(index % 3) - 1, Math.floor(index / 3) - 1])
  return {
    offsets: Int32Array.from(steps, ([x, z]) => z * columns + x),
    distances: Float64Array.from(steps, ([x, z]) => Math.hypot(x * dx, z * dz)),
  }
}

/**
 * One step of the stream power law: ground is lowered by its slope times the root of the area that drains through it.
 * It is solved implicitly from the outlets up, so no step can dig a pit (Braun and Willett, 2013).
 */
export function carveRivers(land: Land, seaLevel: number, rate: number, random: RandomNumbers): void {
  const { heights } = land
  const receivers = route(land, seaLevel, random)
  const donors = new Uint8Array(heights.length)
  for (const receiver of receivers) if (receiver >= 0) donors[receiver]++

  // A sample comes after all those that drain into it.
  const order = new Int32Array(heights.length)
  const drained = new Float32Array(heights.length).fill(1)
  let count = 0
  for (let index = 0; index < heights.length; index++) if (donors[index] === 0) order[count++] = index
  for (let place = 0; place < count; place++) {
    const receiver = receivers[order[place]]
    if (receiver < 0) continue
    drained[receiver] += drained[order[place]]
    if (--donors[receiver] === 0) order[count++] = receiver
  }

  for (let place = count - 1; place >= 0; place--) {
    const index = order[place]
    if (receivers[index] < 0) continue
    const power = rate * Math.min(24, Math.sqrt(drained[index]) - 0.8)
    heights[index] = (heights[index] + power * Math.max(seaLevel, heights[receivers[index]])) / (1 + power)
  }
}

/** Where each sample drains to, or -1. Chance has a say, or rivers would run along the grid's eight directions. */
function route(land: Land, seaLevel: number, random: RandomNumbers): Int32Array {
  const { heights, columns, rows } = land
  const { offsets, distances } = neighboursOf(land)
  const odds = Float32Array.from({ length: 4096 + 8 }, (_, index) => random.range(0.45, 1) / distances[index & 7])
  const receivers = new Int32Array(heights.length).fill(-1)
  for (let row = 1; row < rows - 1; row++)
    for (let index = row * columns + 1; index < (row + 1) * columns - 1; index++) {
      if (heights[index] <= seaLevel) continue
      const luck = random.integer(512) * 8
      let steepest = 0
      let lowest = Infinity
      for (let side = 0; side < 8; side++) {
        const beside = heights[index + offsets[side]]
        const slope = (heights[index] - beside) * odds[luck + side]
        if (beside < lowest) lowest = beside
        if (slope <= steepest) continue
        steepest = slope
        receivers[index] = index + offsets[side]
      }
      // A pit silts up until it spills.
      if (steepest === 0) heights[index] = lowest + 0.004 * land.dx
    }
  return receivers
}
