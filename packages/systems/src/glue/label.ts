import { defineComponent, Transform } from 'skerry/core'
import { BOUND, SAVED_AND_FINITE } from '../rules.ts'

/** A name or a health bar over this entity. The `labels()` plugin shows it as an element of the page. */
export const Label = defineComponent(
  'Label',
  {
    /** It is shown as text, and never read as HTML. */
    text: '',
    /** From 0 to 1. Without one, there is no bar. */
    bar: undefined as number | undefined,
    /** Metres from the entity, in the world's axes. */
    offset: [0, 2, 0],
    /** Metres from the camera beyond which it is hidden. */
    range: 100,
    /** For your own style sheet. */
    className: '',
  },
  { requires: [Transform], ...SAVED_AND_FINITE, fields: { bar: { ...BOUND, range: [0, 1] }, range: BOUND } },
)
