// What is done with a path once it has been found: straightening it, and lending it to another walker.
import { clamp, type Vector3 } from 'skerry/core'
import { lastStretch, levelDistance, type Goal } from './goal.ts'
import type { Passage } from './passage.ts'

/** From where it was planned to its end. */
export type Path = readonly Readonly<Vector3>[]

/** Metres of the longest short cut, and the work that all of one path's may take. */
const LONGEST_CUT = 50
const STRAIGHTENING_WORK = 3000
/** Metres from a path at which one that is lent can be joined and left, together, as a share of its length between. */
const MOST_DETOUR = 0.7
/** Points that are tried at each end of a path that is lent. */
const TRIES = 3

/** Leaves out the points that can be walked past, which is called string pulling. */
export function straightened(passage: Passage, path: Path): Path {
  const limit = passage.work + STRAIGHTENING_WORK
  const kept = [path[0]]
  for (let at = 0; at < path.length - 1; kept.push(path[at])) {
    const from = path[at++]
    // Strides that double and then halve find a far point in few tries.
    for (let stride = 1, growth = 2; stride >= 1 && passage.work < limit; stride *= growth) {
      const next = path[at + stride]
      if (next && levelDistance(from, next) <= LONGEST_CUT && passage.joins(from, next)) at += stride
      else growth = 0.5
    }
  }
  return kept
}

/** A path to a goal that runs along another, if that one passes near and ends near. */
export function borrowed(passage: Passage, lent: Path, goal: Goal): Path | undefined {
  const start: Vector3 = [...passage.body.feet]
  const { next, distance } = nearestOn(lent, start)
  const detour = distance + levelDistance(lent.at(-1)!, goal.place)
  const length = lengthOf([start, ...lent.slice(next)]) - distance
  passage.work++
  if (detour > MOST_DETOUR * length) return undefined
  const entry = [next + 1, next, next - 1].find(
    (at) => lent[at] && at < lent.length - 1 && passage.joins(start, lent[at]),
  )
  if (entry === undefined) return undefined
  for (let exit = Math.max(entry, lent.length - TRIES); exit < lent.length; exit++) {
    const end = lastStretch(passage, lent[exit], goal)
    if (end) return [start, ...lent.slice(entry, exit + 1), end]
  }
  return undefined
}

/** The metres to a path on the level, and the point that ends its nearest stretch. */
export function nearestOn(path: Path, place: Readonly<Vector3>): { next: number; distance: number } {
  let nearest = { next: path.length - 1, distance: Infinity }
  for (let next = 1; next < path.length; next++) {
    const from = path[next - 1]
    const x = path[next][0] - from[0]
    const z = path[next][2] - from[2]
    const share = clamp(((place[0] - from[0]) * x + (place[2] - from[2]) * z) / (x * x + z * z || 1))
    const distance = levelDistance(place, [from[0] + share * x, 0, from[2] + share * z])
    if (distance < nearest.distance) nearest = { next, distance }
  }
  return nearest
}

function lengthOf(path: Path): number {
  return path.reduce((sum, point, at) => sum + (at > 0 ? levelDistance(path[at - 1], point) : 0), 0)
}
