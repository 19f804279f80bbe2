import { defineComponent } from '../ecs/component.ts'

export type Vector2 = [number, number]
export type Vector3 = [number, number, number]

/** Metres from the origin. There, a double still resolves a tenth of a millimetre. */
export const FURTHEST = 1e12

/**
 * Where an entity is, in metres: +x is east, +y up and +z south. Angles are radians. Yaw 0 looks along -z, and positive
 * yaw turns left. Positive pitch looks up, and positive roll lifts the right side.
 */
export const Transform = defineComponent(
  'Transform',
  { position: [0, 0, 0], yaw: 0, pitch: 0, roll: 0, scale: 1 },
  { saved: true, finite: true, fields: { position: { limits: [-FURTHEST, FURTHEST] } } },
)

/** The values of a Transform. */
export interface Pose {
  position: Vector3
  yaw: number
  pitch: number
  roll: number
  scale: number
}

/** The unit vector that something with these angles looks along. */
export function heading(yaw: number, pitch = 0): Vector3 {
  const level = Math.cos(pitch)
  return [-Math.sin(yaw) * level, Math.sin(pitch), -Math.cos(yaw) * level]
}
