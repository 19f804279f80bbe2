import { clamp, defineComponent, defineSystem, Input, Interpolated, Transform } from 'skerry/core'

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
export const MouseLook = defineComponent(
  'MouseLook',
  { sensitivity: 1 },
  { requires: [Transform], actedOnBy: ['MouseLookSystem'] },
)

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
