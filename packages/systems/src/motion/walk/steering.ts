// How a walker's intent, its clip and gravity change its velocity.
import { describe, shortTurn } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { clamp, mix, toWorldAxes, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { Animator, clipIndex, isAtEnd, playbackOf } from '../../animation/animator.ts'
import { rootMotionOf, travelAt } from '../../animation/root-motion.ts'
import { levelLength } from '../../lattice.ts'
import { Mesh } from '../../meshes/mesh.ts'
import { isPoint } from '../../rules.ts'
import { GRAVITY } from '../../sea/waves.ts'
import { Velocity } from '../components.ts'
import { Intent, SeenFrom, type IntentValues } from '../intent.ts'
import type { WalkScene } from './scene.ts'
import { Walker } from './walker.ts'

/** The share of the way to the wished speed that is made up each second: on foot, while it reels, and in the air. */
const GRIP = 12
const REELING_GRIP = 3
const AIR_CONTROL = 1
/** Seconds for which a push has it reel. */
const REEL = 0.4
/** Its share of its speed when it swims. */
export const SWIM_PACE = 0.5
/** Seconds by which a jump may be asked for before it lands (jump buffering), or after it has left an edge (coyote time). */
const JUMP_GRACE = 0.14

/** Knocks a walker back, by a velocity in metres a second. It regains its footing within half a second. */
export function push(world: World, walker: Entity, velocity: Readonly<Vector3>): void {
  if (!isPoint(velocity)) throw new Error(`push needs a velocity as [x, y, z], but got ${describe(velocity)}.`)
  const grounded = world.get(walker, Walker).grounded && velocity[1] <= 0
  const { linear } = world.get(walker, Velocity)
  world.set(walker, Velocity, { linear: vec3.add(linear, linear, velocity) as Vector3 })
  world.set(walker, Walker, { reelsFor: REEL, grounded, mayJumpFor: 0 })
}

/** Writes the velocity that it wishes for. */
export function wishOf({ walkers }: WalkScene, entity: Entity, { move, boost }: IntentValues, wish: Vector3): void {
  let speed = walkers.speed[entity]
  if (walkers.state[entity] === 'swimming') speed *= SWIM_PACE
  else if (boost) speed *= walkers.boost[entity]
  const pace = speed / Math.max(1, levelLength(move[0], move[1]))
  vec3.set(wish, move[0] * pace, 0, move[1] * pace)
}

/** Brings its speed on the level toward its wish, or to what its clip's root motion asks. */
export function accelerate(scene: WalkScene, entity: Entity, wish: Vector3): void {
  const { walkers, delta } = scene
  const { reelsFor, climbsFor, grounded, state } = walkers
  const velocity = scene.velocities[entity]
  const hasGrip = grounded[entity] || state[entity] === 'swimming' || climbsFor[entity] > 0
  const grip = reelsFor[entity] > 0 ? REELING_GRIP : GRIP
  const driven = reelsFor[entity] > 0 ? undefined : rootVelocity(scene, entity)
  const kept = driven ? 0 : Math.exp(-(hasGrip ? grip : AIR_CONTROL) * delta)
  velocity[0] = mix((driven ?? wish)[0], velocity[0], kept)
  velocity[2] = mix((driven ?? wish)[2], velocity[2], kept)
  reelsFor[entity] = Math.max(0, reelsFor[entity] - delta)
  climbsFor[entity] = Math.max(0, climbsFor[entity] - delta)
}

/** That by which its clip travels in this tick, if the clip drives it. */
function rootVelocity({ world, delta }: WalkScene, entity: Entity): Vector3 | undefined {
  if (!world.has(entity, Animator) || world.store(Animator).root[entity] !== 'drives') return undefined
  const { model, stretch } = world.get(entity, Mesh)
  const playback = playbackOf(world, entity)
  const motion = model && !isAtEnd(playback, model) && rootMotionOf(model, clipIndex(model, playback.clip))
  if (!motion) return undefined
  const end = playback.time + playback.speed * delta
  const laps = playback.loop ? Math.floor(end / motion.duration) : 0
  const travel = travelAt(motion, end - laps * motion.duration)
  vec3.scaleAndAdd(travel, travel, motion.travel, laps)
  vec3.multiply(travel, vec3.subtract(travel, travel, travelAt(motion, playback.time)), stretch)
  const pose = world.get(entity, Transform)
  return toWorldAxes(pose, vec3.scale(travel, travel, pose.scale / delta) as Vector3)
}

export function jumpOrFall({ walkers, velocities, delta }: WalkScene, entity: Entity, { jump }: IntentValues): void {
  const { mayJumpFor, wantsJumpFor, grounded } = walkers
  mayJumpFor[entity] = grounded[entity] ? JUMP_GRACE : Math.max(0, mayJumpFor[entity] - delta)
  wantsJumpFor[entity] = jump ? JUMP_GRACE : Math.max(0, wantsJumpFor[entity] - delta)
  if (mayJumpFor[entity] > 0 && wantsJumpFor[entity] > 0) {
    velocities[entity][1] = leapSpeed(walkers.jumpHeight[entity], delta)
    mayJumpFor[entity] = wantsJumpFor[entity] = 0
  } else velocities[entity][1] -= GRAVITY * delta
}

/** A tick moves at its mean speed, which is half a tick of gravity less than at its start. */
export function leapSpeed(height: number, delta: number): number {
  return Math.sqrt(2 * GRAVITY * height) - (GRAVITY * delta) / 2
}

export function turnToward(
  { world, walkers, transforms, delta }: WalkScene,
  entity: Entity,
  { move }: IntentValues,
): void {
  const mostTurn = walkers.turnSpeed[entity] * delta
  if (!(mostTurn > 0) || (move[0] === 0 && move[1] === 0)) return
  // One that the player steers by its own yaw would chase its tail.
  if (!world.has(entity, Intent) && !world.has(entity, SeenFrom)) return
  const turn = shortTurn(transforms.yaw[entity], Math.atan2(-move[0], -move[1]))
  transforms.yaw[entity] += clamp(turn, -mostTurn, mostTurn)
  if (turn !== 0) world.touch(entity, Transform)
}
