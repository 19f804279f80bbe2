import { defineComponent } from 'skerry/core'

/** Blades, flowers and ferns, wherever the ground near the eye is grass. They exist only in the picture. */
export const Grass = defineComponent(
  'Grass',
  {
    /** Multiplies their size. At 1, blades are about 0.3 m tall. */
    height: 1,
    /** From 0 to 1. */
    blades: 1,
    flowers: 1,
    ferns: 1,
  },
  {
    finite: true,
    saved: false,
    fields: { blades: { range: [0, 1] }, flowers: { range: [0, 1] }, ferns: { range: [0, 1] } },
  },
)
