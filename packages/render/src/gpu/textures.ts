import { noisePicture } from '@skerry/systems/internal'
import { toRgba, type Picture } from 'skerry/systems'
import { driverOf } from './driver.ts'
import type { Gl } from './keeper.ts'

interface TextureShape {
  width: number
  height: number
  /** Makes it an array. */
  layers?: number
  /** Defaults to RGBA8. */
  format?: GLenum
  /** Defaults to LINEAR. */
  filter?: GLenum
  repeats?: boolean
  mipmaps?: boolean
}

/** Allocates a texture and leaves it bound. twgl's own would bring its whole format table and image loader into every page. */
export function createTexture(
  gl: Gl,
  shape: TextureShape,
  target: GLenum = shape.layers ? gl.TEXTURE_2D_ARRAY : gl.TEXTURE_2D,
): WebGLTexture {
  const { width, height, layers, format = gl.RGBA8, filter = gl.LINEAR, repeats, mipmaps } = shape
  const { sizeLimit } = driverOf(gl)
  if (Math.max(width, height) > sizeLimit && !gl.isContextLost())
    throw new Error(`A texture of ${width}x${height} is more than this GPU can hold, which is ${sizeLimit} each way.`)
  const levels = mipmaps ? Math.floor(Math.log2(Math.max(width, height))) + 1 : 1
  const texture = gl.createTexture()
  gl.bindTexture(target, texture)
  if (layers) gl.texStorage3D(target, levels, format, width, height, layers)
  else gl.texStorage2D(target, levels, format, width, height)
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, filter)
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, mipmaps ? gl.LINEAR_MIPMAP_LINEAR : filter)
  for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
    gl.texParameteri(target, axis, repeats ? gl.REPEAT : gl.CLAMP_TO_EDGE)
  return texture
}

/** From EXT_texture_filter_anisotropic. */
const TEXTURE_MAX_ANISOTROPY = 0x84fe
const anisotropies = new WeakMap<WebGLTexture, number>()

/** Gives a texture this much anisotropy, or what the driver allows. It is set in place, so a change of quality costs nothing. */
export function withAnisotropy(
  gl: Gl,
  texture: WebGLTexture,
  wanted: number,
  target: GLenum = gl.TEXTURE_2D,
): WebGLTexture {
  const anisotropy = Math.min(wanted, driverOf(gl).anisotropy)
  if (anisotropy === (anisotropies.get(texture) ?? 1)) return texture
  anisotropies.set(texture, anisotropy)
  gl.bindTexture(target, texture)
  gl.texParameterf(target, TEXTURE_MAX_ANISOTROPY, anisotropy)
  return texture
}

/** Writes RGBA, as bytes or floats, into the corner of the bound 2D texture, or into a layer of the bound array. */
export function fillTexture(
  gl: Gl,
  width: number,
  height: number,
  rgba: Uint8Array | Float32Array,
  layer?: number,
): void {
  const type = rgba instanceof Float32Array ? gl.FLOAT : gl.UNSIGNED_BYTE
  if (layer === undefined) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, gl.RGBA, type, rgba)
  else gl.texSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, layer, width, height, 1, gl.RGBA, type, rgba)
}

/** A mipmapped texture of a picture, shrunk if the GPU cannot hold it. */
export function pictureTexture(gl: Gl, picture: Picture, repeats: boolean): WebGLTexture {
  const limit = driverOf(gl).sizeLimit
  const width = Math.min(picture.width, limit)
  const height = Math.min(picture.height, limit)
  const { compressed } = picture
  if (compressed && width === picture.width && height === picture.height && gl.getExtension(compressed.extension)) {
    const { format, levels } = compressed
    const texture = createTexture(gl, { width, height, repeats, format, mipmaps: true })
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, levels.length - 1)
    levels.forEach((blocks, level) =>
      gl.compressedTexSubImage2D(gl.TEXTURE_2D, level, 0, 0, width >> level || 1, height >> level || 1, format, blocks),
    )
    return texture
  }
  const texture = createTexture(gl, { width, height, repeats, mipmaps: true })
  fillTexture(gl, width, height, resized(picture, width, height))
  gl.generateMipmap(gl.TEXTURE_2D)
  return texture
}

export function noiseTexture(gl: Gl): WebGLTexture {
  return pictureTexture(gl, noisePicture(), true)
}

/** A picture's RGBA at another size, by bilinear filtering. */
export function resized(picture: Picture, width: number, height: number): Uint8Array {
  const from = toRgba(picture)
  if (width === picture.width && height === picture.height) return from
  const taps = (count: number, available: number): number[][] =>
    Array.from({ length: count }, (_, index) => {
      const place = Math.max(0, ((index + 0.5) * available) / count - 0.5)
      return [Math.floor(place), Math.min(available - 1, Math.ceil(place)), place % 1]
    })
  const to = new Uint8Array(width * height * 4)
  const columns = taps(width, picture.width)
  let index = 0
  for (const [top, bottom, down] of taps(height, picture.height))
    for (const [left, right, across] of columns)
      for (let channel = 0; channel < 4; channel++) {
        const upper = top * picture.width * 4 + channel
        const lower = bottom * picture.width * 4 + channel
        const above = from[upper + left * 4] * (1 - across) + from[upper + right * 4] * across
        const below = from[lower + left * 4] * (1 - across) + from[lower + right * 4] * across
        to[index++] = above * (1 - down) + below * down + 0.5
      }
  return to
}
