// Turns KHR_materials_pbrSpecularGlossiness into metallic-roughness. That model has, for a base colour c and metalness m,
//   diffuse = c (1 - DIELECTRIC) (1 - m) / (1 - brightest specular)   and   specular = DIELECTRIC (1 - m) + c m.
import { clamp, shared } from 'skerry/core'
import { toRgba, type Picture } from '../../picture.ts'

/** What a surface that is not metal reflects head on. */
const DIELECTRIC = 0.04
const TINY = 1e-6

export interface SpecularGlossiness {
  /** In linear light. */
  diffuse: ArrayLike<number>
  specular: ArrayLike<number>
  glossiness: number
}

/** By the weights of Rec. 601. */
function brightness(colour: ArrayLike<number>): number {
  return Math.sqrt(0.299 * colour[0] ** 2 + 0.587 * colour[1] ** 2 + 0.114 * colour[2] ** 2)
}

/** Gives the metalness, and writes the base colour to `base`. Without c, the two equations are a quadratic in m. */
export function solveMetallic(diffuse: ArrayLike<number>, specular: ArrayLike<number>, base: number[]): number {
  const unreflected = (1 - Math.max(specular[0], specular[1], specular[2])) / (1 - DIELECTRIC)
  const shine = brightness(specular)
  const b = brightness(diffuse) * unreflected + shine - 2 * DIELECTRIC
  const root = (Math.sqrt(b * b + 4 * DIELECTRIC * (shine - DIELECTRIC)) - b) / (2 * DIELECTRIC)
  const metallic = shine > DIELECTRIC ? clamp(root, 0, 1) : 0
  for (let channel = 0; channel < 3; channel++) {
    const fromDiffuse = (diffuse[channel] * unreflected) / Math.max(1 - metallic, TINY)
    const fromSpecular = (specular[channel] - DIELECTRIC * (1 - metallic)) / Math.max(metallic, TINY)
    base[channel] = clamp(fromDiffuse + (fromSpecular - fromDiffuse) * metallic * metallic, 0, 1)
  }
  return metallic
}

/** Steps of linear light in the table that turns it to sRGB. */
const STEPS = 4095

/** The same for each texel, with the factors multiplied in. The two maps are taken to share their coordinates. */
export function convertMaps(
  factors: SpecularGlossiness,
  diffuseMap: Picture = { width: 1, height: 1, data: Uint8Array.of(255) },
  specularMap: Picture = { width: 1, height: 1, data: Uint8Array.of(255) },
): { colour: Picture; metalRough: Picture } {
  const linear = Float32Array.from({ length: 256 }, (_, byte) => toLinear(byte / 255))
  const encoded = Uint8Array.from({ length: STEPS + 1 }, (_, step) => Math.round(255 * toSrgb(step / STEPS)))
  const width = Math.max(diffuseMap.width, specularMap.width)
  const height = Math.max(diffuseMap.height, specularMap.height)
  const diffuses = resized(diffuseMap, width, height)
  const speculars = resized(specularMap, width, height)
  const colours = new Uint8Array(4 * width * height)
  const metalRoughs = new Uint8Array(4 * width * height).fill(255)
  const diffuse = [0, 0, 0]
  const specular = [0, 0, 0]
  const base = [0, 0, 0]
  for (let at = 0; at < colours.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) {
      diffuse[channel] = factors.diffuse[channel] * linear[diffuses[at + channel]]
      specular[channel] = factors.specular[channel] * linear[speculars[at + channel]]
    }
    const metallic = solveMetallic(diffuse, specular, base)
    for (let channel = 0; channel < 3; channel++) colours[at + channel] = encoded[Math.round(STEPS * base[channel])]
    colours[at + 3] = diffuses[at + 3]
    metalRoughs[at + 1] = Math.round(255 - factors.glossiness * speculars[at + 3])
    metalRoughs[at + 2] = Math.round(255 * metallic)
  }
  return { colour: shared({ width, height, data: colours }), metalRough: shared({ width, height, data: metalRoughs }) }
}

/** RGBA, from the nearest texels. */
function resized(picture: Picture, width: number, height: number): Uint8Array {
  const from = toRgba(picture)
  if (picture.width === width && picture.height === height) return from
  const to = new Uint8Array(4 * width * height)
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const texel = Math.floor((y * picture.height) / height) * picture.width + Math.floor((x * picture.width) / width)
      for (let channel = 0; channel < 4; channel++) to[4 * (y * width + x) + channel] = from[4 * texel + channel]
    }
  return to
}

// IEC 61966-2-1.
function toLinear(srgb: number): number {
  return srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4
}

function toSrgb(light: number): number {
  return light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055
}
