import { createRandom } from 'skerry/core'
import type { Gl } from '../gpu/keeper.ts'
import { pictureTexture } from '../gpu/textures.ts'
import { createCells } from '../gpu/cells.ts'

const SIZE = 256
const WAVES = 110

let pixels: Uint8Array | undefined

/** Tiling water. Red and green are the slope of small waves that run along x, and blue is the lace of foam. */
export function rippleTexture(gl: Gl): WebGLTexture {
  return pictureTexture(gl, { width: SIZE, height: SIZE, data: ripplePixels() }, true)
}

export function ripplePixels(): Uint8Array {
  if (pixels) return pixels
  const random = createRandom(5)
  const slopes = new Float32Array(SIZE * SIZE * 2)
  // The slope of a wave with a sharp crest and a flat trough.
  const profile = Float32Array.from({ length: SIZE }, (_, step) => {
    const angle = (2 * Math.PI * step) / SIZE
    return Math.cos(angle) * Math.exp(0.5 * Math.sin(angle))
  })
  for (let wave = 0; wave < WAVES; wave++) {
    // Whole numbers of waves across the tile, evenly spread over octaves, each as steep as the rest (Phillips, 1958).
    const count = 3.5 * 12 ** (wave / WAVES)
    const angle = random.range(-0.8, 0.8) + random.range(-0.7, 0.7)
    const alongX = Math.round(count * Math.cos(angle))
    const alongY = Math.round(count * Math.sin(angle))
    const x = alongX / count
    const y = alongY / count
    const phase = random.integer(SIZE)
    for (let row = 0, index = 0; row < SIZE; row++)
      for (let column = 0; column < SIZE; column++) {
        const slope = profile[(alongX * column + alongY * row + phase) & (SIZE - 1)]
        slopes[index++] += x * slope
        slopes[index++] += y * slope
      }
  }
  const coarse = createCells(1, 9)
  const fine = createCells(2, 23)
  const rgba = new Uint8ClampedArray(SIZE * SIZE * 4)
  const scale = 54 / Math.sqrt(WAVES)
  for (let index = 0; index < SIZE * SIZE; index++) {
    const u = (index % SIZE) / SIZE + slopes[index * 2] * 6e-4
    const v = Math.floor(index / SIZE) / SIZE + slopes[index * 2 + 1] * 6e-4
    rgba[index * 4] = 127.5 + slopes[index * 2] * scale
    rgba[index * 4 + 1] = 127.5 + slopes[index * 2 + 1] * scale
    rgba[index * 4 + 2] = 175 * coarse(u, v).nearest + 120 * fine(u, v).nearest
  }
  return (pixels = new Uint8Array(rgba.buffer))
}
