import { createNoise4D } from 'simplex-noise'
import { createRandom } from 'skerry/core'
import type { Heightfield, Picture } from 'skerry/systems'

const noise = createNoise4D(createRandom(3).next)

function paint(size: number, colour: (u: number, v: number) => number[]): Picture {
  const data = new Uint8ClampedArray(size * size * 3)
  for (let index = 0; index < size * size; index++)
    data.set(colour((index % size) / (size - 1), Math.floor(index / size) / (size - 1)), 3 * index)
  return { width: size, height: size, data }
}

function blend(from: number[], to: number[], share: number): number[] {
  return from.map((value, channel) => value + (to[channel] - value) * Math.max(0, Math.min(1, share)))
}

function octaves(point: number[], count: number): number {
  let sum = 0
  for (let scale = 1; scale < 2 ** count; scale *= 2)
    sum += noise(point[0] * scale, point[1] * scale, point[2] * scale, point[3] * scale) / scale
  return sum
}

/** Noise on a torus, which tiles. */
function tiling(u: number, v: number, across: number, down: number): number {
  const a = 2 * Math.PI * u
  const b = 2 * Math.PI * v
  return octaves([across * Math.cos(a), across * Math.sin(a), down * Math.cos(b), down * Math.sin(b)], 3)
}

export function standInColours(field: Heightfield): Picture {
  return paint(257, (u, v) => {
    const column = Math.round(u * (field.columns - 1))
    const row = Math.round(v * (field.rows - 1))
    const height = field.get(column, row)
    const ground = blend(blend([206, 188, 140], [84, 122, 56], height / 14), [140, 128, 84], height / 500)
    return blend(ground, [128, 116, 104], (0.86 - field.normal(column, row)[1]) * 7)
  })
}

export function standInDetail(): Picture {
  return paint(128, (u, v) => Array(3).fill(128 + 20 * tiling(u, v, 3, 3)))
}

export function standInWater(): Picture {
  return paint(128, (u, v) => blend([24, 74, 122], [84, 146, 186], 0.4 + 0.4 * tiling(u, v, 1.2, 2.6)))
}

/** One face of a half box: front, right, back, left or top. */
export function standInSky(face: number): Picture {
  return paint(192, (u, v) => {
    const across = 2 * u - 1
    const up = 1 - v
    const [x, y, z] = [
      [across, up, -1],
      [1, up, across],
      [-across, up, 1],
      [-1, up, -across],
      [across, 1, 1 - 2 * v],
    ][face]
    const height = y / Math.hypot(x, y, z)
    const cloud = octaves([(0.8 * x) / (y + 0.25), (0.8 * z) / (y + 0.25), 0, 0], 4)
    return blend(
      blend([214, 228, 240], [62, 118, 200], Math.sqrt(height) * 1.15),
      [246, 247, 250],
      (cloud - 0.1) * Math.min(1.5, height * 7),
    )
  })
}
