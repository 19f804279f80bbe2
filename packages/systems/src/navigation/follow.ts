// How a walker keeps to a path that has been found.
import { vec3 } from 'gl-matrix'
import { clamp, type Entity, type Vector3 } from 'skerry/core'
import { levelLength } from '../lattice.ts'
import { Arrived, Destination, Unreachable } from './destination.ts'
import { levelDistance, STOREY } from './goal.ts'
import { obstaclesRound } from './obstacles.ts'
import { isSlender } from './passage.ts'
import type { NavigationScene } from './scene.ts'

/** Metres from a point of the path at which it turns to the next. */
export const PASSED = 0.25
/** Metres from one at which a walker that is jostled turns to the next, if it can get there. */
const CROWDED_PASS = 4
/** Metres from its goal that always count as there. It slows as it nears that, so it never stands on it exactly. */
const ON_THE_SPOT = 0.02
/** Ticks of its full speed from the end at which it begins to slow. */
const BRAKING_TICKS = 14
/** Metres under a point of the path at which it has not reached that. */
const STEP_SLACK = 0.3
/** Seconds without headway after which it looks for another way, and after which one in a crowd looks whether it needs to. */
const PATIENCE = 1.5
const QUEUE_PATIENCE = 0.7
/** How often it does that before it gives up. */
const MOST_SETBACKS = 4
/** Ticks between its looks ahead. */
const LOOK_TICKS = 8
/** Seconds of its speed that it looks ahead for trunks, and the metres that it keeps from one. */
const FORESIGHT = 0.5
const ELBOW_ROOM = 0.1

export function finish(scene: NavigationScene, entity: Entity, status: 'arrived' | 'unreachable'): void {
  const { world, routes, destinations } = scene
  routes.isPlanning[entity] = false
  routes.pending[entity] = undefined
  routes.path[entity] = undefined
  routes.setbacks[entity] = 0
  if (status === 'unreachable') routes.obstacles[entity] = obstaclesRound(scene, entity)
  // A second try that fails is no news.
  if (destinations.status[entity] === status) return
  world.set(entity, Destination, { status })
  world.emit(status === 'arrived' ? Arrived : Unreachable, { entity })
}

/** Has it wait for a new path. A search that is under way goes on. */
export function replan({ routes }: NavigationScene, entity: Entity): void {
  if (!routes.isPlanning[entity]) routes.triedUntil[entity] = -1
  routes.isPlanning[entity] = true
}

/** Writes the Intent that takes it along its path in this tick. `turn` spreads the walkers' looks over the ticks. */
export function follow(scene: NavigationScene, entity: Entity, turn: number): void {
  const { routes, moves, positions, destinations } = scene
  const move = routes.move[entity]
  const target = targetOf(scene, entity, turn % LOOK_TICKS === 0)
  move[0] = move[1] = 0
  if (target) {
    const position = positions[entity]
    const distance = levelDistance(position, target)
    const stride = strideOf(scene, entity)
    const isLast = routes.next[entity] === routes.path[entity]!.length - 1
    const left = levelDistance(position, destinations.position[entity])
    // It slows for the end, so as not to glide past.
    const scale = (isLast ? Math.min(1, left / (BRAKING_TICKS * stride)) : 1) / (distance || 1)
    const x = scale * (target[0] - position[0])
    const z = scale * (target[2] - position[2])
    if (turn % LOOK_TICKS === 0) routes.dodge[entity] = dodgeOf(scene, entity, target)
    const dodge = routes.dodge[entity]
    move[0] = dodge === 0 ? x : x * Math.cos(dodge) + z * Math.sin(dodge)
    move[1] = dodge === 0 ? z : z * Math.cos(dodge) - x * Math.sin(dodge)
    watchHeadway(scene, entity, distance, stride)
  }
  moves[entity][0] = move[0]
  moves[entity][1] = move[1]
}

function strideOf({ walkers, delta }: NavigationScene, entity: Entity): number {
  return walkers.speed[entity] * delta
}

