import { vec3 } from 'gl-matrix'
import type { Vector3, World } from 'skerry/core'
import type { Bounds } from './bounds.ts'
import type { Ground } from './ground.ts'
import { groundOf } from './terrain.ts'

export interface GroundHit {
  point: Vector3
  normal: Vector3
  /** Metres from the origin. */
  distance: number
}

/** Metres. A level ray over endless ground must give up somewhere. */
const ENDLESS_REACH = 50_000
/** Metres or samples of slack, so that rounding cannot slip a ray past flat ground or an edge. */
const SLACK = 1e-7

/** Where a ray first meets the ground, from above or below. `direction` can have any length. */
export function raycastGround(
  world: World,
  origin: ArrayLike<number>,
  direction: ArrayLike<number>,
  maxDistance?: number,
): GroundHit | undefined {
  const length = Math.hypot(direction[0], direction[1], direction[2])
  if (!(length > 0 && Number.isFinite(length + origin[0] + origin[1] + origin[2])))
    throw new Error(`raycastGround needs an origin and a direction, but got [${origin}] and [${direction}].`)
  const ground = groundOf(world)
  if (!ground) return undefined
  const start: Vector3 = [origin[0], origin[1], origin[2]]
  const unit: Vector3 = [direction[0] / length, direction[1] / length, direction[2] / length]
  const reach = maxDistance ?? Infinity
  const distance = new Cast(ground, start, unit).run(ground.finite || reach < Infinity ? reach : ENDLESS_REACH)
  if (distance < 0) return undefined
  const point = vec3.scaleAndAdd(start, start, unit, distance) as Vector3
  return { point, normal: ground.surfaceNormal(ground.columnAt(point[0]), ground.rowAt(point[2])), distance }
}

/** A ray in the lattice's own terms: x and z in samples, y and distances in metres. A distance of -1 is a miss. */
class Cast {
  readonly #ground: Ground
  readonly #bounds: Bounds
  readonly #from: Vector3
  readonly #step: Vector3

  constructor(ground: Ground, [x, y, z]: Vector3, [dx, dy, dz]: Vector3) {
    this.#ground = ground
    this.#bounds = ground.bounds
    this.#from = [ground.columnAt(x), y, ground.rowAt(z)]
    this.#step = [dx / ground.spacing[0], dy, dz / ground.spacing[1]]
  }

  run(maxDistance: number): number {
    const { left, top, right, bottom } = this.#ground.extent
    const [low, high] = this.#bounds.range
    const lower = [left - SLACK, low - 1e-3, top - SLACK]
    const upper = [right + SLACK, high + 1e-3, bottom + SLACK]
    let enter = 0
    let leave = maxDistance
    for (let axis = 0; axis < 3; axis++) {
      const from = this.#from[axis]
      const step = this.#step[axis]
      if (step === 0 && (from < lower[axis] || from > upper[axis])) return -1
      if (step === 0) continue
      enter = Math.max(enter, ((step > 0 ? lower : upper)[axis] - from) / step)
      leave = Math.min(leave, ((step > 0 ? upper : lower)[axis] - from) / step)
    }
    return enter <= leave ? this.#cross(this.#bounds.topLevel, enter, leave) : -1
  }

  /** Goes through the squares of one level in order, and descends into those whose bounds the ray passes through. */
  #cross(level: number, enter: number, leave: number): number {
    const size = 2 ** level
    const [x, y, z] = this.#from
    const [dx, dy, dz] = this.#step
    const { left, top } = this.#ground.extent
    do {
      const exit = Math.min(leave, nextLine(x, dx, size, enter), nextLine(z, dz, size, enter))
      const middle = (enter + exit) / 2
      const squareX = Math.floor(Math.max(left, x + dx * middle) / size)
      const squareZ = Math.floor(Math.max(top, z + dz * middle) / size)
      const lowest = y + dy * (dy > 0 ? enter : exit) - SLACK
      const highest = y + dy * (dy > 0 ? exit : enter) + SLACK
      if (
        lowest <= this.#bounds.high(level, squareX, squareZ) &&
        highest >= this.#bounds.low(level, squareX, squareZ)
      ) {
        const hit = level > 0 ? this.#cross(level - 1, enter, exit) : this.#cell(squareX, squareZ, enter, exit)
        if (hit >= 0) return hit
      }
      enter = exit
    } while (enter < leave)
    return -1
  }

  /** The ray's height over the ground is linear on each side of the cell's diagonal. */
  #cell(column: number, row: number, enter: number, leave: number): number {
    if (this.#ground.held && !this.#ground.covers(column + 0.5, row + 0.5)) return -1
    const diagonal = (this.#from[2] - row - (this.#from[0] - column)) / (this.#step[0] - this.#step[2])
    if (!(diagonal > enter && diagonal < leave)) return this.#triangle(enter, leave)
    const hit = this.#triangle(enter, diagonal)
    return hit >= 0 ? hit : this.#triangle(diagonal, leave)
  }

  #triangle(enter: number, leave: number): number {
    const before = this.#clearance(enter)
    const after = this.#clearance(leave)
    if (before * after > 0) return -1
    return before === after ? enter : enter + ((leave - enter) * before) / (before - after)
  }

  #lastDistance = NaN
  #lastClearance = 0

  /** Each triangle begins where the last one ended, so remembering one answer halves the samples read. */
  #clearance(distance: number): number {
    if (distance === this.#lastDistance) return this.#lastClearance
    const [x, y, z] = this.#from
    const [dx, dy, dz] = this.#step
    this.#lastDistance = distance
    return (this.#lastClearance = y + dy * distance - this.#ground.surface(x + dx * distance, z + dz * distance))
  }
}

/** The first distance past `after` at which a coordinate reaches a multiple of `size`. */
function nextLine(from: number, step: number, size: number, after: number): number {
  if (step === 0) return Infinity
  const squares = (from + step * after) / size
  const line = (step > 0 ? Math.floor(squares) + 1 : Math.ceil(squares) - 1) * size
  const distance = (line - from) / step
  return distance > after ? distance : (line + Math.sign(step) * size - from) / step
}
