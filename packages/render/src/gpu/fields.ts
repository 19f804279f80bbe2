import { createRandom, type RandomNumbers } from 'skerry/core'

/** Texels along a generated texture's side. */
export const SIZE = 512

/**
 * SIZE x SIZE values of tiling noise, from about -1 to 1, with octaves from `coarsest` to `finest` cells across.
 * It is built by doubling, so all octaves together cost little more than the finest.
 */
export function noiseField(seed: number, coarsest: number, finest: number, gain: number): Float32Array {
  const random = createRandom(seed, coarsest)
  let field = new Float32Array(coarsest * coarsest)
  let power = 0
  for (let size = coarsest, amplitude = 1; ; size *= 2, amplitude *= gain) {
    if (size <= finest) {
      addNoise(field, amplitude, random)
      power += amplitude * amplitude
    }
    if (size === SIZE) return scale(field, 1 / Math.sqrt(power))
    field = doubleAndTranspose(doubleAndTranspose(field, size, size), size, 2 * size)
  }
}

function addNoise(field: Float32Array, amplitude: number, { next }: RandomNumbers): void {
  for (let index = 0; index < field.length; index++) field[index] += amplitude * (2 * next() - 1)
}

function scale(field: Float32Array, factor: number): Float32Array {
  for (let index = 0; index < field.length; index++) field[index] *= factor
  return field
}

/** Doubles each row by Chaikin's corner cutting, and turns rows into columns, so that twice over doubles both ways. */
function doubleAndTranspose(field: Float32Array, width: number, height: number): Float32Array<ArrayBuffer> {
  const doubled = new Float32Array(field.length * 2)
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++) {
      const here = field[row * width + column]
      const next = field[row * width + ((column + 1) & (width - 1))]
      doubled[2 * column * height + row] = 0.75 * here + 0.25 * next
      doubled[(2 * column + 1) * height + row] = 0.25 * here + 0.75 * next
    }
  return doubled
}

/** The index of a texel, round the edges. */
export function texel(x: number, y: number): number {
  return (y & (SIZE - 1)) * SIZE + (x & (SIZE - 1))
}
