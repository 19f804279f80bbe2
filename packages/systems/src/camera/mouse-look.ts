import { clamp, defineComponent, defineSystem, Input, Transform } from 'skerry/core'
import { Follow } from './follow.ts'
import { Orbit, ThirdPerson } from './rigs.ts'
import { SAVED_AND_FINITE } from '../rules.ts'

/** Has the mouse, a finger or a stick turn this entity. */
export const MouseLook = defineComponent(
  'MouseLook',
  { sensitivity: 1 },
  { requires: [Transform], actedOnBy: ['MouseLookSystem'], ...SAVED_AND_FINITE },
)

/** Radians. A camera that circles something stops short of the vertical, where a turn would only spin the picture. */
const MOST_RIG_PITCH = 1.4

export const MouseLookSystem = defineSystem({
  name: 'MouseLookSystem',
  phase: 'input',
  checks: [MouseLook],
  touches: true,
  run(world) {
    const [turn, tilt] = world.resource(Input).look
    if (turn === 0 && tilt === 0) return
    const { yaw, pitch } = world.store(Transform)
    const { sensitivity } = world.store(MouseLook)
    for (const entity of world.query(MouseLook, Transform)) {
      const isRig = [Orbit, Follow, ThirdPerson].some((rig) => world.has(entity, rig))
      const most = isRig ? Math.max(MOST_RIG_PITCH, Math.min(Math.abs(pitch[entity]), Math.PI / 2)) : Math.PI / 2
      yaw[entity] += turn * sensitivity[entity]
      pitch[entity] = clamp(pitch[entity] + tilt * sensitivity[entity], -most, most)
      world.touch(entity, Transform)
    }
  },
})
