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
import { Velocity } from './velocity.ts'

/** Has the player's input fly this entity. */
export const Flight = defineComponent(
  'Flight',
  {
    /** Metres a second, and how many times that with the `boost` action. */
    speed: 60,
    boost: 5,
    /** Seconds in which it gains or loses about two thirds of its speed. */
    inertia: 0.25,
  },
  { requires: [Velocity], actedOnBy: ['MovementInertiaSystem'] },
)

/** A glide that falls under this share of the full speed stops dead, as it would otherwise creep for ever. */
const STOP = 0.002

export const MovementInertiaSystem = defineSystem({
  name: 'MovementInertiaSystem',
  run(world) {
    const { delta } = world.resource(Time)
    const input = world.resource(Input)
    const { position, yaw, pitch } = world.store(Transform)
    const { speed, boost, inertia } = world.store(Flight)
    const { linear } = world.store(Velocity)
    for (const entity of world.query(Flight, Velocity, Transform)) {
      const wish = wishedDirection(input, yaw[entity], pitch[entity], input.axis('down', 'up'))
      const velocity = linear[entity]
      vec3.scale(wish, wish, speed[entity] * (input.isDown('boost') ? boost[entity] : 1))
      vec3.lerp(velocity, wish, velocity, Math.exp(-delta / inertia[entity]))
      if (vec3.length(wish) === 0 && vec3.length(velocity) < STOP * speed[entity]) vec3.zero(velocity)
      vec3.scaleAndAdd(position[entity], position[entity], velocity, delta)
    }
  },
})

/** Where the movement actions point. It is never longer than 1, so diagonals are no faster. */
export function wishedDirection(input: InputState, yaw: number, pitch: number, rise: number): Vector3 {
  const wish: Vector3 = [0, rise, 0]
  vec3.scaleAndAdd(wish, wish, heading(yaw, pitch), input.axis('back', 'forward'))
  vec3.scaleAndAdd(wish, wish, heading(yaw - Math.PI / 2), input.axis('left', 'right'))
  return vec3.scale(wish, wish, 1 / Math.max(1, vec3.length(wish))) as Vector3
}
