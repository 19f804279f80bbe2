import { expectOneOf } from '@skerry/core/internal'
import { clamp } from 'skerry/core'
import type { SeaState } from './sea.ts'

/** At angle a = kx x + kz z + speed t + phase, a wave lifts water by amplitude sin a, and moves it by sway cos a along k. */
export interface Wave {
  kx: number
  kz: number
  speed: number
  phase: number
  amplitude: number
  sway: number
}

const MAX_WAVES = 8
export const GRAVITY = 9.81

/** For each wave: its length and amplitude as shares of the peak's, and radians off the wind. No two lengths are in tune. */
const SPECTRUM = [
  [1.37, 0.62, -0.21],
  [1, 1, 0.09],
  [0.731, 0.74, 0.52],
  [0.557, 0.56, -0.47],
  [0.401, 0.4, 0.23],
  [0.293, 0.27, -0.91],
  [0.211, 0.19, 0.83],
  [0.149, 0.13, -0.13],
]

/** `first` gives the same values all through a tick, which many queries then share. */
const known = new WeakMap<SeaState, readonly Wave[]>()

/** The waves that make up a sea's surface. Queries and shaders both sum this list. */
export function wavesOf(sea: SeaState): readonly Wave[] {
  if (!known.has(sea)) {
    expectOneOf('Sea.model', sea.model, ['gerstner', 'sine'])
    known.set(sea, !sea.waves ? [] : sea.model === 'sine' ? sineWaves(sea) : gerstnerWaves(sea))
  }
  return known.get(sea)!
}

/** Metres. The surface is never further from its level. */
export function waveReach(waves: readonly Wave[]): number {
  return waves.reduce((sum, { amplitude }) => sum + Math.abs(amplitude), 0)
}

function sineWaves({ amplitude, frequency, phaseSpeed }: SeaState): Wave[] {
  const shared = { speed: phaseSpeed, amplitude: amplitude / 2, sway: 0 }
  return [
    { kx: frequency, kz: 0, phase: 0, ...shared },
    { kx: 0, kz: frequency, phase: Math.PI / 2, ...shared },
  ]
}

/** A fully developed sea (Pierson and Moskowitz, 1964): significant height 0.21 U²/g, peak frequency 0.877 g/U. */
function gerstnerWaves({ windSpeed, windDirection, choppiness }: SeaState): Wave[] {
  if (windSpeed < 0.01) return []
  const peakNumber = (0.877 ** 2 * GRAVITY) / windSpeed ** 2
  const variance = SPECTRUM.reduce((sum, [, share]) => sum + share ** 2 / 2, 0)
  const peakAmplitude = (0.21 * windSpeed ** 2) / GRAVITY / 4 / Math.sqrt(variance)
  return SPECTRUM.map(([length, share, turn], index) => {
    const k = peakNumber / length
    return {
      kx: -Math.sin(windDirection + turn) * k,
      kz: -Math.cos(windDirection + turn) * k,
      speed: -Math.sqrt(GRAVITY * k),
      phase: index * index * 2.4,
      amplitude: peakAmplitude * share,
      // The sways times k add up to under 1, so the surface never folds over and has one height everywhere.
      sway: (0.7 * clamp(choppiness)) / (k * MAX_WAVES),
    }
  })
}
