import { createNoise2D } from 'simplex-noise'
import { createRandom, smoothstep } from 'skerry/core'
import { createHeightSource, type EndlessSource } from '../height-source.ts'
import { fbm, ridged } from './fractals.ts'
import { createPerlin } from './perlin.ts'
import { completeRecipe, type NoiseOptions, type NoiseRecipe } from './recipe.ts'

/** Endless ground made of seeded noise. */
export function createNoiseSource(options: NoiseOptions = {}): EndlessSource {
  return sourceOfRecipe(completeRecipe(options))
}

/** The same from a recipe that is whole and has been checked. A worker that calls this can leave the presets out. */
export function sourceOfRecipe(recipe: NoiseRecipe): EndlessSource {
  const { base, continentHeight, height, spacing } = recipe
  const range: [number, number] = [base - continentHeight, base + continentHeight + height]
  const source = createHeightSource({ height: noiseHeight(recipe), range, spacing })
  return { ...source, get: rememberingCorners(source.get), recipe }
}

/** A point's height, its normal and its surface all ask for the corners of one cell, which are worked out once. */
function rememberingCorners(get: EndlessSource['get']): EndlessSource['get'] {
  const [columns, rows, heights] = [0, 1, 2].map(() => new Float64Array(4).fill(NaN))
  return (column, row) => {
    const corner = (column & 1) + 2 * (row & 1)
    if (columns[corner] !== column || rows[corner] !== row) {
      heights[corner] = get(column, row)
      columns[corner] = column
      rows[corner] = row
    }
    return heights[corner]
  }
}

function noiseHeight(recipe: NoiseRecipe): (x: number, z: number) => number {
  const { wavelength, height, warp, stretch, base, continentHeight, continentWavelength } = recipe
  const random = createRandom(recipe.seed)
  const noise = recipe.basis === 'simplex' ? createNoise2D(random.next) : createPerlin(random)
  const isRidged = recipe.fractal === 'ridged'
  const hills = (isRidged ? ridged : fbm)(noise, recipe)
  const continents = fbm(noise, { octaves: 3, lacunarity: 2.3, gain: 0.55 })
  // Noise is zero on its lattice. Starting off it keeps the origin from being the same kind of place for every seed.
  const startX = random.range(0, 200)
  const startZ = random.range(0, 200)

  return (x, z) => {
    let u = x / wavelength + startX
    let v = z / (wavelength * stretch) + startZ
    if (warp !== 0) {
      const push = noise(u * 1.9 + 41.7, v * 1.9)
      v += (noise(u * 1.9, v * 1.9 - 23.3) * warp) / wavelength
      u += (push * warp) / wavelength
    }
    const hill = hills(u, v)
    const relief = isRidged ? hill : 0.25 * (1 + hill) * (1 + hill)
    if (continentHeight === 0) return base + height * relief
    const land = continents(x / continentWavelength + startZ, z / continentWavelength + startX)
    // Ranges rise inland. Offshore their crests are low, and break the surface as archipelagos.
    return base + continentHeight * land + height * relief * (0.26 + 0.74 * smoothstep(-0.15, 0.7, land))
  }
}
