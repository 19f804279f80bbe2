// Where a joint's two ends are. Each is a frame whose x axis is the joint's axis, as Rapier has it.
import { shortTurn } from '@skerry/core/internal'
import { quat, vec3 } from 'gl-matrix'
import { quaternionOf, Transform, type Entity, type Pose, type Quaternion, type Vector3, type World } from 'skerry/core'
import { sameItems } from '../lists.ts'
import { isCord, Joint, type JointRest, type JointValues } from './joint.ts'

export interface Frame {
  position: Vector3
  rotation: Quaternion
}

export interface JointEnd {
  /** Undefined for the world. */
  entity: Entity | undefined
  /** In that entity's axes. */
  frame: Frame
}

/** `other`, and then `body`. */
export type JointEnds = [JointEnd, JointEnd]

/** A frame that is given in the axes of a pose, in those that the pose is given in. Scale is left out. */
export function outOf(pose: Pose, { position, rotation }: Frame): Frame {
  const turn = quaternionOf(pose)
  const offset = vec3.transformQuat([0, 0, 0], position, turn)
  return {
    position: vec3.add(offset, offset, pose.position) as Vector3,
    rotation: quat.multiply(turn, turn, rotation) as Quaternion,
  }
}

function into(pose: Pose, { position, rotation }: Frame): Frame {
  const back = quaternionOf(pose)
  quat.conjugate(back, back)
  const offset = vec3.subtract([0, 0, 0], position, pose.position)
  return {
    position: vec3.transformQuat(offset, offset, back) as Vector3,
    rotation: quat.multiply(back, back, rotation) as Quaternion,
  }
}

function poseOf(world: World, entity: Entity | undefined): Pose {
  return entity === undefined ? Transform.defaults : world.get(entity, Transform)
}

export function inWorld(world: World, { entity, frame }: JointEnd): Frame {
  return outOf(poseOf(world, entity), frame)
}

/** Undefined if either is gone. It notes how they stand, unless that is known for the joint's present fields. */
export function endsOf(world: World, entity: Entity): JointEnds | undefined {
  const joint = world.get(entity, Joint)
  const body = joint.body ? world.resolve(joint.body) : entity
  const other = world.resolve(joint.other)
  if (body === undefined || !world.has(body, Transform)) return undefined
  if (joint.other && (other === undefined || !world.has(other, Transform))) return undefined
  const axis = vec3.normalize([0, 0, 0], joint.axis)
  const near: JointEnd = {
    entity: body,
    frame: {
      position: vec3.scale([0, 0, 0], joint.anchor, world.store(Transform).scale[body]) as Vector3,
      rotation: quat.rotationTo([0, 0, 0, 1], [1, 0, 0], axis) as Quaternion,
    },
  }
  const { rest } = world.store(Joint)
  if (!isRestKnown(world, joint)) rest[entity] = restOf(world, joint, near, other)
  return [{ entity: other, frame: rest[entity]! }, near]
}

function numbersOf(joint: JointValues): number[] {
  return [Number(isCord(joint)), ...joint.anchor, ...joint.axis, ...(joint.otherAnchor ?? [])]
}

/** Whether its `rest` is for its present fields. */
export function isRestKnown(world: World, joint: JointValues): boolean {
  const { rest, body, other } = joint
  if (!rest || !sameItems(rest.numbers, numbersOf(joint))) return false
  return world.resolve(rest.ends[0]) === world.resolve(body) && world.resolve(rest.ends[1]) === world.resolve(other)
}

function restOf(world: World, joint: JointValues, near: JointEnd, other: Entity | undefined): JointRest {
  const pose = poseOf(world, other)
  const { position: anchor, rotation } = into(pose, inWorld(world, near))
  const farEnd = isCord(joint) ? (joint.otherAnchor ?? (other === undefined ? undefined : [0, 0, 0])) : undefined
  const position = farEnd ? (vec3.scale([0, 0, 0], farEnd, pose.scale) as Vector3) : anchor
  const length = vec3.distance(position, anchor)
  return { position, rotation, length, ends: [joint.body, joint.other], numbers: numbersOf(joint) }
}

/** The middle of a hinge's limits. Angles are counted within half a turn of that. */
export function middleOf({ kind, limits: [least, most] }: JointValues): number {
  return kind === 'hinge' && most - least < 2 * Math.PI ? (least + most) / 2 : 0
}

/** A hinge's radians, a slider's metres, or else the metres between the ends. */
export function positionOf(world: World, joint: JointValues, ends: JointEnds): number {
  const [far, near] = ends.map((end) => inWorld(world, end))
  const gap = vec3.subtract([0, 0, 0], near.position, far.position)
  if (joint.kind === 'slider') return vec3.dot(gap, vec3.transformQuat([0, 0, 0], [1, 0, 0], far.rotation))
  if (joint.kind !== 'hinge') return vec3.length(gap)
  const [x, , , w] = quat.multiply([0, 0, 0, 1], quat.conjugate(far.rotation, far.rotation), near.rotation)
  return middleOf(joint) + shortTurn(middleOf(joint), 2 * Math.atan2(x, w))
}
