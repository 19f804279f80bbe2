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
  return anglesOfAxes(turned([1, 0, 0]), turned([0, 1, 0]), turned([0, 0, 1]))
}

function anglesOfAxes(right: Vector3, up: Vector3, back: Vector3, out: Angles = { yaw: 0, pitch: 0, roll: 0 }): Angles {
  const level = Math.hypot(back[0], back[2])
  // Pointing straight up or down, yaw and roll are one and the same turn.
  out.yaw = level > 1e-9 ? Math.atan2(back[0], back[2]) : Math.atan2(-right[2], right[0])
  out.pitch = Math.atan2(-back[1], level)
  out.roll = level > 1e-9 ? Math.atan2(right[1], up[1]) : 0
  return out
}

/** Scratch space. A fraction has V8 keep them as doubles from the start. */
const [right, up, back]: Vector3[] = /* @__PURE__ */ Array.from({ length: 3 }, () => [0.5, 0, 0])

export function anglesOfQuaternion(rotation: Readonly<Quaternion>, out?: Angles): Angles {
  vec3.transformQuat(right, vec3.set(right, 1, 0, 0), rotation)
  vec3.transformQuat(up, vec3.set(up, 0, 1, 0), rotation)
  vec3.transformQuat(back, vec3.set(back, 0, 0, 1), rotation)
  return anglesOfAxes(right, up, back, out)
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
