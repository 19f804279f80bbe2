import { expectOneOf } from '@skerry/core/internal'
import { clamp } from 'skerry/core'
import type { DebrisSurface as Surface, Picture } from 'skerry/systems'
import type { Gl } from '../../gpu/keeper.ts'
import { createTexture, fillTexture, resized } from '../../gpu/textures.ts'
import { SIZE } from '../../gpu/fields.ts'
import { PAINTERS, type Painting } from './painters.ts'

/** One layer of each of the arrays that surfaces.glsl reads. */
interface Packed {
  albedo: Picture
  relief: Picture
  mean: number[]
  gloss: number
  broad: number
}

/** A larger image is shrunk to this. */
const MAX_SIZE = 1024

const generated = new Map<string, Packed>()

export interface SurfaceArrays {
  albedos: WebGLTexture
  reliefs: WebGLTexture
  means: number[][]
  gloss: number[]
  broads: number[]
  size: number
}

export function createSurfaceArrays(gl: Gl, layers: number, ...textures: Surface['texture'][]): SurfaceArrays {
  const size = textures.some((texture) => typeof texture !== 'string' && texture.width > SIZE) ? MAX_SIZE : SIZE
  const packed = textures.map((texture) =>
    typeof texture === 'string' ? packGenerated(texture) : packImage(texture, size),
  )
  const [albedos, reliefs] = (['albedo', 'relief'] as const).map((part) => {
    const array = createTexture(gl, { width: size, height: size, layers, repeats: true, mipmaps: true })
    for (const [layer, { [part]: picture }] of packed.entries())
      fillTexture(gl, size, size, resized(picture, size, size), layer)
    gl.generateMipmap(gl.TEXTURE_2D_ARRAY)
    return array
  })
  return {
    albedos,
    reliefs,
    size,
    broads: packed.map(({ broad }) => broad),
    means: packed.map(({ mean }) => mean),
    gloss: packed.map(({ gloss }) => gloss),
  }
}

export function packGenerated(name: keyof typeof PAINTERS): Packed {
  expectOneOf("A surface's texture", name, Object.keys(PAINTERS))
  if (generated.has(name)) return generated.get(name)!
  const { colours, tone, ...painting } = PAINTERS[name]()
  const [dark, light] = colours
  const palette = new Uint8ClampedArray(256 * 4).map((_, index) => {
    const channel = index & 3
    return channel === 3
      ? 255
      : 255 * Math.sqrt(dark[channel] + ((light[channel] - dark[channel]) * (index >> 2)) / 255)
  })
  const entries = new Uint32Array(palette.buffer)
  const pixels = new Uint32Array(tone.length)
  for (let index = 0; index < tone.length; index++) pixels[index] = entries[(clamp(tone[index]) * 255) | 0]
  return generated.set(name, pack(new Uint8Array(pixels.buffer), SIZE, painting)).get(name)!
}

/** An image has no heights, so its brightness stands in for them. */
function packImage(picture: Picture, size: number): Packed {
  const rgba = resized(picture, size, size)
  const height = Float32Array.from({ length: size * size }, (_, index) => rgba[index * 4 + 1] / 100)
  return pack(rgba, size, { height, gloss: 0.03, broad: 0 })
}

function pack(albedo: Uint8Array, size: number, { height, gloss, broad }: Omit<Painting, 'colours' | 'tone'>): Packed {
  // The mean of the stored values, which is what the smallest mipmap holds.
  const stored = [0, 1, 2].map((channel) => {
    let sum = 0
    for (let index = channel; index < albedo.length; index += 4) sum += albedo[index]
    return sum / height.length
  })
  const relief = new Uint8ClampedArray(albedo.length)
  const last = size - 1
  let sum = 0
  let squares = 0
  for (const value of height) {
    sum += value
    squares += value * value
  }
  const level = sum / height.length
  // Three standard deviations each way fill the byte.
  const scale = 42 / (Math.sqrt(Math.max(0, squares / height.length - level * level)) + 1e-3)
  for (let y = 0, index = 0; y < size; y++)
    for (let x = 0; x < size; x++, index += 4) {
      relief[index] = 127.5 + 64 * (height[y * size + ((x + 1) & last)] - height[y * size + ((x - 1) & last)])
      relief[index + 1] = 127.5 + 64 * (height[((y + 1) & last) * size + x] - height[((y - 1) & last) * size + x])
      relief[index + 2] = (127.5 * albedo[index + 1] * albedo[index + 1]) / (stored[1] * stored[1])
      relief[index + 3] = 127.5 + scale * (height[y * size + x] - level)
    }
  const mean = stored.map((value) => (value / 255) ** 2)
  return {
    albedo: { width: size, height: size, data: albedo },
    relief: { width: size, height: size, data: relief },
    mean,
    gloss,
    broad,
  }
}
