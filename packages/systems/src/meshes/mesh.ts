import { defineComponent, Interpolated } from 'skerry/core'
import type { Model } from './model.ts'

/** Has a model drawn at this entity's Transform. */
export const Mesh = defineComponent(
  'Mesh',
  {
    model: undefined as Model | undefined,
    /** Multiplies the model's colours, in linear light. */
    colour: [1, 1, 1],
    visible: true,
  },
  { requires: [Interpolated], shared: ['model'] },
)
