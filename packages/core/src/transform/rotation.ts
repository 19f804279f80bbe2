import { vec3 } from 'gl-matrix'
import type { Pose, Vector3 } from './transform.ts'

/** [x, y, z, w], as gl-matrix and glTF have it. */
export type Quaternion = [number, number, number, number]

export type Angles = Pick<Pose, 'yaw' | 'pitch' | 'roll'>

/** Turns a vector from an entity's own axes (x right, y up, -z ahead) to the world's. */
export function toWorldAxes(
  { yaw, pitch, roll }: Pick<Pose, 'yaw' | 'pitch' | 'roll'>,
  vector: Readonly<Vector3>,
): Vector3 {
  // gl-matrix's rotations make six arrays for this.
  const rolledX = vector[0] * Math.cos(roll) - vector[1] * Math.sin(roll)
  const rolledY = vector[0] * Math.sin(roll) + vector[1] * Math.cos(roll)
  const y = rolledY * Math.cos(pitch) - vector[2] * Math.sin(pitch)
  const pitchedZ = rolledY * Math.sin(pitch) + vector[2] * Math.cos(pitch)
  const x = pitchedZ * Math.sin(yaw) + rolledX * Math.cos(yaw)
  const z = pitchedZ * Math.cos(yaw) - rolledX * Math.sin(yaw)
  // Adding zero turns -0 into 0.
  return [x + 0, y + 0, z + 0]
}

/** The angles of a rotation, given as what it does to a vector. */
export function anglesOf(turned: (axis: Vector3) => Vector3): Angles {
  const right = turned([1, 0, 0])
  const up = turned([0, 1, 0])
  const back = turned([0, 0, 1])
  const level = Math.hypot(back[0], back[2])
  return {
    // Pointing straight up or down, yaw and roll are one and the same turn.
    yaw: level > 1e-9 ? Math.atan2(back[0], back[2]) : Math.atan2(-right[2], right[0]),
    pitch: Math.atan2(-back[1], level),
    roll: level > 1e-9 ? Math.atan2(right[1], up[1]) : 0,
  }
}

export function anglesOfQuaternion(rotation: Readonly<Quaternion>): Angles {
  return anglesOf((axis) => vec3.transformQuat(axis, axis, rotation) as Vector3)
}

/** The rotation of a pose, such as the one that `drawnTransform` gives. */
export function quaternionOf({ yaw, pitch, roll }: Pick<Pose, 'yaw' | 'pitch' | 'roll'>): Quaternion {
  const sy = Math.sin(yaw / 2)
  const cy = Math.cos(yaw / 2)
  const sp = Math.sin(pitch / 2)
  const cp = Math.cos(pitch / 2)
  const sr = Math.sin(roll / 2)
  const cr = Math.cos(roll / 2)
  return [
    cy * sp * cr + sy * cp * sr,
    sy * cp * cr - cy * sp * sr,
    cy * cp * sr - sy * sp * cr,
    cy * cp * cr + sy * sp * sr,
  ]
}

/** The short way round from one angle to another. */
export function shortTurn(from: number, to: number): number {
  return to - from - 2 * Math.PI * Math.round((to - from) / (2 * Math.PI))
}
