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

/** A flow is the root of the samples that drain through one. This much cuts nothing. */
const IDLE_FLOW = 0.8
/** More than this cuts no faster. */
const MOST_FLOW = 24
/** Sets of odds that a sample draws from. */
const DRAWS = 512
/** The least that chance leaves of a slope. */
const WORST_LUCK = 0.45
/** The slope at which a pit spills. */
const SPILL = 0.004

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
  const { order, drained } = gather(receivers)
  for (let place = order.length - 1; place >= 0; place--) {
    const index = order[place]
    const power = rate * Math.min(MOST_FLOW, Math.sqrt(drained[index]) - IDLE_FLOW)
    heights[index] = (heights[index] + power * Math.max(seaLevel, heights[receivers[index]])) / (1 + power)
  }
}

/** The samples that drain somewhere, each after all those that drain into it, and how many drain through each. */
function gather(receivers: Int32Array): { order: Int32Array; drained: Float32Array } {
  const { length } = receivers
  const donors = new Uint8Array(length)
  for (let index = 0; index < length; index++) if (receivers[index] >= 0) donors[receivers[index]]++

  const order = new Int32Array(length)
  const drained = new Float32Array(length).fill(1)
  let count = 0
  for (let index = 0; index < length; index++) if (donors[index] === 0 && receivers[index] >= 0) order[count++] = index
  for (let place = 0; place < count; place++) {
    const receiver = receivers[order[place]]
    drained[receiver] += drained[order[place]]
    if (--donors[receiver] === 0 && receivers[receiver] >= 0) order[count++] = receiver
  }
  return { order: order.subarray(0, count), drained }
}

/** Where each sample drains to, or -1. Chance has a say, or rivers would run along the grid's eight directions. */
function route(land: Land, seaLevel: number, random: RandomNumbers): Int32Array {
  const { heights, columns, rows } = land
  const { offsets, distances } = neighboursOf(land)
  const odds = Float32Array.from(
    { length: (DRAWS + 1) * 8 },
    (_, index) => random.range(WORST_LUCK, 1) / distances[index & 7],
  )
  const receivers = new Int32Array(heights.length).fill(-1)
  for (let row = 1; row < rows - 1; row++)
    for (let index = row * columns + 1; index < (row + 1) * columns - 1; index++) {
      if (heights[index] <= seaLevel) continue
      const luck = random.integer(DRAWS) * 8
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
      if (steepest === 0) heights[index] = lowest + SPILL * land.dx
    }
  return receivers
}
