import { createNoise2D } from 'simplex-noise'
import { clamp, createRandom, mix, type Vector2 } from 'skerry/core'
import type { Grid } from '../terrain/area.ts'
import { carveRivers } from '../terrain/erosion/rivers.ts'
import { slump } from '../terrain/erosion/talus.ts'
import type { Ground } from '../terrain/ground.ts'
import { fbm } from '../terrain/noise/fractals.ts'
import type { Brush, Footprint } from './brush.ts'

/** A tool that works toward something closes all but 1/e of the way in one over this many seconds, at a strength of 1. */
const RATE = 5
/** The most of the way that one step goes, for a tool whose goal moves with the ground. Small steps add up alike at any frame rate. */
const MAX_STEP = 0.2
/** More steps than this in one dab change little, and would only stall the frame. */
const MAX_STEPS = 300

/** The share of the way to its goal that a sample goes. Two dabs give just what one of twice the time does. */
export function progress(weight: number, effort: number): number {
  return 1 - Math.exp(-RATE * weight * effort)
}

/** How a tool changes the heights under it. `effort` is strength times seconds. */
export interface Sculptor {
  /** Samples that it reads beyond the brush. */
  margin: number
  shape(heights: Float32Array, footprint: Footprint, effort: number): void
}

export function createSculptor(ground: Ground, brush: Required<Brush>): Sculptor {
  const { tool, radius, seed } = brush
  if (tool === 'raise' || tool === 'lower') return lift(() => (tool === 'raise' ? 1 : -1))
  if (tool === 'noise') {
    const noise = fbm(createNoise2D(createRandom(seed).next), { octaves: 3, lacunarity: 2.1, gain: 0.45 })
    const width = Math.max(radius / 1.5, 6 * ground.spacing[0])
    return lift((column, row) => noise(ground.xOf(column) / width, ground.zOf(row) / width))
  }
  if (tool === 'smooth') {
    const reach = Math.ceil(radius / ground.spacing[0] / 10)
    return approach(reach, (goal, { columns, rows }) => {
      for (let row = 0; row < rows; row++) blurLine(goal, row * columns, 1, columns, reach)
      for (let column = 0; column < columns; column++) blurLine(goal, column, columns, rows, reach)
    })
  }
  if (tool === 'erode')
    return approach(3, (goal, { columns, rows }) => {
      const land = { heights: goal, columns, rows, dx: ground.spacing[0], dz: ground.spacing[1] }
      carveRivers(land, -Infinity, 0.25, createRandom(seed))
      slump(land, 0.65, 0.03)
    })
  return {
    margin: 0,
    shape(heights, { weights }, effort) {
      for (let index = 0; index < heights.length; index++)
        heights[index] = mix(heights[index], brush.height, progress(weights[index], effort))
    },
  }
}

function lift(amount: (column: number, row: number) => number): Sculptor {
  return {
    margin: 0,
    shape(heights, { grid, weights }, effort) {
      for (let row = 0, index = 0; row < grid.rows; row++)
        for (let column = 0; column < grid.columns; column++, index++)
          if (weights[index] > 0) heights[index] += effort * weights[index] * amount(grid.left + column, grid.top + row)
    },
  }
}

function approach(margin: number, transform: (goal: Float32Array, grid: Grid) => void): Sculptor {
  return {
    margin,
    shape(heights, { grid, weights }, effort) {
      const steps = clamp(Math.ceil((RATE * effort) / MAX_STEP), 1, MAX_STEPS)
      const share = Math.min(1, (RATE * effort) / steps)
      for (let step = 0; step < steps; step++) {
        const goal = heights.slice()
        transform(goal, grid)
        for (let index = 0; index < heights.length; index++)
          heights[index] += (goal[index] - heights[index]) * weights[index] * share
      }
    },
  }
}

let sums = new Float64Array(0)

/** A box blur whose window narrows toward the ends, so that it leaves a plane as it is, at a map's edge too. */
function blurLine(values: Float32Array, start: number, stride: number, count: number, reach: number): void {
  if (sums.length <= count) sums = new Float64Array(count + 1)
  for (let place = 0; place < count; place++) sums[place + 1] = sums[place] + values[start + place * stride]
  for (let place = 0; place < count; place++) {
    const half = Math.min(reach, place, count - 1 - place)
    values[start + place * stride] = (sums[place + half + 1] - sums[place - half]) / (2 * half + 1)
  }
}

/** Lays an even slope between the ground at two points. */
export function layRamp(
  ground: Ground,
  heights: Float32Array,
  { grid, weights }: Footprint,
  from: Vector2,
  to: Vector2,
  share: number,
): void {
  const [start, end] = [from, to].map(([x, z]) => ground.surface(ground.columnAt(x), ground.rowAt(z)))
  const runX = to[0] - from[0]
  const runZ = to[1] - from[1]
  for (let row = 0, index = 0; row < grid.rows; row++)
    for (let column = 0; column < grid.columns; column++, index++) {
      const along =
        ((ground.xOf(grid.left + column) - from[0]) * runX + (ground.zOf(grid.top + row) - from[1]) * runZ) /
        (runX ** 2 + runZ ** 2)
      heights[index] = mix(heights[index], mix(start, end, clamp(along)), weights[index] * share)
    }
}
