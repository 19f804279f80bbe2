import { vec2, vec3 } from 'gl-matrix'
import { defineSystem, not, Time, Transform, type Entity, type World } from 'skerry/core'
import { Intent } from '../motion/intent.ts'
import { WalkSystem } from '../motion/walk/walk-system.ts'
import { Walker } from '../motion/walk/walker.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { Destination, Route } from './destination.ts'
import { cutShort, finish, follow, metresTo, PASSED } from './follow.ts'
import { Passage } from './passage.ts'
import { beginSearch, continueSearch } from './search.ts'

/** Places that all searches together may try in a tick, which takes a millisecond or two. Short cuts get what is left. */
const BUDGET = 4000
/** Searches that are under way at once, since each holds memory. Short ones finish in their first turn, and never wait. */
const MOST_SEARCHES = 8
/** Ticks between a walker's looks for a short cut. */
const SHORT_CUT_TICKS = 6
/** The share of the distance that is left by which a goal may move, and the way still serves. */
const GOAL_DRIFT = 0.2

/** Finds the way to each Destination, within a budget for each tick, and writes the Intent that follows it. */
export const NavigationSystem = defineSystem({
  name: 'NavigationSystem',
  before: [WalkSystem],
  checks: [Walker, Destination],
  touches: true,
  run(world) {
    for (const entity of world.query(Route, not(Destination))) release(world, entity)
    const entities = world.query(Destination, Walker, Transform)
    if (entities.length === 0) return
    for (const entity of entities) review(world, entity)

    const solids = solidsOf(world)
    const { tick } = world.resource(Time)
    const { status, swims } = world.store(Destination)
    let left = BUDGET
    const spend = (entity: Entity, work: (passage: Passage) => void): void => {
      if (left <= 0) return
      const maySwim = swims[entity] || world.store(Walker).state[entity] === 'swimming'
      const passage = new Passage(world, entity, maySwim, solids)
      work(passage)
      left -= passage.work
    }
    const waiting = entities.filter((entity) => status[entity] === 'searching')
    // They take turns at going first.
    waiting.push(...waiting.splice(0, tick % waiting.length))
    const underWay = waiting.filter((entity) => world.store(Route).search[entity]).length
    for (const [index, entity] of waiting.entries()) {
      const share = left / Math.min(waiting.length - index, MOST_SEARCHES)
      spend(entity, (passage) => search(world, entity, passage, share, underWay + index < MOST_SEARCHES))
    }
    for (const [index, entity] of entities.entries()) {
      const { way } = world.store(Route)
      if (way[entity].length > 1 && (tick + index) % SHORT_CUT_TICKS === 0)
        spend(entity, (passage) => cutShort(world, entity, passage))
      follow(world, entity)
    }
  },
})

/** One whose Destination is taken away stops, unless something else has steered it since. */
function release(world: World, entity: Entity): void {
  const isOurs =
    world.has(entity, Intent) && vec2.exactEquals(world.get(entity, Intent).move, world.get(entity, Route).move)
  if (isOurs && world.get(entity, Route).wasPlayers) world.remove(entity, Intent)
  else if (isOurs) world.set(entity, Intent, { move: [0, 0] })
  world.remove(entity, Route)
}

/** Has it search again if its goal has moved by much, or it has been moved from where it arrived. */
function review(world: World, entity: Entity): void {
  const { position, within, status } = world.get(entity, Destination)
  if (!world.has(entity, Route))
    world.add(entity, Route.with({ goal: position, wasPlayers: !world.has(entity, Intent) }))
  if (!world.has(entity, Intent)) world.add(entity, Intent)
  const distance = metresTo(world, entity, position)
  const allowed = status === 'following' || status === 'searching' ? Math.max(within, GOAL_DRIFT * distance) : within
  const hasMoved = vec3.distance(position, world.store(Route).goal[entity]) > allowed
  if (!hasMoved && !(status === 'arrived' && distance > 2 * within + PASSED)) return
  world.set(entity, Route, { goal: position, search: undefined, setbacks: 0 })
  world.set(entity, Destination, { status: 'searching' })
}

function search(world: World, entity: Entity, passage: Passage, work: number, mayKeep: boolean): void {
  const { position, within } = world.get(entity, Destination)
  const { search: old, setbacks } = world.get(entity, Route)
  // A way starts from a floor, or from the water.
  if (!old && !world.store(Walker).grounded[entity] && world.store(Walker).state[entity] !== 'swimming') return
  const search = old ?? beginSearch(passage, position, within, setbacks)
  const way = search ? continueSearch(search, passage, passage.work + work) : 'none'
  if (!old) world.set(entity, Route, { goal: position })
  if (way === 'none') return finish(world, entity, 'unreachable')
  // It stands while it waits, since the way will start from here.
  const kept = !way && (old || mayKeep) ? search : undefined
  world.set(entity, Route, { search: kept, way: way?.reverse() ?? [], nearest: Infinity, waited: 0 })
  if (way) world.set(entity, Destination, { status: 'following' })
}
