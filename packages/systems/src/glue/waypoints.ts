import { vec3 } from 'gl-matrix'
import { defineComponent, defineEvent, defineSystem, Interpolated, Time, Transform } from 'skerry/core'
import type { Entity, FieldRule, Vector3, World } from 'skerry/core'
import { WalkSystem } from '../motion/walk/walk-system.ts'
import { Walker } from '../motion/walk/walker.ts'
import { Destination } from '../navigation/destination.ts'
import { levelDistance } from '../navigation/goal.ts'
import { NavigationSystem } from '../navigation/navigation-system.ts'
import { isPoint, SAVED_AND_FINITE, UPPER_BOUND } from '../rules.ts'

const REPEATS = ['loop', 'pingPong', 'once'] as const
/** A walker that others keep from a point has reached it when it is within this many of its radii. */
const CROWDED_REACH = 4
const POINTS: FieldRule = {
  expected: (points) => (Array.isArray(points) && points.every(isPoint) ? undefined : 'a list of points as [x, y, z]'),
}

/** Takes this entity from point to point. A Walker finds its way on foot, and anything else goes straight, as a platform does. */
export const Waypoints = defineComponent(
  'Waypoints',
  {
    /** In the world. */
    points: [] as Readonly<Vector3>[],
    /** After the last point it goes on to the first, turns back, or stops. */
    repeat: 'loop' as (typeof REPEATS)[number],
    /** Metres a second, for what is no Walker. */
    speed: 2,
    /** Seconds for which it waits at each. */
    pause: 0,
    /** The point that it makes for, whether it is on its way back, and the seconds that it has yet to wait. */
    next: 0,
    returning: false,
    waitsFor: 0,
  },
  {
    requires: [Interpolated],
    actedOnBy: ['WaypointSystem'],
    ...SAVED_AND_FINITE,
    fields: {
      points: POINTS,
      repeat: { choices: REPEATS },
      speed: { limits: [0, 1e6] },
      pause: UPPER_BOUND,
      waitsFor: UPPER_BOUND,
    },
  },
)

export const WaypointReached = defineEvent<{ entity: Entity; index: number }>('WaypointReached', {
  entities: ['entity'],
  saved: true,
})

export const WaypointSystem = defineSystem({
  name: 'WaypointSystem',
  before: [NavigationSystem, WalkSystem],
  checks: [Waypoints],
  touches: true,
  setup: (world) => world.onRemove(Waypoints, (entity) => stopWalking(world, entity)),
  run(world) {
    const { delta } = world.resource(Time)
    const { waitsFor } = world.store(Waypoints)
    for (const entity of world.query(Waypoints, Transform)) {
      keepOnRoute(world, entity)
      if (waitsFor[entity] > 0) waitsFor[entity] = Math.max(0, waitsFor[entity] - delta)
      else if (world.has(entity, Walker)) walk(world, entity)
      else glide(world, entity, delta)
    }
  },
})

/** One whose next point is not in its list, as after it was given a shorter one, starts from the first. */
function keepOnRoute(world: World, entity: Entity): void {
  const { points, repeat, next } = world.store(Waypoints)
  const { length } = points[entity]
  const hasDone = next[entity] === length && (repeat[entity] === 'once' || length <= 1)
  if (!hasDone && !pointOf(world, entity)) world.set(entity, Waypoints, { next: 0, returning: false })
}

function pointOf(world: World, entity: Entity): Readonly<Vector3> | undefined {
  const { points, next } = world.store(Waypoints)
  return points[entity][next[entity]]
}

function isBoundFor(world: World, entity: Entity, point: Readonly<Vector3> | undefined): boolean {
  return !!point && world.has(entity, Destination) && vec3.exactEquals(world.get(entity, Destination).position, point)
}

/** It passes over a point that it cannot reach. */
function walk(world: World, entity: Entity): void {
  const point = pointOf(world, entity)
  if (!point) return
  if (!world.has(entity, Destination)) world.add(entity, Destination)
  if (!isBoundFor(world, entity, point))
    return world.set(entity, Destination, { position: [...point], status: 'searching' })
  const { status } = world.get(entity, Destination)
  const { crowded, radius } = world.get(entity, Walker)
  const isKeptOff = crowded && levelDistance(world.get(entity, Transform).position, point) < CROWDED_REACH * radius
  if (status === 'arrived' || isKeptOff) reach(world, entity)
  else if (status === 'unreachable') turnToNext(world, entity)
}

function stopWalking(world: World, entity: Entity): void {
  if (isBoundFor(world, entity, pointOf(world, entity))) world.remove(entity, Destination)
}

function glide(world: World, entity: Entity, delta: number): void {
  const { speed, points } = world.get(entity, Waypoints)
  let metres = speed * delta
  // What is left of a tick at a corner goes toward the next, so that its pace is even.
  for (let legs = points.length; legs > 0 && metres > 0 && world.store(Waypoints).waitsFor[entity] === 0; legs--) {
    const point = pointOf(world, entity)
    if (!point) return
    const { position } = world.get(entity, Transform)
    const distance = vec3.distance(position, point)
    const place = distance <= metres ? point : vec3.lerp(position, position, point, metres / distance)
    world.set(entity, Transform, { position: place as Vector3 })
    if (distance <= metres) reach(world, entity)
    metres -= distance
  }
}

function reach(world: World, entity: Entity): void {
  const { next, pause } = world.get(entity, Waypoints)
  world.emit(WaypointReached, { entity, index: next })
  world.set(entity, Waypoints, { waitsFor: pause })
  turnToNext(world, entity)
}

/** When it has done, `next` is past the last point. */
function turnToNext(world: World, entity: Entity): void {
  const { points, repeat, next, returning } = world.get(entity, Waypoints)
  const last = points.length - 1
  if (repeat === 'once' || last === 0) return world.set(entity, Waypoints, { next: next + 1 })
  if (repeat === 'loop') return world.set(entity, Waypoints, { next: (next + 1) % points.length })
  const returns = returning ? next > 0 : next === last
  world.set(entity, Waypoints, { next: next + (returns ? -1 : 1), returning: returns })
}
