import type { Vector3 } from 'skerry/core'
import { levelLength } from '../lattice.ts'
import type { Passage } from './passage.ts'

/** The share of `within` that a way ends at, so that a walker which stops short has still arrived. */
const WELL_WITHIN = 0.9
/** Metres between floors, at least. */
export const STOREY = 1.5
export const AROUND = [-1, 0, 1].flatMap((east) => [-1, 0, 1].map((south) => [east, south])).filter(([x, z]) => x || z)

export interface Goal {
  /** On its floor. */
  readonly place: Readonly<Vector3>
  /** Metres from it that will do. */
  readonly within: number
}

/** Undefined if there is nowhere to stand near it. */
export function goalAt(passage: Passage, [x, y, z]: Readonly<Vector3>, within: number): Goal | undefined {
  for (const [east, south] of [[0, 0], ...AROUND]) {
    const reach = (WELL_WITHIN * within) / (levelLength(east, south) || 1)
    const height = passage.standingAt([x + east * reach, y, z + south * reach])
    if (!Number.isNaN(height)) return { place: [x, height, z], within }
  }
  return undefined
}

/** Where a straight walk toward a goal comes near enough, if nothing is in the way. The floor below it will not do. */
export function lastStretch(passage: Passage, from: Readonly<Vector3>, { place, within }: Goal): Vector3 | undefined {
  const distance = levelDistance(from, place)
  const share = Math.max(0, 1 - (WELL_WITHIN * within) / (distance || 1))
  const x = from[0] + share * (place[0] - from[0])
  const z = from[2] + share * (place[2] - from[2])
  const end: Vector3 = [x, passage.arrival(from, x, z), z]
  if (Number.isNaN(end[1])) return undefined
  if (Math.abs(end[1] - place[1]) < STOREY / 2) return end
  // It may be on a slope that leads there, or at the foot of something that the goal is on the edge of.
  const onward = passage.arrival(end, place[0], place[2])
  const isNear = Number.isNaN(onward)
    ? Math.abs(end[1] - place[1]) < Math.max(STOREY, within)
    : Math.abs(onward - place[1]) < STOREY
  return isNear ? end : undefined
}

export function levelDistance(one: Readonly<Vector3>, other: Readonly<Vector3>): number {
  return levelLength(one[0] - other[0], one[2] - other[2])
}