/** The point that it makes for, or undefined if it has none or has arrived. */
function targetOf(scene: NavigationScene, entity: Entity, mayLook: boolean): Readonly<Vector3> | undefined {
  const { routes, destinations, positions } = scene
  const path = routes.path[entity]
  if (!path) return undefined
  const { next, nearest } = routes
  const position = positions[entity]
  const reached = PASSED + strideOf(scene, entity)
  while (next[entity] < path.length - 1) {
    const distance = levelDistance(position, path[next[entity]])
    const isThere = distance < reached && !isBelow(scene, entity, path[next[entity]], STEP_SLACK)
    if (!isThere && !(mayLook && distance < CROWDED_PASS && canSkip(scene, entity))) return path[next[entity]]
    next[entity]++
    nearest[entity] = Infinity
  }
  const goal = destinations.position[entity]
  const end = path[path.length - 1]
  const isCurrent = !routes.isPlanning[entity]
  if (isBelow(scene, entity, end, STOREY)) return end
  if (isCurrent && levelDistance(position, goal) <= Math.max(destinations.within[entity], ON_THE_SPOT))
    return void finish(scene, entity, 'arrived')
  // The last point is only near the goal, which may also have moved a little.
  const isPastEnd = levelDistance(position, goal) < levelDistance(end, goal) + PASSED + reached
  return isPastEnd && (isCurrent || levelDistance(position, end) > reached) ? goal : end
}

/** Whether it stands more than so many metres under a point, as when it has missed a stair. */
function isBelow(
  { positions, walkers }: NavigationScene,
  entity: Entity,
  point: Readonly<Vector3>,
  metres: number,
): boolean {
  return walkers.grounded[entity] && positions[entity][1] - walkers.height[entity] < point[1] - metres
}

/** A crowd cannot all pass through one point. */
function canSkip(scene: NavigationScene, entity: Entity): boolean {
  const { routes, walkers } = scene
  if (!walkers.crowded[entity]) return false
  const passage = scene.passageFor(entity)
  return passage.joins(passage.body.feet, routes.path[entity]![routes.next[entity] + 1])
}

/** Radians to the left that take it past the nearest trunk on its way to a point. */
function dodgeOf(scene: NavigationScene, entity: Entity, target: Readonly<Vector3>): number {
  if (scene.solids.scatters.length === 0) return 0
  const { body } = scene.passageFor(entity)
  const { feet } = body
  const distance = levelDistance(feet, target)
  const x = (target[0] - feet[0]) / distance
  const z = (target[2] - feet[2]) / distance
  let nearest = Math.min(distance, FORESIGHT * scene.walkers.speed[entity])
  let dodge = 0
  if (!(nearest > 0)) return 0
  for (const solid of scene.solids.inReach(
    body.reachOf(feet, [feet[0] + nearest * x, feet[1], feet[2] + nearest * z], 0),
  )) {
    const { centre, half, radius, extent } = solid
    if (!isSlender(solid) || !body.isHeldBy(solid) || centre[1] + extent[1] < feet[1] + body.step) continue
    const room = levelLength(half[0], half[2]) + radius + body.radius + ELBOW_ROOM
    const ahead = (centre[0] - feet[0]) * x + (centre[2] - feet[2]) * z
    const left = (centre[0] - feet[0]) * z - (centre[2] - feet[2]) * x
    if (ahead <= 0 || ahead - room > nearest || Math.abs(left) >= room) continue
    nearest = ahead - room
    // Along the tangent on the nearer side.
    dodge = Math.atan2(left, ahead) + (left > 0 ? -1 : 1) * Math.asin(clamp(room / levelLength(ahead, left)))
  }
  return dodge
}

/** One that has come no nearer to its next point for a while searches again, and in the end gives up. Waiting in a queue is not that. */
function watchHeadway(scene: NavigationScene, entity: Entity, distance: number, stride: number): void {
  const { world, routes, walkers, delta } = scene
  const { nearest, waited, setbacks } = routes
  const isExcused = walkers.reelsFor[entity] > 0 || routes.isPlanning[entity]
  waited[entity] = isExcused || distance < nearest[entity] - stride ? 0 : waited[entity] + delta
  if (waited[entity] === 0) nearest[entity] = distance
  if (walkers.crowded[entity] && waited[entity] > QUEUE_PATIENCE) return waitInQueue(scene, entity)
  if (waited[entity] <= PATIENCE) return
  setbacks[entity]++
  if (setbacks[entity] > MOST_SETBACKS) finish(scene, entity, 'unreachable')
  else world.set(entity, Destination, { status: 'searching' })
}

/** It may have been jostled to where a wall is in its way. */
function waitInQueue(scene: NavigationScene, entity: Entity): void {
  const { routes } = scene
  const passage = scene.passageFor(entity)
  const { feet } = passage.body
  const point = routes.path[entity]![routes.next[entity]]
  const [x, , z] = vec3.lerp([0, 0, 0], feet, point, Math.min(1, CROWDED_PASS / levelDistance(feet, point)))
  routes.waited[entity] = 0
  if (Number.isNaN(passage.arrival(feet, x, z))) replan(scene, entity)
}
