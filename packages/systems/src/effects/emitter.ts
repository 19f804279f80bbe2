import { defineComponent, Interpolated } from 'skerry/core'
import { SAVED_AND_FINITE, SHARE } from '../rules.ts'

/** Throws out particles along its entity's up. They exist only in the picture. The defaults are a camp fire's flames. */
export const Emitter = defineComponent(
  'Emitter',
  {
    /** Particles a second, and the seconds that each lasts, at most. */
    rate: 60,
    lifetime: 1,
    /** Metres of the disc that they start from. */
    radius: 0.28,
    /** Metres a second, at most, and radians by which they stray from straight up. */
    speed: 0.8,
    spread: 0.15,
    /** Metres a second squared, in the world's axes: gravity, rising heat, or wind. */
    acceleration: [0, 2.4, 0],
    /** The share of their speed that the air takes each second. */
    drag: 0.6,
    /** Metres across, at birth and at death. */
    size: [0.55, 0.2],
    /** In linear light, at birth and at death. */
    colour: [3.6, 0.85, 0.1],
    endColour: [0.6, 0.02, 0.002],
    opacity: 0.8,
    /** From 0, lit by the sun and by lamps, to 1, giving off its own light. */
    glow: 1,
  },
  {
    requires: [Interpolated],
    ...SAVED_AND_FINITE,
    fields: { opacity: SHARE, glow: SHARE, spread: { range: [0, Math.PI] } },
  },
)

type EmitterValues = Partial<typeof Emitter.defaults>

/** For `Emitter.with`. */
export const PARTICLES: Record<'fire' | 'smoke' | 'spray', EmitterValues> = {
  fire: {},
  smoke: {
    rate: 9,
    lifetime: 7,
    speed: 1.3,
    acceleration: [0.18, 0.35, 0.06],
    drag: 0.5,
    size: [0.5, 2.8],
    colour: [0.07, 0.07, 0.07],
    endColour: [0.35, 0.35, 0.36],
    opacity: 0.3,
    glow: 0,
  },
  spray: {
    rate: 320,
    lifetime: 1.3,
    radius: 0.4,
    speed: 6.5,
    spread: 0.4,
    acceleration: [0, -9.81, 0],
    drag: 0.3,
    size: [0.12, 0.5],
    colour: [0.85, 0.9, 0.95],
    endColour: [0.85, 0.9, 0.95],
    opacity: 0.5,
    glow: 0,
  },
}
