import { vec3 } from 'gl-matrix'
import {
  defineComponent,
  defineSystem,
  heading,
  Input,
  Time,
  Transform,
  type InputState,
  type Vector3,
} from 'skerry/core'
import { Velocity } from './components.ts'
import { Intent, type IntentValues } from './intent.ts'
import { SAVED_AND_FINITE } from '../rules.ts'

/** Flies this entity, by its Intent or else by the player's input. */
export const Flight = defineComponent(
  'Flight',
  {
    /** Metres a second, and how many times that with the `boost` action. */
    speed: 60,
    boost: 5,
    /** Seconds in which it gains or loses about two thirds of its speed. */
    inertia: 0.25,
  },
  { requires: [Velocity], actedOnBy: ['MovementInertiaSystem'], ...SAVED_AND_FINITE },
)

/** A glide that falls under this share of the full speed stops dead, as it would otherwise creep for ever. */
const STOP = 0.002

export const MovementInertiaSystem = defineSystem({
  name: 'MovementInertiaSystem',
  checks: [Flight, Intent],
  touches: true,
  run(world) {
    const { delta } = world.resource(Time)
    const input = world.resource(Input)
    const { position, yaw, pitch } = world.store(Transform)
    const { speed, boost, inertia } = world.store(Flight)
    const { linear } = world.store(Velocity)
    for (const entity of world.query(Flight, Velocity, Transform)) {
      const intent = world.has(entity, Intent) ? world.get(entity, Intent) : undefined
      const wish = intent ? intendedDirection(intent) : wishedDirection(input, yaw[entity], pitch[entity])
      const velocity = linear[entity]
      const isBoosted = intent?.boost ?? input.isDown('boost')
      const topSpeed = speed[entity] * (isBoosted ? boost[entity] : 1)
      vec3.scale(wish, wish, topSpeed / Math.max(1, vec3.length(wish)))
      vec3.lerp(velocity, wish, velocity, Math.exp(-delta / inertia[entity]))
      if (vec3.length(wish) === 0 && vec3.length(velocity) < STOP * speed[entity]) vec3.zero(velocity)
      vec3.scaleAndAdd(position[entity], position[entity], velocity, delta)
      if (vec3.length(velocity) > 0) world.touch(entity, Transform)
    }
  },
})

function intendedDirection({ move, rise }: IntentValues): Vector3 {
  return [move[0], rise, move[1]]
}

/** Where the movement actions point. */
function wishedDirection(input: InputState, yaw: number, pitch: number): Vector3 {
  const wish: Vector3 = [0, input.axis('down', 'up'), 0]
  vec3.scaleAndAdd(wish, wish, heading(yaw, pitch), input.axis('back', 'forward'))
  vec3.scaleAndAdd(wish, wish, heading(yaw - Math.PI / 2), input.axis('left', 'right'))
  return wish
}
