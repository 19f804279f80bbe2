import { defineComponent, Interpolated } from 'skerry/core'

/** What the world is seen through. The first one is drawn. */
export const Camera = defineComponent(
  'Camera',
  {
    /** Radians from the top of the picture to the bottom. */
    fieldOfView: Math.PI / 3,
  },
  { requires: [Interpolated] },
)
