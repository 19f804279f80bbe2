// A* (Hart, Nilsson and Raphael, 1968) on a lattice through the start. A coarse lattice is tried first, as it is quick and
// reaches far; finer ones find doors and ledges.
import { constant } from '@skerry/core/internal'
import type { Vector3 } from 'skerry/core'
import { levelLength } from '../lattice.ts'
import { AROUND, lastStretch, levelDistance, STOREY, type Goal } from './goal.ts'
import { pop, push } from './heap.ts'
import type { Passage } from './passage.ts'

/** Metres between a lattice's points, the most points that it visits, and the distances to the goal that it suits. */
const LATTICES = [
  { cell: 24, points: 4000, from: 300, to: Infinity },
  { cell: 6, points: 8000, from: 15, to: 6000 },
  { cell: 1.5, points: 10_000, from: 0, to: 1500 },
  { cell: 0.5, points: 8000, from: 0, to: 500 },
]
/** Weighting the distance that is left finds a way far sooner, and one at most this many times too long. */
const GREED = 1.3

/**
 * A search as it stands between two ticks. It never changes, and each turn makes a new one that shares its points. So a
 * snapshot keeps it for nothing, however large it has grown.
 */
export interface Search {
  readonly start: Readonly<Vector3>
  readonly goal: Goal
  readonly lattice: number
  /** The points that each turn has reached, and how many of all those have been left again. */
  readonly reached: readonly (readonly number[])[]
  readonly left: number
  /** All that it has cost. */
  readonly work: number
}

/** The numbers of a point. `BEFORE` is where those of the point that led to it start. */
const COLUMN = 0
const ROW = 1
const HEIGHT = 2
const METRES = 3
const BEFORE = 4
const LEVEL = 5
const POINT = 6

/** `finer` skips that many of the coarser lattices. */
export function beginSearch(start: Readonly<Vector3>, goal: Goal, finer = 0): Search {
  const suited = LATTICES.findIndex(({ from }) => levelDistance(start, goal.place) >= from)
  const lattice = Math.min(suited + finer, LATTICES.length - 1)
  return constant({ start: [start[0], start[1], start[2]], goal, lattice, reached: [], left: 0, work: 0 })
}

/** For the latest of each line of searches. After a restore or a load, one is worked out again from its points. */
const frontiers = new WeakMap<Search, Frontier>()

/** Goes on for so much work. Gives the way from its start, 'none', or the search as it then stands. */
export function continueSearch(search: Search, passage: Passage, work: number): Vector3[] | 'none' | Search {
  const workBefore = passage.work
  let frontier = frontiers.get(search) ?? new Frontier(search)
  frontiers.delete(search)
  while (passage.work < workBefore + work) {
    if (frontier.isOpen) {
      const way = frontier.expand(passage)
      if (way) return way
      continue
    }
    const lattice = frontier.search.lattice + 1
    if (!(LATTICES[lattice]?.to > levelDistance(search.start, search.goal.place))) return 'none'
    frontier = new Frontier({ ...search, lattice, reached: [], left: 0 })
  }
  const next = frontier.pause(search.work + passage.work - workBefore)
  frontiers.set(next, frontier)
  return next
}

class Frontier {
  search: Search
  readonly #cell: number
  readonly #points: number[] = []
  /** The points by their places, and a heap of those that are yet to be left. */
  readonly #seen = new Map<number, number>()
  readonly #open: number[] = []
  #left = 0
  /** How many of the points' numbers the search has. */
  #kept: number

  /** Goes through the same steps again, without trying the ground. */
  constructor(search: Search) {
    this.search = search
    this.#cell = LATTICES[search.lattice].cell
    this.#add(0, 0, search.start[1], 0, -1, 0)
    const known = search.reached.flat()
    for (let at = 0; this.#left < search.left; this.#left++) {
      const point = pop(this.#open)
      for (; known[at + BEFORE] === point; at += POINT)
        this.#add(known[at + COLUMN], known[at + ROW], known[at + HEIGHT], known[at + METRES], point, known[at + LEVEL])
    }
    this.#kept = this.#points.length
  }

  get isOpen(): boolean {
    return this.#open.length > 0 && this.#points.length < POINT * LATTICES[this.search.lattice].points
  }

  pause(work: number): Search {
    const reached = [...this.search.reached, constant(this.#points.slice(this.#kept))]
    this.#kept = this.#points.length
    this.search = constant({ ...this.search, reached, left: this.#left, work })
    return this.search
  }

  /** Reaches out from the most promising point to those round it. Gives the whole way if the goal is among them. */
  expand(passage: Passage): Vector3[] | undefined {
    const points = this.#points
    const cell = this.#cell
    const { goal } = this.search
    const point = pop(this.#open)
    const here = this.#placeOf(point)
    this.#left++
    passage.work++
    const end = levelDistance(here, goal.place) <= 1.5 * cell + goal.within && lastStretch(passage, here, goal)
    if (end) return [...this.#wayTo(point), end]
    for (const [east, south] of AROUND) {
      const column = points[point + COLUMN] + east
      const row = points[point + ROW] + south
      // Only among solids can there be another floor over a place that is known.
      const known = this.#seen.get(keyOf(column, row, 0))
      const step = cell * levelLength(east, south)
      if (known !== undefined && Math.abs(points[known + HEIGHT] - here[1]) < Math.max(STOREY, step)) continue
      const height = passage.arrival(here, here[0] + cell * east, here[2] + cell * south)
      const level = known === undefined ? 0 : Math.round((height - points[known + HEIGHT]) / STOREY)
      if (Number.isNaN(height) || this.#seen.has(keyOf(column, row, level))) continue
      this.#add(column, row, height, points[point + METRES] + levelLength(step, height - here[1]), point, level)
    }
    return undefined
  }

  #add(column: number, row: number, height: number, metres: number, before: number, level: number): void {
    const point = this.#points.length
    const { place } = this.search.goal
    this.#points.push(column, row, height, metres, before, level)
    this.#seen.set(keyOf(column, row, level), point)
    const left = levelLength(levelDistance(this.#placeOf(point), place), place[1] - height)
    push(this.#open, metres + GREED * left, point)
  }

  #placeOf(point: number): Vector3 {
    const points = this.#points
    const { start } = this.search
    return [
      start[0] + this.#cell * points[point + COLUMN],
      points[point + HEIGHT],
      start[2] + this.#cell * points[point + ROW],
    ]
  }

  #wayTo(last: number): Vector3[] {
    const way: Vector3[] = []
    for (let point = last; point >= 0; point = this.#points[point + BEFORE]) way.push(this.#placeOf(point))
    return way.reverse()
  }
}

function keyOf(column: number, row: number, level: number): number {
  return (level * 2 ** 15 + row) * 2 ** 15 + column
}
