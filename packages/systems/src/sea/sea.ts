import { expectOptions } from '@skerry/core/internal'
import { defineComponent, defineResource, defineSystem, Input, Time, type Plugin, type World } from 'skerry/core'
import { expectNone } from '../first.ts'
import type { Picture } from '../picture.ts'
import { SAVED_AND_FINITE, SHARE } from '../rules.ts'

/** How the sea is drawn. Strengths are 0 for off. */
export const SeaMaterial = defineComponent(
  'SeaMaterial',
  {
    /** The colour of deep water, in linear light. */
    colour: [0.004, 0.032, 0.068],
    /** The share of red, green and blue light that each metre of water takes. */
    absorption: [0.3, 0.062, 0.05],
    reflection: 1,
    /** How far waves bend what is seen through them and in them. */
    distortion: 1,
    /** How differently red, green and blue are bent. */
    dispersion: 1,
    ripples: 1,
    glitter: 1,
    foam: 1,
    /** With an image, the sea has the simple look: that image, scrolling, over the reflection. */
    texture: undefined as Picture | undefined,
    /** Metres across one repeat of it. */
    textureSize: 64,
    textureOpacity: 0.7,
  },
  { shared: ['texture'], ...SAVED_AND_FINITE, fields: { reflection: SHARE, textureOpacity: SHARE } },
)

/** Water out to the horizon. A world has one or none. */
export const Sea = defineComponent(
  'Sea',
  {
    level: 0,
    /** False for a flat sea. The `toggleWaves` action switches it. */
    waves: true,
    model: 'gerstner' as 'gerstner' | 'sine',
    /** Gerstner waves: metres a second, and the yaw that the wind blows toward. */
    windSpeed: 6.5,
    windDirection: 0.6,
    /** From 0, rounded, to 1, sharp crests. */
    choppiness: 0.8,
    /** Metres of depth below which they die down, up to 32. With 0 they never do. */
    shallows: 7,
    /** Sine waves: y = amplitude / 2 * (sin(frequency x + phaseSpeed t) + cos(frequency z + phaseSpeed t)). */
    amplitude: 1,
    frequency: 0.15,
    phaseSpeed: 1.2,
    /** Metres a second at which the surface's pattern moves along x. */
    driftSpeed: 0.3,
    /** The waves' own clock, and how far the pattern has moved. WaveSystem advances both. */
    time: 0,
    drift: 0,
  },
  {
    requires: [SeaMaterial],
    actedOnBy: ['WaveSystem'],
    ...SAVED_AND_FINITE,
    fields: { model: { choices: ['gerstner', 'sine'] }, choppiness: SHARE, shallows: { range: [0, 32] } },
  },
)

export type SeaState = typeof Sea.defaults

const LastWaveTick = defineResource('LastWaveTick', () => -1, { transient: true })

export const WaveSystem = defineSystem({
  name: 'WaveSystem',
  checks: [Sea],
  touches: true,
  run(world) {
    const { delta, tick } = world.resource(Time)
    const toggled = world.resource(Input).wasPressed('toggleWaves')
    const { time, drift, driftSpeed, waves } = world.store(Sea)
    for (const entity of world.query(Sea)) {
      time[entity] += delta
      drift[entity] += driftSpeed[entity] * delta
      if (toggled) waves[entity] = !waves[entity]
    }
    world.setResource(LastWaveTick, tick)
  },
})

/** Seconds, 0 or less, from the sea's clock to the moment that this frame shows. */
export function waveLag(world: World): number {
  const { tick, alpha, delta } = world.resource(Time)
  return world.resource(LastWaveTick) === tick ? (alpha - 1) * delta : 0
}

export type SeaOptions = Partial<SeaState> & { material?: Partial<typeof SeaMaterial.defaults> }

export function sea(input: SeaOptions = {}): Plugin {
  expectOptions('sea', input, [Sea, 'material'])
  const { material = {}, ...options } = input
  expectOptions("sea's material", material, [SeaMaterial])
  return (app) => {
    expectNone(app.world, Sea)
    app.add(WaveSystem).world.spawn(Sea.with(options), SeaMaterial.with(material))
  }
}
