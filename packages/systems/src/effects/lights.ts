import { defineComponent, Interpolated } from 'skerry/core'
import { BOUND, SAVED_AND_FINITE, SHARE } from '../rules.ts'

/** Lights the ground, the water and meshes round it. It casts no shadows. The defaults are a camp fire's. */
export const PointLight = defineComponent(
  'PointLight',
  {
    /** In linear light. */
    colour: [1, 0.52, 0.2],
    /** Its light one metre away, where the noon sun's is about 2. It falls with the square of the distance. */
    intensity: 6,
    /** Metres at which it has faded to nothing. A shorter range is cheaper. */
    range: 18,
  },
  { requires: [Interpolated], ...SAVED_AND_FINITE, fields: { range: BOUND } },
)

/** A light in a cone along the way that its entity looks. The defaults are a strong torch's. */
export const SpotLight = defineComponent(
  'SpotLight',
  {
    colour: [1, 0.92, 0.78],
    intensity: 90,
    range: 50,
    /** Radians from the cone's axis to its edge, and the share of that over which it fades. */
    angle: 0.45,
    softness: 0.5,
  },
  {
    requires: [Interpolated],
    ...SAVED_AND_FINITE,
    fields: { range: BOUND, angle: { range: [0, Math.PI / 2] }, softness: SHARE },
  },
)
