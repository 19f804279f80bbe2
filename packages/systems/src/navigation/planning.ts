// Shares out a tick's work among the walkers that wait for a path.
import { constant } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import type { Entity, Vector3 } from 'skerry/core'
import { addTo } from '../lists.ts'
import { Destination, STRAIGHT_TRY } from './destination.ts'
import { finish } from './follow.ts'
import { goalAt, lastStretch, levelDistance, type Goal } from './goal.ts'
import type { Passage } from './passage.ts'
import { borrowed, nearestOn, straightened, type Path } from './paths.ts'
import type { NavigationScene } from './scene.ts'
import { beginSearch, continueSearch, type Search } from './search.ts'

/** Places that all together may try in a tick, which takes a millisecond or two. */
const BUDGET = 4000
/** The work that a search has done when it leaves the first queue. Each later queue is for this many times as much. */
const FIRST_QUEUE = 1000
const QUEUE_GROWTH = 4
/** The latest paths that a walker tries to borrow. */
const MOST_LENDERS = 32
/** Metres within which one that has the same goal shares a failure. */
const NEIGHBOURLY = 60

/**
 * It is a multilevel feedback queue. Quick tries come first: a straight walk, and the paths that others have found.
 * Searches then queue by the work that they have done, and each queue has an equal share. So a hopeless search never
 * holds up a short one, and of many long ones a few finish soon, and lend their paths to the rest.
 */
export function plan(scene: NavigationScene, entities: readonly Entity[]): void {
  const { routes, passage, tick } = scene
  const waiting = entities.filter((entity) => routes.isPlanning[entity])
  if (waiting.length === 0) return
  // They take turns at going first.
  const rotated = waiting.map((_, at) => waiting[(at + tick * MOST_LENDERS) % waiting.length])
  const lenders = entities.filter((entity) => routes.path[entity] && routes.foundAt[entity] >= 0)
  const latest = lenders.sort((a, b) => routes.foundAt[b] - routes.foundAt[a]).slice(0, MOST_LENDERS)
  const hasSearches = waiting.some((entity) => routes.pending[entity])
  for (const entity of rotated) if (passage.work < (hasSearches ? 0.6 : 1) * BUDGET) tryQuickly(scene, entity, latest)

  const queues = queuesOf(scene, waiting)
  for (const [index, queue] of queues.entries()) {
    const limit = passage.work + (BUDGET - passage.work) / (queues.length - index)
    for (const entity of queue)
      if (passage.work < limit && routes.pending[entity]) search(scene, entity, limit, waiting)
  }
  // What a queue has left over goes to the shortest search.
  for (const entity of queuesOf(scene, waiting).flat())
    while (passage.work < BUDGET && routes.pending[entity]) search(scene, entity, BUDGET, waiting)
}

function rankOf({ work }: Search): number {
  let rank = 0
  while (work >= limitOf(rank)) rank++
  return rank
}

function limitOf(rank: number): number {
  let limit = FIRST_QUEUE
  for (let step = 0; step < rank; step++) limit *= QUEUE_GROWTH
  return limit
}

/** The least worked first. In each, the one that is furthest on goes first. */
function queuesOf({ routes: { pending } }: NavigationScene, waiting: Entity[]): Entity[][] {
  const queues = new Map<number, Entity[]>()
  for (const entity of waiting) if (pending[entity]) addTo(queues, rankOf(pending[entity]), entity)
  const ranked = [...queues].sort(([a], [b]) => a - b)
  return ranked.map(([, queue]) => queue.sort((a, b) => pending[b]!.work - pending[a]!.work))
}

