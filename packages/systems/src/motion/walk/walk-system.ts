import { shortTurn } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import {
  clamp,
  defineSystem,
  mix,
  Time,
  Transform,
  type Entity,
  type Store,
  type Vector3,
  type World,
} from 'skerry/core'
import { seaSurface, type SeaSurface } from '../../sea/queries.ts'
import { WaveSystem } from '../../sea/sea.ts'
import { GRAVITY } from '../../sea/waves.ts'
import { solidsOf, type Solids } from '../../solids/solid-index.ts'
import { boxAround } from '../../solids/solid.ts'
import { BuoyancySystem } from '../buoyancy.ts'
import { Velocity } from '../components.ts'
import { Intent, intentOf, SeenFrom } from '../intent.ts'
import { Body } from './body.ts'
import { escape } from './escape.ts'
import { carriedBy, pushBodies, rideOn } from './platforms.ts'
import { advance, type Stride } from './steps.ts'
import { Walker } from './walker.ts'

/** The share of the way to the wished speed that is made up each second, on foot. */
const GRIP = 12
/** The same in the air. */
const AIR_CONTROL = 1
/** Its share of its speed when it swims. */
const SWIM_PACE = 0.5
/** Metres above floating at which it swims. */
const SWIM_MARGIN = 0.05
/** Seconds by which a jump may be asked for before it lands, or after it has left an edge. */
const JUMP_GRACE = 0.14
/** Metres a second under which it stands. */
const STANDING = 0.2
/** Metres a second of fall at which it has left its platform for good. */
const LOST_FALL = 9
/** Bounds the work for one tick. Only at hundreds of metres a second are the moves longer for it. */
const MOST_MOVES = 64
/** The share of its radius that one move takes it, at most. */
const LONGEST_MOVE = 0.6
/** Metres above the highest wave from which the sea is not asked for its height. */
const NEAR_SEA = 1

/** What all walkers share in a tick. */
interface Scene {
  world: World
  delta: number
  solids: Solids
  sea: SeaSurface
  walkers: Store<typeof Walker.defaults>
  transforms: Store<typeof Transform.defaults>
}

export const WalkSystem = defineSystem({
  name: 'WalkSystem',
  after: [WaveSystem, BuoyancySystem],
  checks: [Walker, Intent],
  touches: true,
  run(world) {
    const entities = world.query(Walker, Velocity, Transform)
    if (entities.length === 0) return
    const walkers = world.store(Walker)
    const transforms = world.store(Transform)
    const { linear } = world.store(Velocity)
    const { delta } = world.resource(Time)
    const scene = { world, delta, solids: solidsOf(world), sea: seaSurface(world), walkers, transforms }
    for (const entity of entities) walk(scene, entity, linear[entity])
  },
})

function walk(scene: Scene, entity: Entity, velocity: Vector3): void {
  const { world, delta, solids, sea, walkers, transforms } = scene
  const body = new Body(world, entity, walkers)
  const { feet } = body
  const ride = walkers.ride[entity]
  const oldYaw = transforms.yaw[entity]
  if (ride) transforms.yaw[entity] += carriedBy(world, ride, feet)
  const isNearSea = feet[1] + Math.min(0, velocity[1] * delta) - NEAR_SEA < sea.highest
  const afloat = isNearSea ? sea.heightAt(feet[0], feet[2]) - body.swimDepth : -Infinity
  const wish = steer(scene, entity, velocity, !walkers.grounded[entity] && feet[1] <= afloat + SWIM_MARGIN)

  const distance = vec3.length(velocity) * delta
  const look = (): void => {
    body.solids = solids.inReach(body.reachOf(boxAround(feet, feet, distance)), body.isHeldBy)
  }
  escape(body, look)
  const floor = walkers.grounded[entity] ? { height: feet[1], normal: [0, 1, 0] as Vector3 } : undefined
  const stride: Stride = { body, velocity, afloat, floor, touched: [] }
  const moves = clamp(Math.ceil(distance / (LONGEST_MOVE * body.radius)), 1, MOST_MOVES)
  for (let move = 0; move < moves; move++) advance(stride, delta / moves)
  if (stride.touched.length > 0) pushBodies(world, stride, wish, delta)
  record(scene, stride)
  if (transforms.yaw[entity] !== oldYaw) world.touch(entity, Transform)
}

