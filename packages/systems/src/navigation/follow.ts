// How a walker keeps to a way that has been found.
import { vec2 } from 'gl-matrix'
import { Time, Transform, type Entity, type Vector2, type Vector3, type World } from 'skerry/core'
import { Intent } from '../motion/intent.ts'
import { Walker } from '../motion/walk/walker.ts'
import { Arrived, Destination, Route, Unreachable } from './destination.ts'
import type { Passage } from './passage.ts'

/** Metres of the longest short cut. */
const LONGEST_CUT = 20
/** Metres from a point of the way at which it turns to the next. */
export const PASSED = 0.25
/** Ticks of its full speed from the end at which it begins to slow. */
const BRAKING_TICKS = 14
/** Seconds without headway after which it looks for another way. */
const PATIENCE = 1.5
/** How often it does that before it gives up. */
const MOST_SETBACKS = 4

/** On the level. */
export function metresTo(world: World, entity: Entity, [x, , z]: Readonly<Vector3>): number {
  const position = world.store(Transform).position[entity]
  return Math.hypot(x - position[0], z - position[2])
}

export function finish(world: World, entity: Entity, status: 'arrived' | 'unreachable'): void {
  world.set(entity, Route, { search: undefined, way: [], setbacks: 0 })
  world.set(entity, Destination, { status })
  world.emit(status === 'arrived' ? Arrived : Unreachable, { entity })
}

/** Drops the next point if it can walk straight to the one after. */
export function cutShort(world: World, entity: Entity, passage: Passage): void {
  const { way, nearest } = world.store(Route)
  const [x, y, z] = way[entity].at(-2)!
  if (metresTo(world, entity, [x, y, z]) > LONGEST_CUT) return
  if (!(Math.abs(passage.arrival(passage.body.feet, x, z) - y) < passage.body.step)) return
  way[entity].pop()
  nearest[entity] = Infinity
}

/** Writes the Intent that takes it along its way in this tick. */
export function follow(world: World, entity: Entity): void {
  const move = moveAlongWay(world, entity)
  vec2.copy(world.store(Intent).move[entity], move)
  vec2.copy(world.store(Route).move[entity], move)
}

function moveAlongWay(world: World, entity: Entity): Vector2 {
  const points = world.store(Route).way[entity]
  if (points.length === 0) return [0, 0]
  const { position: goal, within, status } = world.get(entity, Destination)
  const stride = world.store(Walker).speed[entity] * world.resource(Time).delta
  while (points.length > 1 && metresTo(world, entity, points.at(-1)!) < PASSED + stride) {
    points.pop()
    world.store(Route).nearest[entity] = Infinity
  }
  const isLast = points.length === 1 && status === 'following'
  if (isLast && metresTo(world, entity, goal) <= within) {
    finish(world, entity, 'arrived')
    return [0, 0]
  }
  // The last point is only near the goal, which may also have moved a little.
  if (isLast && metresTo(world, entity, points[0]) < 2 * PASSED + stride) points[0] = goal

  const next = points.at(-1)!
  const [x, , z] = world.store(Transform).position[entity]
  const move = vec2.normalize([0, 0], [next[0] - x, next[2] - z]) as Vector2
  // It slows for the end, so as not to glide past.
  if (isLast) vec2.scale(move, move, Math.min(1, metresTo(world, entity, goal) / (BRAKING_TICKS * stride)))
  watchHeadway(world, entity, metresTo(world, entity, next), stride)
  return move
}

/** One that has come no nearer to its next point for a while searches again, and in the end gives up. */
function watchHeadway(world: World, entity: Entity, distance: number, stride: number): void {
  const { nearest, waited, setbacks } = world.store(Route)
  waited[entity] = distance < nearest[entity] - stride ? 0 : waited[entity] + world.resource(Time).delta
  if (waited[entity] === 0) nearest[entity] = distance
  if (waited[entity] <= PATIENCE || world.store(Destination).status[entity] !== 'following') return
  setbacks[entity]++
  if (setbacks[entity] > MOST_SETBACKS) finish(world, entity, 'unreachable')
  else world.set(entity, Destination, { status: 'searching' })
}
