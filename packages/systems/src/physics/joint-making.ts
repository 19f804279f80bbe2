// A Joint as one of Rapier's.
import type RAPIER from '@dimforge/rapier3d-deterministic-compat'
import { quat } from 'gl-matrix'
import { shortTurn } from '@skerry/core/internal'
import { clamp, type Quaternion } from 'skerry/core'
import { middleOf, type Frame } from './joint-frames.ts'
import { isCord, JOINT_KINDS, type JointValues } from './joint.ts'
import { toRapier, toRotation, ZERO, type Rapier } from './rapier.ts'
import type { Handle } from './solver-state.ts'
import type { Space } from './space.ts'

/** Metres. Rapier needs a way to pull. */
const SHORTEST_ROPE = 1e-3
/** Radians. Rapier counts a turn within half a circle each way. */
const WIDEST_TURN = Math.PI - 0.01
/** Stands in for an infinite limit or force, in 32 bits. */
const HUGE = 1e30
/** The share of the way to its speed that a motor makes up each second. So much, it is only its force that counts. */
const MOTOR_GAIN = 1e4
/** The share of the way to its target that a motor covers each second as it arrives. */
const APPROACH = 12
/** Radians or metres within which a motor is at its target. */
const ARRIVED = 1e-3

/** All of a joint's fields that Rapier's is made from, but for its frames. */
export function settingsOf(joint: JointValues): number[] {
  const { kind, limits, stiffness, damping, motorForce, motorSpeed, motorTarget, collides } = joint
  const motor = [motorForce, motorSpeed, motorTarget ?? Infinity]
  return [JOINT_KINDS.indexOf(kind), ...limits, lengthOf(joint), stiffness, damping, ...motor, Number(collides)]
}

function lengthOf({ length, limits, rest }: JointValues): number {
  return length ?? (limits[1] < Infinity ? limits[1] : rest!.length)
}

/** The frames are in the axes of the two bodies, which are those of `other` and then of `body`. */
export function makeJoint(
  rapier: Rapier,
  { world }: Space,
  joint: JointValues,
  bodies: RAPIER.RigidBody[],
  [far, near]: Frame[],
): Handle {
  const made = world.createImpulseJoint(dataOf(rapier, joint), bodies[0], bodies[1], true)
  const centred = quat.rotateX([0, 0, 0, 1], far.rotation, middleOf(joint)) as Quaternion
  made.setLocalFrame1(toRapier(far.position), toRotation(centred))
  made.setLocalFrame2(toRapier(near.position), toRotation(near.rotation))
  made.setContactsEnabled(joint.collides || isCord(joint))
  const { JointAxis } = rapier
  const limit = (axis: RAPIER.JointAxis, least: number, most: number, bound: number): void =>
    world.impulseJoints.raw.jointSetLimits(
      made.handle,
      axis as number,
      clamp(least, -bound, bound),
      clamp(most, -bound, bound),
    )
  const [least, most] = joint.limits
  if (joint.kind === 'slider' && (least > -Infinity || most < Infinity)) limit(JointAxis.LinX, least, most, HUGE)
  if (joint.kind === 'hinge' && (least > -WIDEST_TURN || most < WIDEST_TURN || most - least < 2 * Math.PI))
    limit(JointAxis.AngX, least - middleOf(joint), most - middleOf(joint), WIDEST_TURN)
  if (joint.kind === 'ball' && most < Math.PI)
    for (const axis of [JointAxis.AngY, JointAxis.AngZ]) limit(axis, -Math.abs(most), Math.abs(most), WIDEST_TURN)
  return made.handle
}

function dataOf({ JointData }: Rapier, joint: JointValues): RAPIER.JointData {
  const { kind, stiffness, damping } = joint
  const axis = { ...ZERO, x: 1 }
  if (kind === 'hinge') return JointData.revolute(ZERO, ZERO, axis)
  if (kind === 'slider') return JointData.prismatic(ZERO, ZERO, axis)
  if (kind === 'ball') return JointData.spherical(ZERO, ZERO)
  if (kind === 'rope') return JointData.rope(Math.max(SHORTEST_ROPE, lengthOf(joint)), ZERO, ZERO)
  if (kind === 'spring') return JointData.spring(lengthOf(joint), stiffness, damping, ZERO, ZERO)
  return JointData.fixed(ZERO, { ...ZERO, w: 1 }, ZERO, { ...ZERO, w: 1 })
}

/** The speed that its motor seeks in this tick. Undefined if it has none. */
export function motorSpeedOf(joint: JointValues): number | undefined {
  const { kind, limits, motorForce, motorSpeed, motorTarget, position } = joint
  if (motorForce === 0 || (kind !== 'hinge' && kind !== 'slider')) return undefined
  if (motorTarget === undefined) return motorSpeed
  const turnsFreely = kind === 'hinge' && limits[1] - limits[0] >= 2 * Math.PI
  const left = turnsFreely ? shortTurn(position, motorTarget) : motorTarget - position
  return Math.abs(left) < ARRIVED ? 0 : clamp(APPROACH * left, -Math.abs(motorSpeed), Math.abs(motorSpeed))
}

export function runMotor({ world }: Space, handle: Handle, speed: number, force: number): void {
  const joint = world.getImpulseJoint(handle) as RAPIER.UnitImpulseJoint
  joint.configureMotorVelocity(speed, MOTOR_GAIN)
  joint.setMotorMaxForce(Math.min(force, HUGE))
}
