import { quat, vec3 } from 'gl-matrix'
import type { Entity } from '../ecs/component.ts'
import { describe } from '../ecs/definitions.ts'
import type { World } from '../ecs/world.ts'
import { anglesOfQuaternion, quaternionOf, type Quaternion } from './rotation.ts'
import { Transform, type Vector3 } from './transform.ts'

/** The entity's yaw, pitch and roll as a unit quaternion. */
export function rotationOf(world: World, entity: Entity): Quaternion {
  return quaternionOf(world.get(entity, Transform))
}

/** Sets the entity's yaw, pitch and roll from a quaternion, which need not have unit length. */
export function setRotation(world: World, entity: Entity, rotation: ArrayLike<number>): void {
  world.set(entity, Transform, anglesOfQuaternion(unitQuaternion('setRotation', rotation)))
}

/** Turns the entity about its own axes (x right, y up, -z ahead), as an aeroplane turns. */
export function turnBy(world: World, entity: Entity, rotation: ArrayLike<number>): void {
  const now = rotationOf(world, entity)
  setRotation(world, entity, quat.multiply(now, now, unitQuaternion('turnBy', rotation)))
}

/**
 * Points the entity at a place, upright. With `maxTurn`, it turns by at most that many radians, along the shortest
 * arc, so that it can follow something straight overhead and out the other side without spinning round at once.
 */
export function lookAt(world: World, entity: Entity, point: Readonly<Vector3>, maxTurn = Infinity): void {
  if (point?.length !== 3 || !point.every(Number.isFinite))
    throw new Error(`lookAt needs a point as [x, y, z], but got ${describe(point)}.`)
  if (!(maxTurn >= 0)) throw new Error(`lookAt's maxTurn must be 0 or more radians, but got ${maxTurn}.`)
  const pose = world.get(entity, Transform)
  const [x, y, z] = vec3.subtract([0, 0, 0], point, pose.position)
  const level = Math.hypot(x, z)
  if (level === 0 && y === 0) return
  const goal = { yaw: level > 0 ? Math.atan2(-x, -z) : pose.yaw, pitch: Math.atan2(y, level), roll: 0 }
  const from = quaternionOf(pose)
  const to = quaternionOf(goal)
  const angle = 2 * Math.acos(Math.min(1, Math.abs(quat.dot(from, to))))
  if (angle <= maxTurn) world.set(entity, Transform, goal)
  else setRotation(world, entity, quat.slerp(from, from, to, maxTurn / angle))
}

function unitQuaternion(caller: string, rotation: ArrayLike<number>): Quaternion {
  const parts = Array.from(rotation ?? [])
  const length = Math.hypot(...parts)
  if (parts.length !== 4 || !(length > 0 && length < Infinity))
    throw new Error(`${caller} needs a quaternion as [x, y, z, w], not all 0, but got ${describe(parts)}.`)
  return parts.map((part) => part / length) as Quaternion
}
