import { defineComponent, Interpolated } from 'skerry/core'
import { holdingGround } from '../terrain/holding.ts'

/** Metres a second. Whatever steers an entity moves it by this, and what it runs into takes speed out of it. */
export const Velocity = defineComponent('Velocity', { linear: [0, 0, 0] }, { requires: [Interpolated] })

const actedOnBy = ['ForbiddenRegionSystem', 'WalkSystem']

/** Has ForbiddenRegionSystem hold this entity. Distances are metres, and -Infinity lets it into the sea or the ground. */
export const Clearance = defineComponent(
  'Clearance',
  { aboveSea: 1, aboveGround: 0.2, /** From boxes and spheres. */ radius: 0.2 },
  { requires: [Interpolated], actedOnBy },
)
holdingGround(Clearance)

/** A box to stay inside. */
export const WorldBounds = defineComponent(
  'WorldBounds',
  {
    min: [-Infinity, -Infinity, -Infinity],
    max: [Infinity, Infinity, Infinity],
  },
  { actedOnBy: ['ForbiddenRegionSystem'] },
)
