import { createNoise2D } from 'simplex-noise'
import { createRandom, mix, smoothstep } from 'skerry/core'
import { erode, type ErosionOptions } from './erosion/erode.ts'
import { createHeightfield, type Heightfield } from './heightfield.ts'
import { fbm, ridged } from './noise/fractals.ts'

export interface IslandOptions extends Pick<ErosionOptions, 'seed' | 'onProgress' | 'signal'> {
  /** Along each side. Defaults to 1025. */
  samples?: number
  /** Metres along each side. Defaults to 4096. */
  size?: number
}

/** The share of the time that goes on the noise, before erosion. */
const SHAPING = 0.4

/** An eroded island with bays, beaches and ridges, in a sea whose level is 0. In a page, run it in a worker. */
export async function generateIsland({
  seed = 1,
  samples = 1025,
  size = 4096,
  onProgress,
  signal,
}: IslandOptions = {}): Promise<Heightfield> {
  const field = createHeightfield({ columns: samples, rows: samples, spacing: size / (samples - 1) })
  const shape = islandShape(seed)
  const across = (index: number): number => (2 * index) / (samples - 1) - 1
  for (let row = 0; row < samples; row++) {
    for (let column = 0; column < samples; column++)
      field.heights[row * samples + column] = (shape(across(column), across(row)) * size) / 4096
    if (row % 64 === 0) onProgress?.((SHAPING * row) / samples)
  }
  return erode(field, { seed, signal, onProgress: (done) => onProgress?.(mix(SHAPING, 1, done)) })
}

/** Metres, for a map 4,096 m wide whose x and z run from -1 to 1. */
function islandShape(seed: number): (x: number, z: number) => number {
  const noise = createNoise2D(createRandom(seed).next)
  const coast = fbm(noise, { octaves: 6, lacunarity: 2.1, gain: 0.5 })
  const ranges = ridged(noise, { octaves: 6, lacunarity: 2.05, gain: 0.5 })
  // Knolls turn streams aside, so that they join and branch and do not run down in parallel.
  const knolls = fbm(noise, { octaves: 4, lacunarity: 2.1, gain: 0.5 })
  return (x, z) => {
    const radius = Math.sqrt(x * x + z * z)
    // Above 0 on land, and about 1 in the middle.
    const inland =
      0.95 - radius / 0.72 + 0.85 * coast(x * 1.6 + 3.1, z * 1.6 - 7.7) - 1.6 * smoothstep(0.8, 1.1, radius)
    const shelf = 30 * Math.min(inland, 0) - 60 * smoothstep(-0.1, -0.75, inland)
    if (inland < -0.6) return Math.max(shelf, -90)
    const relief = ranges(x * 1.1 + 11.3, z * 1.1 + 5.9)
    const knoll = knolls(x * 6.5, z * 6.5 + 40)
    // Where the coast is rocky the hills come down to the water, and break it as skerries. Elsewhere there are beaches.
    const rocky = smoothstep(-0.05, 0.6, noise(x * 2.2 - 31, z * 2.2 + 17))
    const cliffs =
      rocky * smoothstep(-0.35, 0.1, inland) * 62 * smoothstep(0.1, 0.4, 0.6 * relief + 0.55 * knoll + inland)
    const massif = smoothstep(-0.05, 0.35, inland) * (1 - smoothstep(0.05, 0.8, radius))
    const hills = smoothstep(0.02, 0.55, inland) * (60 + 42 * knoll) + massif * (50 + 400 * relief + 20 * knoll)
    return shelf + 50 * Math.max(inland, 0) + cliffs * (0.7 + 0.5 * knoll) + hills
  }
}
