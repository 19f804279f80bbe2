import { FURTHEST } from '@skerry/core/internal'
import { defineComponent, Interpolated, type FieldRule } from 'skerry/core'
import { holdingGround } from '../terrain/holding.ts'
import { SAVED_AND_FINITE } from '../rules.ts'

/** Metres a second. Whatever steers an entity moves it by this, and what it runs into takes speed out of it. */
export const Velocity = defineComponent(
  'Velocity',
  { linear: [0, 0, 0] },
  { requires: [Interpolated], ...SAVED_AND_FINITE },
)

const LEAST_HEIGHT: FieldRule = { limits: [-Infinity, FURTHEST] }
const actedOnBy = ['ForbiddenRegionSystem', 'WalkSystem']

/** Has ForbiddenRegionSystem hold this entity. Distances are metres, and -Infinity lets it into the sea or the ground. */
export const Clearance = holdingGround(
  defineComponent(
    'Clearance',
    { aboveSea: 1, aboveGround: 0.2, /** From boxes and spheres. */ radius: 0.2 },
    {
      requires: [Interpolated],
      actedOnBy,
      ...SAVED_AND_FINITE,
      fields: { aboveSea: LEAST_HEIGHT, aboveGround: LEAST_HEIGHT },
    },
  ),
)

/** A box to stay inside. */
export const WorldBounds = defineComponent(
  'WorldBounds',
  {
    min: [-Infinity, -Infinity, -Infinity],
    max: [Infinity, Infinity, Infinity],
  },
  {
    actedOnBy: ['ForbiddenRegionSystem'],
    ...SAVED_AND_FINITE,
    fields: { min: { limits: [-Infinity, FURTHEST] }, max: { limits: [-FURTHEST, Infinity] } },
  },
)
