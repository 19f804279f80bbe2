import { defineComponent, type EntityRef, type Vector3 } from 'skerry/core'
import { Velocity } from '../components.ts'
import { holdingGround } from '../../terrain/holding.ts'
import { BOUND, SAVED_AND_FINITE, upTo } from '../../rules.ts'

/** What a walker last stood on, and where: in that entity's own axes, and in the world. */
export interface Ride {
  platform: EntityRef
  local: Vector3
  world: Vector3
  yaw: number
  /** How often that entity had been teleported, if ever. */
  teleports?: number
}

const STATES = ['standing', 'walking', 'airborne', 'swimming'] as const
/** Metres. A search for a path looks at all that the body could touch, so a larger one would take minutes. */
const BODY_SIZE = upTo(200)

/** Walks this entity as an upright capsule, by its Intent or else by the player's input. In deep water it swims. */
export const Walker = holdingGround(
  defineComponent(
    'Walker',
    {
      /** Metres a second, and how many times that with the `boost` action. */
      speed: 4.5,
      boost: 2,
      /** Metres from the ground up to the entity: eye height for a camera, and 0 for a model whose origin is at its feet. */
      height: 1.7,
      /** Metres that the `jump` action lifts it. */
      jumpHeight: 1.1,
      /** Radians. It cannot walk up steeper ground, and slides down it. */
      maxSlope: 0.8,
      /** Set while it stands on ground that holds it. */
      grounded: false,
      /** Metres: the capsule's radius and its whole height, and the highest step that it takes. */
      radius: 0.35,
      stature: 1.8,
      stepHeight: 0.4,
      /** Radians a second at which it turns to face its way. With 0 its yaw is left alone. */
      turnSpeed: 0,
      /** Keeps it apart from other walkers that are solid. */
      solid: false,
      /** Whether the `down` action, or an Intent's `rise`, takes it under water. */
      dives: true,
      /** Set by WalkSystem, as is the rest. */
      state: 'standing' as (typeof STATES)[number],
      /** Seconds for which it can still jump, and for which a jump that was asked for still counts. */
      mayJumpFor: 0,
      wantsJumpFor: 0,
      ride: undefined as Ride | undefined,
      /** Metres by which it has dived below where it would float. */
      depth: 0,
      /** Seconds for which it still reels from a push, and for which it still climbs out of the water. */
      reelsFor: 0,
      climbsFor: 0,
      /** Whether other solid walkers held it back in the last tick. */
      crowded: false,
    },
    {
      requires: [Velocity],
      actedOnBy: ['WalkSystem'],
      ...SAVED_AND_FINITE,
      fields: {
        radius: BODY_SIZE,
        stature: BODY_SIZE,
        stepHeight: BODY_SIZE,
        maxSlope: { ...BOUND, range: [0, Math.PI / 2] },
        turnSpeed: BOUND,
        state: { choices: STATES },
      },
    },
  ),
)
