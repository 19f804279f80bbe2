import { expectOptions, expectPositive } from '@skerry/core/internal'
import { defineComponent, defineEvent, shared, Transform, type Vector3, type World } from 'skerry/core'
import { BOUND, SAVED_AND_FINITE } from '../rules.ts'

/** The address of a file that browsers can play, or samples from `createSound`. */
export type SoundClip = string | { readonly samples: Float32Array; readonly sampleRate: number }

const SETTINGS = {
  volume: 1,
  /** Multiplies its speed, and so its pitch. */
  rate: 1,
  /** Metres within which it is at full volume. Beyond, it falls with the distance. Infinity is heard alike everywhere. */
  range: 5,
}

/** Plays from this entity for as long as it has this, over and over unless `loop` is off. `audio()` makes it heard. */
export const Sound = defineComponent(
  'Sound',
  { clip: undefined as SoundClip | undefined, loop: true, ...SETTINGS },
  { requires: [Transform], shared: ['clip'], ...SAVED_AND_FINITE, fields: { range: BOUND, volume: { range: [0, 2] } } },
)

export interface SoundOptions extends Partial<typeof SETTINGS> {
  /** Without one, it is heard alike everywhere. */
  position?: Vector3
}

/** What `playSound` sends. Headless, this is all that a sound is. */
export const SoundPlayed = defineEvent<{ clip: SoundClip; position?: Vector3 } & typeof SETTINGS>('SoundPlayed')

/** Plays a sound once. */
export function playSound(world: World, clip: SoundClip, options: SoundOptions = {}): void {
  expectOptions('playSound', options, ['position', ...Object.keys(SETTINGS)])
  if (typeof clip !== 'string' && !clip?.samples)
    throw new Error(`playSound needs a file's address or what createSound gives, but got ${clip}.`)
  const { position, volume = SETTINGS.volume, rate = SETTINGS.rate, range = SETTINGS.range } = options
  world.emit(SoundPlayed, { clip, volume, rate, range, position: position && [...position] })
}

/** Samples a second, which is enough for all but the brightest sounds. */
const SAMPLE_RATE = 22_050

/** Makes a sound from a function of time, which is called for each moment in turn and gives from -1 to 1. */
export function createSound(seconds: number, wave: (time: number) => number): SoundClip {
  expectPositive("createSound's seconds", seconds)
  const samples = new Float32Array(Math.ceil(seconds * SAMPLE_RATE)).map((_, index) => wave(index / SAMPLE_RATE))
  return shared({ samples, sampleRate: SAMPLE_RATE })
}