function tryQuickly(scene: NavigationScene, entity: Entity, lenders: Entity[]): void {
  const { routes, destinations, walkers, tick } = scene
  const since = routes.triedUntil[entity]
  const isFirstTry = since < 0
  if (!isFirstTry && !(routes.foundAt[lenders[0]] >= since)) return
  // A path starts from a floor, or from the water.
  if (!walkers.grounded[entity] && walkers.state[entity] !== 'swimming') return
  routes.triedUntil[entity] = tick
  const passage = scene.passageFor(entity)
  const position = destinations.position[entity]
  const goal = goalAt(passage, position, destinations.within[entity])
  if (!goal) {
    vec3.copy(routes.goal[entity], position)
    return finish(scene, entity, 'unreachable')
  }
  const offered = lenders.filter((lender) => routes.foundAt[lender] >= since)
  const path = (isFirstTry ? ownWay(scene, passage, goal) : undefined) ?? othersWay(scene, passage, goal, offered)
  if (path || !routes.pending[entity]) vec3.copy(routes.goal[entity], position)
  if (path) adopt(scene, entity, path, 1)
  else routes.pending[entity] ??= beginSearch(passage.body.feet, goal, routes.setbacks[entity])
}

/** Straight there, or along its old path if the goal has only moved. */
function ownWay({ routes }: NavigationScene, passage: Passage, goal: Goal): Path | undefined {
  const { feet, entity } = passage.body
  const end = levelDistance(feet, goal.place) <= STRAIGHT_TRY + goal.within && lastStretch(passage, feet, goal)
  if (end) return [[...feet], end]
  const old = routes.path[entity]
  return old && borrowed(passage, old.slice(routes.next[entity] - 1), goal)
}

/** One that has been stuck trusts no path but its own. */
function othersWay({ routes }: NavigationScene, passage: Passage, goal: Goal, lenders: Entity[]): Path | undefined {
  if (lenders.length === 0 || routes.setbacks[passage.body.entity] > 0) return undefined
  const { profile } = passage
  const limit = passage.work + FIRST_QUEUE
  for (const lender of lenders) {
    const lent = routes.profile[lender] === profile && passage.work < limit ? routes.path[lender] : undefined
    const path = lent && borrowed(passage, lent, goal)
    if (path) return path
  }
  return undefined
}

/** Goes on until the tick's work reaches a limit, or the search leaves its queue. */
function search(scene: NavigationScene, entity: Entity, limit: number, waiting: Entity[]): void {
  const { routes, tick } = scene
  const pending = routes.pending[entity]!
  const passage = scene.passageFor(entity)
  const result = continueSearch(
    pending,
    passage,
    Math.min(limit - passage.work, limitOf(rankOf(pending)) - pending.work),
  )
  if (result === 'none') return fail(scene, entity, pending.start, waiting)
  if (!Array.isArray(result)) return void (routes.pending[entity] = result)
  const path = straightened(passage, result)
  // It may have walked on meanwhile.
  adopt(scene, entity, path, nearestOn(path, passage.body.feet).next)
  routes.foundAt[entity] = tick
  routes.profile[entity] = passage.profile
}

function adopt({ world, routes, destinations }: NavigationScene, entity: Entity, path: Path, next: number): void {
  routes.path[entity] = constant(path)
  routes.next[entity] = next
  routes.isPlanning[entity] = false
  routes.pending[entity] = undefined
  routes.foundAt[entity] = -1
  routes.nearest[entity] = Infinity
  routes.waited[entity] = 0
  if (destinations.status[entity] !== 'following') world.set(entity, Destination, { status: 'following' })
}

/** Those that have the same goal, and can walk to where this search began, have no way either. */
function fail(scene: NavigationScene, entity: Entity, start: Readonly<Vector3>, waiting: Entity[]): void {
  const { routes, destinations, positions } = scene
  const { profile } = scene.passageFor(entity)
  const isAlike = (other: Entity): boolean => {
    const hasSameGoal = vec3.exactEquals(routes.goal[other], routes.goal[entity])
    if (!hasSameGoal || destinations.within[other] !== destinations.within[entity]) return false
    if (levelDistance(positions[other], start) > NEIGHBOURLY) return false
    const passage = scene.passageFor(other)
    return passage.profile === profile && passage.joins(passage.body.feet, start)
  }
  for (const other of waiting)
    if (routes.pending[other] && (other === entity || isAlike(other))) finish(scene, other, 'unreachable')
}
