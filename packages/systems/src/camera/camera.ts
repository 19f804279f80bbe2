import { defineComponent, Interpolated } from 'skerry/core'
import { SAVED_AND_FINITE } from '../rules.ts'

/** What the world is seen through. The first one is drawn. */
export const Camera = defineComponent(
  'Camera',
  {
    /** Radians from the top of the picture to the bottom. */
    fieldOfView: Math.PI / 3,
  },
  { requires: [Interpolated], ...SAVED_AND_FINITE, fields: { fieldOfView: { range: [0.1, 2.5] } } },
)
