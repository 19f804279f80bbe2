import { constant } from '@skerry/core/internal'
import { vec2, vec3 } from 'gl-matrix'
import { defineSystem, not, Time, Transform, type Entity, type World } from 'skerry/core'
import { Intent } from '../motion/intent.ts'
import { WalkSystem } from '../motion/walk/walk-system.ts'
import { Walker } from '../motion/walk/walker.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { Destination, Route } from './destination.ts'
import { follow, PASSED, replan } from './follow.ts'
import { levelDistance } from './goal.ts'
import { obstaclesRound } from './obstacles.ts'
import { Passage } from './passage.ts'
import { plan } from './planning.ts'
import type { NavigationScene } from './scene.ts'

/** The share of the distance that is left by which a goal may move, and the path still serves. */
const GOAL_DRIFT = 0.2
/** Ticks between the looks of one that found no way at what stands round it. */
const RETRY_TICKS = 30

/** Finds a path to each Destination, within a budget for each tick, and writes the Intent that follows it. */
export const NavigationSystem = defineSystem({
  name: 'NavigationSystem',
  before: [WalkSystem],
  checks: [Walker, Destination],
  touches: true,
  run(world) {
    for (const entity of world.query(Route, not(Destination))) release(world, entity)
    const entities = world.query(Destination, Walker, Transform)
    if (entities.length === 0) return
    for (const entity of world.query(Destination, Walker, not(Route))) begin(world, entity)
    for (const entity of world.query(Destination, Walker, not(Intent))) world.add(entity, Intent)
    const scene = sceneOf(world)
    for (let index = 0; index < entities.length; index++) review(scene, entities[index], scene.tick + index)
    plan(scene, entities)
    for (let index = 0; index < entities.length; index++) follow(scene, entities[index], scene.tick + index)
  },
})

function sceneOf(world: World): NavigationScene {
  const { tick, delta } = world.resource(Time)
  const solids = solidsOf(world)
  const passage = new Passage(world, solids)
  const routes = world.store(Route)
  const destinations = world.store(Destination)
  const walkers = world.store(Walker)
  const positions = world.store(Transform).position
  const moves = world.store(Intent).move
  const passageFor = (entity: Entity): Passage =>
    passage.serve(
      entity,
      destinations.swims[entity] || walkers.state[entity] === 'swimming',
      routes.setbacks[entity] > 0,
    )
  return { world, tick, delta, solids, routes, destinations, walkers, positions, moves, passage, passageFor }
}

function begin(world: World, entity: Entity): void {
  world.add(
    entity,
    Route.with({ goal: world.get(entity, Destination).position, wasPlayers: !world.has(entity, Intent) }),
  )
}

/** One whose Destination is taken away stops, unless something else has steered it since. */
function release(world: World, entity: Entity): void {
  const isOurs =
    world.has(entity, Intent) && vec2.exactEquals(world.get(entity, Intent).move, world.get(entity, Route).move)
  if (isOurs && world.get(entity, Route).wasPlayers) world.remove(entity, Intent)
  else if (isOurs) world.set(entity, Intent, { move: [0, 0] })
  world.remove(entity, Route)
}

/** Has it plan again where that is needed. `turn` spreads the walkers' retries over the ticks. */
function review(scene: NavigationScene, entity: Entity, turn: number): void {
  const { world, routes, destinations } = scene
  const status = destinations.status[entity]
  const position = destinations.position[entity]
  const within = destinations.within[entity]
  const distance = levelDistance(scene.positions[entity], position)
  const drift = vec3.distance(position, routes.goal[entity])
  const pending = routes.pending[entity]
  // After a load, these are plain objects again.
  if (pending) constant(pending)

  if (pending && drift > Math.max(within, distance)) {
    // The goal is another one altogether, so the search for the old one is of no use.
    routes.pending[entity] = undefined
    routes.triedUntil[entity] = -1
  }
  const allowed = status === 'following' || status === 'searching' ? Math.max(within, GOAL_DRIFT * distance) : within
  const isAway = drift > allowed || (status === 'arrived' && distance > 2 * within + PASSED)
  if (isAway && status !== 'following' && status !== 'searching')
    world.set(entity, Destination, { status: 'searching' })
  if (isAway && !routes.isPlanning[entity]) routes.setbacks[entity] = 0
  if (isAway || status === 'searching' || (status === 'following' && !routes.path[entity])) replan(scene, entity)
  else if (status === 'unreachable' && !routes.isPlanning[entity] && turn % RETRY_TICKS === 0)
    if (obstaclesRound(scene, entity) !== routes.obstacles[entity]) replan(scene, entity)
  if (status === 'searching' && routes.setbacks[entity] > 0) routes.path[entity] = undefined
}
