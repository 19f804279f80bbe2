import { defineComponent, Interpolated } from 'skerry/core'

/** Throws out particles along its entity's up. They exist only in the picture. The defaults are a camp fire's flames. */
export const Emitter = defineComponent(
  'Emitter',
  {
    /** Particles a second, and the seconds that each lasts, at most. */
    rate: 70,
    lifetime: 0.9,
    /** Metres of the disc that they start from. */
    radius: 0.26,
    /** Metres a second, at most, and radians by which they stray from straight up. */
    speed: 0.7,
    spread: 0.25,
    /** Metres a second squared, in the world's axes: gravity, rising heat, or wind. */
    acceleration: [0, 2.4, 0],
    /** The share of their speed that the air takes each second. */
    drag: 0.6,
    /** Metres across, at birth and at death. */
    size: [0.62, 0.14],
    /** In linear light, at birth and at death. */
    colour: [2.6, 0.75, 0.1],
    endColour: [0.9, 0.06, 0.005],
    opacity: 0.55,
    /** From 0, lit by the sun and by lamps, to 1, giving off its own light. */
    glow: 1,
  },
  { requires: [Interpolated] },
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
    size: [0.5, 3.6],
    colour: [0.16, 0.15, 0.14],
    endColour: [0.5, 0.5, 0.5],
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
