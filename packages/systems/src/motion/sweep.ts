// How a point is kept out of regions.
import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { removeInto } from '../solids/gaps.ts'
import type { Region } from './ground-limit.ts'

/** Bounds the work for one move. Only a move of thousands of samples in one tick takes longer steps for it. */
const MAX_STEPS = 4096
/** Times that it is pushed out in one step. In a corner, leaving one region enters another. */
const PUSHES = 4
/** The same sideways, when it is squeezed. */
const SIDEWAYS_PUSHES = 16
/** Metres of overlap that count as a touch in a step. */
const GRAZE = 1e-9
/** The same when it is squeezed. */
const SQUEEZE = 1e-6
/** The least level part of a normal that is worth following sideways. */
const LEAST_LEVEL = 0.05
/** A step upward out of something is at least this share of the climb so far, so that the tallest wall takes few. */
export const CLIMB_GROWTH = 0.02
/** Metres. */
export const SHORTEST_STEP = 0.01

/** Carries `point` along `move` in steps too short to pass through anything, sliding on what it meets. True if it met any. */
export function sweep(
  point: Vector3,
  move: Vector3,
  velocity: Vector3,
  solids: Region[],
  ground: Region,
  longestFrom: (point: Readonly<Vector3>) => number,
  shortest: number,
): boolean {
  const normal: Vector3 = [0, 0, 0]
  const regions = [...solids, ground]
  const least = vec3.length(move) / MAX_STEPS
  let met = false
  let share: number
  do {
    const free = solids.reduce((nearest, solid) => Math.min(nearest, solid(point, normal)), Infinity)
    share = Math.min(1, Math.max(least, Math.min(longestFrom(point), Math.max(free, shortest))) / vec3.length(move))
    vec3.scaleAndAdd(point, point, move, share)
    vec3.scale(move, move, 1 - share)
    if (pushOut(point, regions, [move, velocity])) met = true
  } while (share < 1)
  return met
}

/** Moves a point out of any region that it is in, and has some vectors slide along that. True if it was in any. */
function pushOut(point: Vector3, regions: Region[], sliding: Vector3[]): boolean {
  const normal: Vector3 = [0, 0, 0]
  for (let push = 0; push < PUSHES; push++) {
    let isClear = true
    for (const region of regions) {
      const gap = region(point, normal)
      if (gap > -GRAZE) continue
      vec3.scaleAndAdd(point, point, normal, -gap)
      for (const vector of sliding) removeInto(vector, normal)
      isClear = false
    }
    if (isClear) return push > 0
  }
  return true
}

/** Squeezed between a solid and the floor, or between solids, the one sure way out is up. */
export function climbOut(point: Vector3, solidsHere: () => Region[]): void {
  const normal: Vector3 = [0, 0, 0]
  const deepest = (): number => solidsHere().reduce((gap, solid) => Math.min(gap, solid(point, normal)), 0)
  // Leaving by the side is the shorter way, where it is open.
  for (let round = 0; round < SIDEWAYS_PUSHES && deepest() < -SQUEEZE; round++)
    for (const solid of solidsHere()) {
      const gap = solid(point, normal)
      const level = Math.hypot(normal[0], normal[2])
      if (gap < 0 && level > LEAST_LEVEL) vec3.scaleAndAdd(point, point, [normal[0], 0, normal[2]], -gap / level ** 2)
    }
  const startHeight = point[1]
  for (let gap = deepest(); gap < -SQUEEZE; gap = deepest())
    point[1] += Math.max(-gap, SHORTEST_STEP, CLIMB_GROWTH * (point[1] - startHeight))
}
