import { anglesOfQuaternion } from '@skerry/core/internal'
import { quat, vec3 } from 'gl-matrix'
import { Transform, type Quaternion, type Vector3 } from 'skerry/core'
import { Velocity } from '../motion/components.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import { removeInto } from '../solids/gaps.ts'
import { groundNormal } from '../terrain/queries.ts'
import { ZERO } from './rapier.ts'
import type { Scene } from './scene.ts'
import type { Member } from './space.ts'

const read = { ...ZERO, w: 0.5 }
const rotation: Quaternion = [0.5, 0, 0, 1]
const angles = { yaw: 0.5, pitch: 0.5, roll: 0.5 }
const middle: Vector3 = [0.5, 0, 0]

/** Puts where a step has left a body into its components. */
export function writeBack(scene: Scene, { entity, body, space, isActive }: Member): void {
  const { world, transforms, velocities, bodies } = scene
  const position = transforms.position[entity]
  body.translation(read)
  vec3.add(position, vec3.set(position, read.x, read.y, read.z), space.origin)
  body.rotation(read)
  quat.normalize(rotation, quat.set(rotation, read.x, read.y, read.z, read.w))
  anglesOfQuaternion(rotation, angles)
  transforms.yaw[entity] = angles.yaw
  transforms.pitch[entity] = angles.pitch
  transforms.roll[entity] = angles.roll
  body.linvel(read)
  vec3.set(velocities.linear[entity], read.x, read.y, read.z)
  body.angvel(read)
  vec3.set(bodies.spin[entity], read.x, read.y, read.z)
  bodies.asleep[entity] = !isActive
  world.touch(entity, Transform)
  world.touch(entity, Velocity)
  world.touch(entity, RigidBody)
}

/**
 * The ground has no thickness, so a body whose middle is under it, as when it has risen, is put back on top. Call it
 * straight after `writeBack`. It returns whether it has moved the body, which Rapier then has yet to hear.
 */
export function keepAboveGround(scene: Scene, { entity, body, build }: Member): boolean {
  const { world, ground, transforms, velocities, bodies } = scene
  const position = transforms.position[entity]
  vec3.add(middle, vec3.transformQuat(middle, build.core, rotation), position)
  const depth = (ground?.heightAt(middle[0], middle[2]) ?? -Infinity) - middle[1]
  // What hangs on a joint stays there.
  if (depth <= 0 || body.additionalSolverIterations() > 0) return false
  position[1] += depth + scene.solids.colliderOf(entity)!.extent[1]
  removeInto(velocities.linear[entity], groundNormal(world, middle[0], middle[2])!)
  bodies.asleep[entity] = false
  return true
}