/** Writes where a stride has left it, what it is doing, and what it rides on. */
function record({ world, walkers, transforms }: Scene, { body, velocity, afloat, floor }: Stride): void {
  const { entity, feet } = body
  const isSwimming = !floor && feet[1] <= afloat + SWIM_MARGIN
  // The sea falls away faster than a swimmer would.
  const y = isSwimming && velocity[1] <= 0 ? Math.max(afloat, body.groundAt(feet[0], feet[2])) : feet[1]
  const position = transforms.position[entity]
  const originY = y + walkers.height[entity]
  if (position[0] !== feet[0] || position[1] !== originY || position[2] !== feet[2]) world.touch(entity, Transform)
  vec3.set(position, feet[0], originY, feet[2])
  walkers.grounded[entity] = floor !== undefined
  if (floor) walkers.state[entity] = Math.hypot(velocity[0], velocity[2]) > STANDING ? 'walking' : 'standing'
  else walkers.state[entity] = isSwimming ? 'swimming' : 'airborne'

  const underfoot = floor?.solid?.scattered ? undefined : floor?.solid?.owner
  // A jump on a moving deck comes down on that deck.
  const keepsRide = !floor && !isSwimming && velocity[1] > -LOST_FALL
  const platform = keepsRide ? world.resolve(walkers.ride[entity]?.platform) : underfoot
  walkers.ride[entity] = platform === undefined ? undefined : rideOn(world, platform, feet)
}

/** Changes its velocity and its yaw by its intent and by gravity. Returns the velocity that it wishes for. */
function steer(
  { world, delta, walkers, transforms }: Scene,
  entity: Entity,
  velocity: Vector3,
  isSwimming: boolean,
): Vector3 {
  const { move, jump, boost } = intentOf(world, entity)
  const effort = Math.hypot(move[0], move[1])
  let speed = walkers.speed[entity]
  if (isSwimming) speed *= SWIM_PACE
  else if (boost) speed *= walkers.boost[entity]
  const pace = speed / Math.max(1, effort)
  const wish: Vector3 = [move[0] * pace, 0, move[1] * pace]
  const grounded = walkers.grounded[entity]
  const kept = Math.exp(-(grounded || isSwimming ? GRIP : AIR_CONTROL) * delta)
  velocity[0] = mix(wish[0], velocity[0], kept)
  velocity[2] = mix(wish[2], velocity[2], kept)

  const { mayJumpFor, wantsJumpFor } = walkers
  mayJumpFor[entity] = grounded ? JUMP_GRACE : Math.max(0, mayJumpFor[entity] - delta)
  wantsJumpFor[entity] = jump ? JUMP_GRACE : Math.max(0, wantsJumpFor[entity] - delta)
  if (mayJumpFor[entity] > 0 && wantsJumpFor[entity] > 0) {
    // A tick moves at its mean speed, which is half a tick of gravity less than at its start.
    velocity[1] = Math.sqrt(2 * GRAVITY * walkers.jumpHeight[entity]) - (GRAVITY * delta) / 2
    mayJumpFor[entity] = wantsJumpFor[entity] = 0
  } else velocity[1] -= GRAVITY * delta

  // One that the player steers by its own yaw would chase its tail.
  const mostTurn = walkers.turnSpeed[entity] * delta
  if (mostTurn > 0 && effort > 0 && (world.has(entity, Intent) || world.has(entity, SeenFrom))) {
    const turn = shortTurn(transforms.yaw[entity], Math.atan2(-move[0], -move[1]))
    transforms.yaw[entity] += clamp(turn, -mostTurn, mostTurn)
  }
  return wish
}
