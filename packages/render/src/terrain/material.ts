// What the ground's shaders need of a TerrainMaterial.
import { blendPixels, rampPicture, type Ground } from '@skerry/systems/internal'
import type { DebrisSurface as Surface, Picture, RampStop, TerrainMaterial } from 'skerry/systems'
import { driverOf } from '../gpu/driver.ts'
import type { Gl } from '../gpu/keeper.ts'
import { pictureTexture, withAnisotropy } from '../gpu/textures.ts'
import type { Uniforms } from '../gpu/uniforms.ts'
import type { Frame } from '../scene/frame.ts'
import { PATTERN_PERIOD } from '../scene/view.ts'
import { createSurfaceArrays, type SurfaceArrays } from './surfaces/surface-arrays.ts'

export type Material = typeof TerrainMaterial.defaults

const GREY: Picture = { width: 1, height: 1, data: Uint8Array.of(128) }
/** Indices of surfaces. Their twins are in kinds.glsl. */
const SAND = 0
const GRASS = 1
const ROCK = 2
/** A texture has faded to its mean when a repeat covers this many pixels. The first has its twin in surfaces.glsl. */
const GENERATED_PIXELS = 34 / 1.6
const IMAGE_PIXELS = 4

/** The surfaces that all ground has, in the order of their layers in the texture arrays. */
export function baseSurfaces({ sand, grass, rock, snow, litter, scree }: Material): Surface[] {
  return [sand, grass, rock, snow, litter, scree]
}

function surfacesOf(material: Material, hasLayers: boolean): Surface[] {
  const { layers } = material
  if (layers.length !== 4) throw new Error(`TerrainMaterial.layers needs 4 surfaces, but has ${layers.length}.`)
  return [...baseSurfaces(material), ...(hasLayers ? layers : [])]
}

/** Metres across a pixel beyond which no surface shows its own texture. */
export function detailFootprint(material: Material): number {
  const footprintOf = ({ texture, size }: Surface): number =>
    size / (typeof texture === 'string' ? GENERATED_PIXELS : IMAGE_PIXELS)
  return Math.max(...surfacesOf(material, true).map(footprintOf))
}

/** The textures are kept only while they are asked for, so call this in each frame. */
export function materialUniforms(frame: Frame, ground: Ground, material: Material, isPainted: boolean): Uniforms {
  const { gl, keep } = frame
  const anisotropy = Math.min(frame.quality.anisotropy, driverOf(gl).anisotropy)
  const { detailMap = GREY } = material
  const blendMap = ground.finite ? material.blendMap : undefined
  const colourMap = ground.finite ? material.colourMap : undefined
  const hasLayers = isPainted || blendMap !== undefined || ground.shapes?.isPainted === true
  const surfaces = surfacesOf(material, hasLayers)
  const arrays = keep(createSurfaceArrays, surfaces.length, ...surfaces.map(({ texture }) => texture))
  const ramp = keep(createRamp, material.ramp)
  return {
    ...keep(surfaceUniforms, arrays, ...surfaces),
    u_albedos: withAnisotropy(gl, arrays.albedos, anisotropy, gl.TEXTURE_2D_ARRAY),
    u_reliefs: withAnisotropy(gl, arrays.reliefs, anisotropy, gl.TEXTURE_2D_ARRAY),
    u_isPainted: isPainted,
    u_hasLayers: hasLayers,
    u_ramp: ramp.texture,
    u_rampHeights: [frame.water?.level ?? 0, ramp.low, 1 / ramp.span],
    u_debris: material.debris,
    u_crispness: material.crispness,
    u_slopePower: material.slopePower,
    u_irregularity: material.irregularity,
    u_strengths: [material.bump, material.specular, material.wetness],
    u_blendMap: blendMap && keep(blendTexture, blendMap),
    u_colourMap: colourMap && withAnisotropy(gl, keep(pictureTexture, colourMap, false), anisotropy),
    u_detailMap: colourMap && withAnisotropy(gl, keep(pictureTexture, detailMap, true), anisotropy),
    u_detailRepeats: repeatsPerMetre(material.detailSize),
    u_hideBelow: material.hideBelow,
    u_edgeFade: ground.finite ? material.edgeFade : 0,
  }
}

/** Rounded so that a whole number of repeats fits the period of `u_camera`. */
function repeatsPerMetre(size: number): number {
  return Math.max(1, Math.round(PATTERN_PERIOD / size)) / PATTERN_PERIOD
}

function blendTexture(gl: Gl, map: Picture): WebGLTexture {
  return pictureTexture(gl, { width: map.width, height: map.height, data: blendPixels(map) }, false)
}

function createRamp(gl: Gl, ramp: RampStop[]): { texture: WebGLTexture; low: number; span: number } {
  const { picture, low, span } = rampPicture(ramp)
  return { texture: pictureTexture(gl, picture, false), low, span }
}

/** kinds.glsl says what each holds. */
function surfaceUniforms(_gl: Gl, { means, gloss, broads, size }: SurfaceArrays, ...surfaces: Surface[]): Uniforms {
  const tints = surfaces.map(({ tint = [1, 1, 1] }) => tint)
  // An image in the place of the base grass is taken to show grass.
  const grassy = surfaces.map(({ texture }, index) =>
    Number(texture === 'grass' || (index === GRASS && typeof texture !== 'string')),
  )
  const traitsOf = (broad: number, index: number): number[] => {
    const weathering = index === SAND ? [1, 0, 0] : index === ROCK ? [0, 1, 0] : [0, 0, grassy[index]]
    return [broad, ...weathering.map((share) => share * Math.sign(broad))]
  }
  return {
    u_means: means.flatMap((mean, index) => [
      ...mean.map((value, channel) => value * tints[index][channel]),
      gloss[index],
    ]),
    u_tints: surfaces.flatMap(({ size }, index) => [...tints[index], repeatsPerMetre(size)]),
    u_traits: broads.flatMap(traitsOf),
    u_grassy: grassy,
    u_texels: size,
  }
}
