import { defineComponent, Interpolated, Transform, type EntityRef } from 'skerry/core'
import { SAVED_AND_FINITE, UPPER_BOUND, upTo } from '../rules.ts'

/** Holds this entity at a distance from a point, looking at it along its own yaw and pitch. The wheel zooms. */
export const Orbit = defineComponent(
  'Orbit',
  { centre: [0, 0, 0], distance: 500, minDistance: 2, maxDistance: 50_000 },
  { requires: [Transform], actedOnBy: ['OrbitSystem'], ...SAVED_AND_FINITE, fields: { maxDistance: UPPER_BOUND } },
)

/** Looks at an entity along its own yaw and pitch, from as far back as the ground and walls allow. The wheel zooms. */
export const ThirdPerson = defineComponent(
  'ThirdPerson',
  {
    target: undefined as EntityRef | undefined,
    /** Metres. */
    distance: 5,
    minDistance: 1.5,
    maxDistance: 20,
    /** Metres above the target, or above a walker's feet, to look at. */
    aim: 1.5,
    /** The share of the way round to behind its target that it swings each second, while that moves ahead. */
    trailing: 0,
    /** Kept by its systems: the share of its distance that it is at, and the height that it looks at, which eases up stairs. */
    extended: 1,
    aimHeight: undefined as number | undefined,
  },
  {
    requires: [Interpolated],
    actedOnBy: ['ThirdPersonSystem'],
    ...SAVED_AND_FINITE,
    fields: { maxDistance: UPPER_BOUND, aimHeight: upTo(Number.MAX_SAFE_INTEGER) },
  },
)

/** Each step of zoom multiplies the distance by this. */
export const ZOOM_STEP = 1.15
