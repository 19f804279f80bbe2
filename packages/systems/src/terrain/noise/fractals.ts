import type { Noise } from './perlin.ts'
import type { NoiseRecipe } from './recipe.ts'

type Octaves = Pick<NoiseRecipe, 'octaves' | 'lacunarity' | 'gain'>

// Each octave is turned by the angle of a 3-4-5 triangle and moved, so that no two share an axis or a zero.
const COS = 0.8
const SIN = 0.6
const SHIFT = 17.31

/** Fractional Brownian motion, from -1 to 1. */
export function fbm(noise: Noise, { octaves, lacunarity, gain }: Octaves): Noise {
  const scale = 1 / amplitudeSum(octaves, gain)
  return (x, y) => {
    let sum = 0
    for (let octave = 0, amplitude = scale; octave < octaves; octave++, amplitude *= gain) {
      sum += amplitude * noise(x, y)
      const turned = (COS * x - SIN * y) * lacunarity + SHIFT
      y = (SIN * x + COS * y) * lacunarity
      x = turned
    }
    return sum
  }
}

/**
 * Ridged hybrid multifractal, from 0 to 1 (Musgrave, "Texturing and Modeling", chapter 16): each octave is weighted by
 * the ones before, so crests are rough and valleys smooth.
 */
export function ridged(noise: Noise, { octaves, lacunarity, gain }: Octaves): Noise {
  const scale = 1 / amplitudeSum(octaves, gain)
  return (x, y) => {
    let sum = 0
    let weight = 1
    for (let octave = 0, amplitude = scale; octave < octaves; octave++, amplitude *= gain) {
      const ridge = 1 - Math.abs(noise(x, y))
      const signal = ridge * ridge * weight
      sum += amplitude * signal
      weight = Math.min(1, 0.16 + 1.3 * signal)
      const turned = (COS * x - SIN * y) * lacunarity + SHIFT
      y = (SIN * x + COS * y) * lacunarity
      x = turned
    }
    return sum
  }
}

function amplitudeSum(octaves: number, gain: number): number {
  let sum = 0
  for (let octave = 0; octave < octaves; octave++) sum += gain ** octave
  return sum
}
