import { vec2, vec3 } from 'gl-matrix'
import { defineSystem, not, Time, Transform, type Entity, type Vector2, type Vector3, type World } from 'skerry/core'
import { Intent } from '../motion/intent.ts'
import { WalkSystem } from '../motion/walk/walk-system.ts'
import { Walker } from '../motion/walk/walker.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { Arrived, Destination, Route, Unreachable } from './destination.ts'
import { Passage } from './passage.ts'
import { beginSearch, continueSearch } from './search.ts'

/** Places that all searches together may try in a tick, which takes a millisecond or two. Short cuts get what is left. */
const BUDGET = 4000
/** Searches that are under way at once, since each holds memory. Short ones finish in their first turn, and never wait. */
const MOST_SEARCHES = 8
/** Ticks between a walker's looks for a short cut, and the metres of the longest. */
const [SHORT_CUT_TICKS, LONGEST_CUT] = [6, 20]
/** Metres from a point of the way at which it turns to the next. */
const PASSED = 0.25
/** Ticks of its full speed from the end at which it begins to slow. */
const BRAKING_TICKS = 14
/** Seconds without headway after which it looks for another way, and how often before it gives up. */
const [PATIENCE, MOST_SETBACKS] = [1.5, 4]

/** Finds the way to each Destination, within a budget for each tick, and writes the Intent that follows it. */
export const NavigationSystem = defineSystem({
  name: 'NavigationSystem',
  before: [WalkSystem],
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
      const passage = new Passage(
        world,
        entity,
        swims[entity] || world.store(Walker).state[entity] === 'swimming',
        solids,
      )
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

function metresTo(world: World, entity: Entity, [x, , z]: Readonly<Vector3>): number {
  const position = world.store(Transform).position[entity]
  return Math.hypot(x - position[0], z - position[2])
}

/** Has it search again if its goal has moved by much, or it has been moved from where it arrived. */
function review(world: World, entity: Entity): void {
  const { position, within, status } = world.get(entity, Destination)
  if (!world.has(entity, Route))
    world.add(entity, Route.with({ goal: position, wasPlayers: !world.has(entity, Intent) }))
  if (!world.has(entity, Intent)) world.add(entity, Intent)
  const distance = metresTo(world, entity, position)
  const allowed = status === 'following' || status === 'searching' ? Math.max(within, distance / 5) : within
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

function finish(world: World, entity: Entity, status: 'arrived' | 'unreachable'): void {
  world.set(entity, Route, { search: undefined, way: [], setbacks: 0 })
  world.set(entity, Destination, { status })
  world.emit(status === 'arrived' ? Arrived : Unreachable, { entity })
}

/** Drops the next point if it can walk straight to the one after. */
function cutShort(world: World, entity: Entity, passage: Passage): void {
  const { way, nearest } = world.store(Route)
  const [x, y, z] = way[entity].at(-2)!
  if (metresTo(world, entity, [x, y, z]) > LONGEST_CUT) return
  if (!(Math.abs(passage.arrival(passage.body.feet, x, z) - y) < passage.body.step)) return
  way[entity].pop()
  nearest[entity] = Infinity
}

function follow(world: World, entity: Entity): void {
  const { way, nearest, waited, setbacks } = world.store(Route)
  const { position, within, status } = world.get(entity, Destination)
  const { delta } = world.resource(Time)
  const points = way[entity]
  const stride = world.store(Walker).speed[entity] * delta
  while (points.length > 1 && metresTo(world, entity, points.at(-1)!) < PASSED + stride) {
    points.pop()
    nearest[entity] = Infinity
  }
  const isLast = points.length === 1 && status === 'following'
  if (isLast && metresTo(world, entity, position) <= within) finish(world, entity, 'arrived')
  // The last point is only near the goal, which may also have moved a little.
  const next =
    way[entity].length === 0
      ? undefined
      : isLast && metresTo(world, entity, points[0]) < 2 * PASSED + stride
        ? position
        : points.at(-1)
  let move: Vector2 = [0, 0]
  if (next) {
    if (next === position) points[0] = position
    const [x, , z] = world.store(Transform).position[entity]
    const distance = metresTo(world, entity, next)
    move = vec2.normalize(move, [next[0] - x, next[2] - z]) as Vector2
    // It slows for the end, so as not to glide past.
    if (isLast) vec2.scale(move, move, Math.min(1, metresTo(world, entity, position) / (BRAKING_TICKS * stride)))
    waited[entity] = distance < nearest[entity] - stride ? 0 : waited[entity] + delta
    if (waited[entity] === 0) nearest[entity] = distance
    if (waited[entity] > PATIENCE && status === 'following') {
      if (++setbacks[entity] > MOST_SETBACKS) finish(world, entity, 'unreachable')
      else world.set(entity, Destination, { status: 'searching' })
    }
  }
  vec2.copy(world.store(Intent).move[entity], move)
  vec2.copy(world.store(Route).move[entity], move)
}
