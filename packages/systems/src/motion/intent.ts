import { defineComponent, Input, Transform, type Entity, type EntityRef, type World } from 'skerry/core'
import { SAVED_AND_FINITE } from '../rules.ts'

/** Drives a Walker or a Flight in place of the player. It holds until it is changed. */
export const Intent = defineComponent(
  'Intent',
  {
    /** [x, z] in the world. A length of 1 is full speed, and more is no faster. */
    move: [0, 0],
    /** While it is set, a walker jumps whenever it can. */
    jump: false,
    boost: false,
    /** For a flyer or a swimmer: from -1, down, to 1. */
    rise: 0,
  },
  { ...SAVED_AND_FINITE, fields: { rise: { range: [-1, 1] } } },
)

export type IntentValues = typeof Intent.defaults
export type WritableIntent = { -readonly [Field in keyof IntentValues]: IntentValues[Field] }

/** Has the player's keys move this entity as seen from a camera, and not as it faces. `thirdPersonCamera` adds it. */
export const SeenFrom = defineComponent(
  'SeenFrom',
  { camera: undefined as EntityRef | undefined },
  { ...SAVED_AND_FINITE },
)

/** As `intentOf`, for a loop over thousands: it writes an Intent's values to `out`, and is good until the next call. */
export function readIntent(world: World, entity: Entity, out: WritableIntent): Readonly<IntentValues> {
  if (!world.has(entity, Intent)) return intentOf(world, entity)
  const { move, jump, boost, rise } = world.store(Intent)
  out.move = move[entity]
  out.jump = jump[entity]
  out.boost = boost[entity]
  out.rise = rise[entity]
  return out
}

/** What drives an entity in this tick: its Intent, or else the player. Use it to steer a boat or a car the same way. */
export function intentOf(world: World, entity: Entity): Readonly<IntentValues> {
  if (world.has(entity, Intent)) return world.get(entity, Intent)
  const input = world.resource(Input)
  const camera = world.has(entity, SeenFrom) ? world.resolve(world.store(SeenFrom).camera[entity]) : undefined
  const yaw = world.store(Transform).yaw[camera ?? entity]
  const ahead = input.axis('back', 'forward')
  const right = input.axis('left', 'right')
  const share = 1 / Math.max(1, Math.hypot(ahead, right))
  return {
    move: [
      share * (right * Math.cos(yaw) - ahead * Math.sin(yaw)),
      -share * (right * Math.sin(yaw) + ahead * Math.cos(yaw)),
    ],
    jump: input.wasPressed('jump'),
    boost: input.isDown('boost'),
    rise: input.axis('down', 'up'),
  }
}
