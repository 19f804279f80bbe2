// A* (Hart, Nilsson and Raphael, 1968) on a lattice through the start. A coarse lattice is tried first, as it is quick and
// reaches far; finer ones find doors and ledges. Its state is plain data, so it can stop, be saved, and go on.
import type { Vector3 } from 'skerry/core'
import { pop, push } from './heap.ts'
import type { Passage } from './passage.ts'

/** Metres between a lattice's points, the most points that it visits, and the distances to the goal that it suits. */
const LATTICES = [
  { cell: 24, points: 4000, from: 300, to: Infinity },
  { cell: 6, points: 8000, from: 40, to: 6000 },
  { cell: 1.5, points: 10_000, from: 0, to: 1500 },
  { cell: 0.5, points: 8000, from: 0, to: 500 },
]
/** Weighting the distance that is left finds a way far sooner, and one at most this many times too long. */
const GREED = 1.3
/** Metres between floors, at least. */
const STOREY = 1.5
/** The share of `within` that a way ends at, so that a walker which stops short has still arrived. */
const WELL_WITHIN = 0.9
/** Metres within which a straight walk from the start is tried first. */
const STRAIGHT_TRY = 30
const AROUND = [-1, 0, 1].flatMap((east) => [-1, 0, 1].map((south) => [east, south])).filter(([x, z]) => x || z)

export interface Search {
  start: Vector3
  goal: Vector3
  /** Metres from the goal that will do. */
  within: number
  lattice: number
  /** Five numbers for each point that has been reached: its column, row and height, the metres to it, and the point before. */
  points: number[]
  /** The points by their places. */
  seen: Map<number, number>
  /** A heap of those yet to be left. */
  open: number[]
}

const COLUMN = 0
const ROW = 1
const HEIGHT = 2
const METRES = 3
const BEFORE = 4
const POINT = 5

/** `finer` skips that many of the coarser lattices. Undefined if there is nowhere to stand near the goal. */
export function beginSearch(
  passage: Passage,
  [x, y, z]: Readonly<Vector3>,
  within: number,
  finer = 0,
): Search | undefined {
  const spots = [[0, 0], ...AROUND].map(([east, south]) => {
    const reach = (WELL_WITHIN * within) / (Math.hypot(east, south) || 1)
    return passage.standingAt([x + east * reach, y, z + south * reach])
  })
  const height = spots.find((spot) => !Number.isNaN(spot))
  if (height === undefined) return undefined
  const start: Vector3 = [...passage.body.feet]
  const distance = Math.hypot(x - start[0], z - start[2])
  const lattice = Math.min(LATTICES.findIndex(({ from }) => distance >= from) + finer, LATTICES.length - 1)
  return { start, goal: [x, height, z], within, lattice, ...onlyTheStart(start) }
}

function onlyTheStart(start: Vector3): Pick<Search, 'points' | 'seen' | 'open'> {
  return { points: [0, 0, start[1], 0, -1], seen: new Map([[0, 0]]), open: [0, 0] }
}

/** Starts again on the next finer lattice. False if there is none that suits the distance. */
function refine(search: Search): boolean {
  const { start, goal } = search
  search.lattice++
  if (!(LATTICES[search.lattice]?.to > Math.hypot(goal[0] - start[0], goal[2] - start[2]))) return false
  Object.assign(search, onlyTheStart(start))
  return true
}

/** Goes on until the passage has done this much work. Gives the way, 'none', or undefined if it needs longer. */
export function continueSearch(search: Search, passage: Passage, work: number): Vector3[] | 'none' | undefined {
  while (passage.work < work) {
    if (search.open.length > 0 && search.points.length < POINT * LATTICES[search.lattice].points) {
      const way = leave(search, passage, pop(search.open))
      if (way) return way
    } else if (!refine(search)) return 'none'
  }
  return undefined
}

function placeOf({ start, points, lattice }: Search, point: number): Vector3 {
  const { cell } = LATTICES[lattice]
  return [start[0] + cell * points[point + COLUMN], points[point + HEIGHT], start[2] + cell * points[point + ROW]]
}

/** Reaches out from a point to those round it. Gives the whole way if the goal is among them. */
function leave(search: Search, passage: Passage, point: number): Vector3[] | undefined {
  const { goal, points, seen, open } = search
  const { cell } = LATTICES[search.lattice]
  const here = placeOf(search, point)
  const end = lastStretch(search, passage, here, point === 0 ? Math.max(STRAIGHT_TRY, cell) : 1.5 * cell)
  if (end) return [...wayTo(search, point), end]
  for (const [east, south] of AROUND) {
    const column = points[point + COLUMN] + east
    const row = points[point + ROW] + south
    const x = here[0] + cell * east
    const z = here[2] + cell * south
    // Only among solids can there be another floor over a place that is known.
    const known = seen.get(keyOf(column, row, 0))
    const step = cell * Math.hypot(east, south)
    if (known !== undefined && Math.abs(points[known + HEIGHT] - here[1]) < Math.max(STOREY, step)) continue
    const height = passage.arrival(here, x, z)
    const key = keyOf(column, row, known === undefined ? 0 : Math.round((height - points[known + HEIGHT]) / STOREY))
    if (Number.isNaN(height) || seen.has(key)) continue
    const metres = points[point + METRES] + Math.hypot(step, height - here[1])
    seen.set(key, points.length)
    push(open, metres + GREED * Math.hypot(goal[0] - x, goal[1] - height, goal[2] - z), points.length)
    points.push(column, row, height, metres, point)
  }
  passage.work++
  return undefined
}

/** Where a straight walk toward the goal comes near enough, if it is no further than `reach` and nothing is in the way. */
function lastStretch({ goal, within }: Search, passage: Passage, from: Vector3, reach: number): Vector3 | undefined {
  const distance = Math.hypot(goal[0] - from[0], goal[2] - from[2])
  if (distance > reach + within) return undefined
  const share = Math.max(0, 1 - (WELL_WITHIN * within) / (distance || 1))
  const x = from[0] + share * (goal[0] - from[0])
  const z = from[2] + share * (goal[2] - from[2])
  const height = passage.arrival(from, x, z)
  return Math.abs(height - goal[1]) < STOREY + within ? [x, height, z] : undefined
}

function wayTo(search: Search, last: number): Vector3[] {
  const way: Vector3[] = []
  for (let point = last; point > 0; point = search.points[point + BEFORE]) way.push(placeOf(search, point))
  return way.reverse()
}

function keyOf(column: number, row: number, storey: number): number {
  return (storey * 2 ** 15 + row) * 2 ** 15 + column
}
