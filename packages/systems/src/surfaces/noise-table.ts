import { clamp, createRandom } from 'skerry/core'
import { bilinear } from '../lattice.ts'
import type { Picture } from '../picture.ts'
import { createPerlin } from '../terrain/noise/perlin.ts'

const NOISE_SIZE = 256

let table: Uint8Array | undefined

/** Four unrelated channels of tiling fractal noise, centred on a half. Queries and shaders read the very same bytes. */
function noiseTable(): Uint8Array {
  if (table) return table
  const sums = new Float32Array(NOISE_SIZE * NOISE_SIZE * 4).fill(0.5)
  for (let channel = 0; channel < 4; channel++)
    for (let period = 4, amplitude = 0.36; period <= 64; period *= 2, amplitude *= 0.6) {
      const noise = createPerlin(createRandom(channel, period), period)
      const step = period / NOISE_SIZE
      for (let y = 0, index = channel; y < NOISE_SIZE; y++)
        for (let x = 0; x < NOISE_SIZE; x++, index += 4)
          sums[index] += amplitude * noise(x * step + 0.37, y * step + 0.61)
    }
  return (table = new Uint8Array(sums.map((sum) => Math.round(clamp(sum) * 255))))
}

export function noisePicture(): Picture {
  return { width: NOISE_SIZE, height: NOISE_SIZE, data: noiseTable() }
}

/** As a shader's `texture(u_noise, vec2(u, v))[channel] - 0.5`. */
export function tableNoise(channel: number, u: number, v: number): number {
  const bytes = noiseTable()
  const at = (x: number, y: number): number => bytes[((y & 255) * NOISE_SIZE + (x & 255)) * 4 + channel]
  return bilinear(at, u * NOISE_SIZE - 0.5, v * NOISE_SIZE - 0.5) / 255 - 0.5
}
