import { createRandom, smoothstep } from 'skerry/core'
import { createSound, type SoundClip } from 'skerry/systems'

const sine = (hertz: number, time: number): number => Math.sin(2 * Math.PI * hertz * time)
/** Starts without a click, and dies away at a rate a second. */
const struck = (time: number, rate: number): number => (time < 0 ? 0 : Math.min(1, time * 400) * Math.exp(-rate * time))

/** Noise through a one-pole filter. `brightness` is from near 0, a rumble, to 1, a hiss. */
function noise(brightness: number): () => number {
  const random = createRandom(7)
  let level = 0
  return () => (level += brightness * (random.range(-1, 1) - level)) / Math.sqrt(brightness)
}

/** Notes on a kalimba, in semitones from A at 440 Hz. */
function tune(notes: number[], beat: number): SoundClip {
  const pluck = (note: number, time: number): number => {
    const hertz = 440 * 2 ** (note / 12)
    return struck(time, 4) * sine(hertz, time) + 0.3 * struck(time, 14) * sine(3 * hertz, time)
  }
  return createSound(notes.length * beat + 1.2, (time) =>
    notes.reduce((sum, note, at) => sum + 0.22 * pluck(note, time - at * beat), 0),
  )
}

function burst(seconds: number, brightness: number, loudness: (time: number) => number): SoundClip {
  const air = noise(brightness)
  return createSound(seconds, (time) => air() * loudness(time))
}

function crackle(): SoundClip {
  const roar = noise(0.02)
  const hiss = noise(0.7)
  const random = createRandom(2)
  let snap = 0
  return createSound(3, () => {
    snap = random.next() < 0.0006 ? random.next() : 0.992 * snap
    return 0.22 * roar() + 0.6 * snap * hiss()
  })
}

/** A wavering voice whose strongest overtones are those of the vowel in "baa". */
function bleat(): SoundClip {
  return createSound(0.7, (time) => {
    const phase = time + 0.0007 * sine(11, time) - 0.05 * time ** 2
    const voice = [0.4, 0.6, 1, 0.7, 0.6, 0.45, 0.2].reduce(
      (sum, share, at) => sum + share * sine(290 * (at + 1), phase),
      0,
    )
    return 0.1 * voice * (0.7 + 0.3 * sine(11, time)) * smoothstep(0, 0.06, time) * smoothstep(0.7, 0.4, time)
  })
}

export const SOUNDS = {
  gather: tune([7, 14], 0.07),
  kindled: tune([-5, 2, 7, 11, 14], 0.11),
  won: tune([-5, -1, 2, 7, 2, 7, 11, 14, 19], 0.16),
  lost: tune([2, -2, -5, -10], 0.4),
  whoosh: burst(1.6, 0.08, (time) => 0.7 * smoothstep(0, 0.2, time) * Math.exp(-3 * time)),
  step: burst(0.12, 0.15, (time) => 0.16 * struck(time, 40)),
  splash: burst(0.7, 0.4, (time) => 0.3 * smoothstep(0, 0.04, time) * Math.exp(-7 * time)),
  smash: burst(0.5, 0.25, (time) => 0.5 * (struck(time, 22) + struck(time - 0.07, 25) + struck(time - 0.16, 18) / 2)),
  surf: burst(8, 0.06, (time) => 0.05 + 0.09 * sine(1 / 16, time) ** 4),
  knock: createSound(0.3, (time) => 0.4 * struck(time, 24) * (sine(140, time) + 0.6 * sine(317, time))),
  fire: crackle(),
  bleat: bleat(),
}
