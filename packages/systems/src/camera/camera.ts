import { vec3 } from 'gl-matrix'
import { defineComponent, defineSystem, Input, Interpolated, Transform, type Pose, type Vector3 } from 'skerry/core'
import { clamp } from '../scalar.ts'

/** What the world is seen through. The first one is drawn. */
export const Camera = defineComponent(
  'Camera',
  {
    /** Radians from the top of the picture to the bottom. */
    fieldOfView: Math.PI / 3,
  },
  { requires: [Interpolated] },
)

/** Has the mouse, a finger or a stick turn this entity. */
export const MouseLook = defineComponent('MouseLook', { sensitivity: 1 }, { requires: [Transform] })

export const MouseLookSystem = defineSystem({
  name: 'MouseLookSystem',
  phase: 'input',
  run(world) {
    const [turn, tilt] = world.resource(Input).look
    if (turn === 0 && tilt === 0) return
    const { yaw, pitch } = world.store(Transform)
    const { sensitivity } = world.store(MouseLook)
    for (const entity of world.query(MouseLook, Transform)) {
      yaw[entity] += turn * sensitivity[entity]
      pitch[entity] = clamp(pitch[entity] + tilt * sensitivity[entity], -Math.PI / 2, Math.PI / 2)
    }
  },
})

const ORIGIN: Vector3 = [0, 0, 0]

/** Turns a vector from an entity's own axes (x right, y up, -z ahead) to the world's. */
export function toWorldAxes(
  { yaw, pitch, roll }: Pick<Pose, 'yaw' | 'pitch' | 'roll'>,
  vector: Readonly<Vector3>,
): Vector3 {
  const turned: Vector3 = [0, 0, 0]
  vec3.rotateZ(turned, vector, ORIGIN, roll)
  vec3.rotateX(turned, turned, ORIGIN, pitch)
  return vec3.rotateY(turned, turned, ORIGIN, yaw) as Vector3
}
