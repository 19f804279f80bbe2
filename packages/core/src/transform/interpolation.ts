import { vec3 } from 'gl-matrix'
import { defineComponent, type Entity } from '../ecs/component.ts'
import type { World } from '../ecs/world.ts'
import { Time } from '../schedule/time.ts'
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
  { requires: [Transform] },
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
      turn(angles[0], yaw[entity]),
      turn(angles[1], pitch[entity]),
      turn(angles[2], roll[entity]),
    )
  }
}

/** The Transform to draw this frame. */
export function drawnTransform(world: World, entity: Entity): Pose {
  const pose: Pose = world.get(entity, Transform)
  const { moved, turned, continuous } = world.store(Interpolated)
  if (!world.has(entity, Interpolated) || !continuous[entity]) return pose
  const back = world.resource(Time).alpha - 1
  vec3.scaleAndAdd(pose.position, pose.position, moved[entity], back)
  pose.yaw += turned[entity][0] * back
  pose.pitch += turned[entity][1] * back
  pose.roll += turned[entity][2] * back
  return pose
}

/** Puts an entity somewhere without its passing through what lies between, in the picture or in collisions. */
export function teleport(world: World, entity: Entity, position: Vector3): void {
  world.set(entity, Transform, { position })
  if (world.has(entity, Interpolated)) world.store(Interpolated).continuous[entity] = false
}

/** The short way round from one angle to another. */
function turn(from: number, to: number): number {
  return to - from - 2 * Math.PI * Math.round((to - from) / (2 * Math.PI))
}
