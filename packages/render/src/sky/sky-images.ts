import { toRgba, type Picture } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import { createTexture, resized } from '../gpu/textures.ts'
import { SKY_TABLE_SIZE, type Daylight } from './daylight.ts'

/** Which image goes on each cube face, from +x to -z. The shader flips z, since GL's cubes are seen from outside. */
const FACES = [1, 3, 4, 5, 0, 2]

/** A channel that an image has at its limit stands for so much light that a little haze would stain all the land. */
const BRIGHTEST = 0.9

export function createSkyBox(gl: Gl, images: Picture[]): WebGLTexture {
  const size = Math.min(2048, Math.max(...images.flatMap(({ width, height }) => [width, height])))
  const texture = createTexture(gl, { width: size, height: size }, gl.TEXTURE_CUBE_MAP)
  for (const [face, image] of FACES.entries()) {
    const pixels = resized(images[image] ?? images[0], size, size)
    gl.texSubImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
  }
  return texture
}

/** Takes the sky's table from the sides of a sky box, so that haze and reflections match it. */
export function lightFromImages(light: Daylight, images: Picture[]): Daylight {
  if (images.length !== 5 && images.length !== 6)
    throw new Error(
      `Sky.images needs 5 or 6 pictures (front, right, back, left, top, bottom), but has ${images.length}.`,
    )
  const horizon = images.length === 5 ? 1 : 0.5
  const sides = images.slice(0, 4).map((image) => ({ width: image.width, height: image.height, data: toRgba(image) }))
  const table = new Float32Array(light.table.length)
  for (let row = 0; row < SKY_TABLE_SIZE; row++) {
    const rise = Math.min(1, Math.tan(Math.asin((row / (SKY_TABLE_SIZE - 1)) ** 2)))
    const colour = [0, 1, 2].map((channel) =>
      untone(
        Math.min(BRIGHTEST, sides.reduce((sum, side) => sum + rowMean(side, horizon * (1 - rise), channel), 0) / 4),
      ),
    )
    for (let column = 0; column < SKY_TABLE_SIZE; column++) table.set(colour, (row * SKY_TABLE_SIZE + column) * 4)
  }
  return { ...light, table }
}

function rowMean({ width, height, data }: Picture, down: number, channel: number): number {
  const start = Math.round(down * (height - 1)) * width
  let sum = 0
  for (let column = 0; column < width; column++) sum += data[(start + column) * 4 + channel]
  return sum / width / 255
}

/** Its twin is in scene/fragment.glsl. */
function untone(shown: number): number {
  const y = shown * shown
  const a = 2.51 - 2.43 * y
  const b = 0.09 - 0.72 * y
  return (Math.sqrt(b * b + 0.56 * a * y) - b) / (1.24 * a)
}
