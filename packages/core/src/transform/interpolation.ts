import { quat, vec3 } from 'gl-matrix'
import { defineComponent, type Entity } from '../ecs/component.ts'
import type { World } from '../ecs/world.ts'
import { Time } from '../schedule/time.ts'
import { anglesOfQuaternion, quaternionOf, shortTurn, type Angles } from './rotation.ts'
import { Transform, type Pose, type Vector3 } from './transform.ts'

/**
 * Has an entity drawn between its last two ticks. Only what a tick changed is smoothed, so mouse-look and moves made
 * between frames show at once. It is opt-in, so that entities which are never drawn do not pay for it.
 */
export const Interpolated = defineComponent(
  'Interpolated',
  {
    /** Position and [yaw, pitch, roll] as the latest tick began. */
    from: [0, 0, 0],
    fromAngles: [0, 0, 0],
    /** How far that tick changed them. */
    moved: [0, 0, 0],
    turned: [0, 0, 0],
    /** False from a spawn or a teleport until the next tick begins: `from` then means nothing. */
    continuous: false,
  },
  { requires: [Transform], saved: true },
)

export function beginMotion(world: World): void {
  const { position, yaw, pitch, roll } = world.store(Transform)
  const { from, fromAngles, continuous } = world.store(Interpolated)
  for (const entity of world.query(Interpolated, Transform)) {
    vec3.copy(from[entity], position[entity])
    vec3.set(fromAngles[entity], yaw[entity], pitch[entity], roll[entity])
    continuous[entity] = true
  }
}

export function endMotion(world: World): void {
  const { position, yaw, pitch, roll } = world.store(Transform)
  const { from, fromAngles, moved, turned } = world.store(Interpolated)
  for (const entity of world.query(Interpolated, Transform)) {
    const angles = fromAngles[entity]
    vec3.subtract(moved[entity], position[entity], from[entity])
    vec3.set(
      turned[entity],
      shortTurn(angles[0], yaw[entity]),
      shortTurn(angles[1], pitch[entity]),
      shortTurn(angles[2], roll[entity]),
    )
  }
}

/** The Transform to draw this frame. */
export function drawnTransform(world: World, entity: Entity): Pose {
  if (!world.has(entity, Interpolated) || !world.has(entity, Transform)) return world.get(entity, Transform)
  const { position, yaw, pitch, roll, scale } = world.store(Transform)
  const { moved, turned, continuous } = world.store(Interpolated)
  const [x, y, z] = position[entity]
  const pose: Pose = {
    position: [x, y, z],
    yaw: yaw[entity],
    pitch: pitch[entity],
    roll: roll[entity],
    scale: scale[entity],
  }
  const share = continuous[entity] ? 1 - world.resource(Time).alpha : 0
  if (share === 0) return pose
  vec3.scaleAndAdd(pose.position, pose.position, moved[entity], -share)
  const turn = turned[entity]
  return turn[0] || turn[1] || turn[2] ? Object.assign(pose, anglesBefore(pose, turn, share)) : pose
}

/** Radians. Yaw and roll turn this far together in a tick near the vertical, where angles leap and the pose does not. */
const LEAP = 0.05

/** The angles of a pose, with a share of its last turn taken back. */
function anglesBefore(now: Angles, [yaw, pitch, roll]: Vector3, share: number): Angles {
  const before = (part: number): Angles => ({
    yaw: now.yaw - yaw * part,
    pitch: now.pitch - pitch * part,
    roll: now.roll - roll * part,
  })
  if (Math.min(Math.abs(yaw), Math.abs(roll)) < LEAP) return before(share)
  const rotation = quaternionOf(now)
  quat.slerp(rotation, rotation, quaternionOf(before(1)), share)
  return anglesOfQuaternion(rotation)
}

/** Counts an entity's teleports, by which its riders tell one from a move, whenever in the tick it came. */
export const Teleports = defineComponent('Teleports', { count: 0 }, { saved: true })

export function teleportsOf(world: World, entity: Entity): number {
  return world.has(entity, Teleports) ? world.store(Teleports).count[entity] : 0
}

/** Puts an entity somewhere without its passing through what lies between, and without what stands on it. */
export function teleport(world: World, entity: Entity, position: Vector3): void {
  world.set(entity, Transform, { position })
  world.add(entity, Teleports.with({ count: teleportsOf(world, entity) + 1 }))
  if (world.has(entity, Interpolated)) world.store(Interpolated).continuous[entity] = false
}
