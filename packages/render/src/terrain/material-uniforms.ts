import { BASE_SURFACES, blendPixels, first, orderedStops, rampWeights, type Ground } from '@skerry/systems/internal'
import { Sea, type Picture, type RampStop, type Surface, type TerrainMaterial } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import { pictureTexture } from '../gpu/textures.ts'
import { PATTERN_PERIOD } from '../scene/environment.ts'
import { Frame, type DrawContext } from '../scene/frame.ts'
import { createSurfaceArrays, type SurfaceArrays } from './surfaces/surface-arrays.ts'

type Material = typeof TerrainMaterial.defaults

const GREY: Picture = { width: 1, height: 1, data: Uint8Array.of(128) }

export function materialUniforms(
  { world, view, keep }: DrawContext,
  ground: Ground,
  material: Material,
  layered: boolean,
): object {
  const { anisotropy } = world.resource(Frame)!.preset
  const { blendMap, colourMap, detailMap = GREY, layers } = material
  if (layers.length !== 4) throw new Error(`TerrainMaterial.layers needs 4 surfaces, but has ${layers.length}.`)
  const surfaces = [...BASE_SURFACES.map((name) => material[name]), ...(layered ? layers : [])]
  const arrays = keep(createSurfaceArrays, anisotropy, surfaces.length, ...surfaces.map(({ texture }) => texture))
  const { right, bottom } = ground.extent
  const ramp = keep(createRamp, material.ramp)
  return {
    u_ramp: ramp.texture,
    u_rampHeights: [first(world, Sea)?.level ?? 0, ramp.low, 1 / ramp.span],
    u_slopePower: material.slopePower,
    u_irregularity: material.irregularity,
    u_albedos: arrays.albedos,
    u_reliefs: arrays.reliefs,
    ...keep(surfaceUniforms, arrays, ...surfaces),

    u_strengths: [material.bump, material.specular, material.wetness],
    u_map: [
      ground.columnAt(view.origin[0]) / right,
      ground.rowAt(view.origin[2]) / bottom,
      1 / (right * ground.spacing[0]),
      1 / (bottom * ground.spacing[1]),
    ],
    u_blendMap: blendMap && keep(blendTexture, blendMap),
    u_colourMap: colourMap && keep(pictureTexture, colourMap, false, anisotropy),
    u_detailMap: colourMap && keep(pictureTexture, detailMap, true, anisotropy),
    u_detailRepeats: repeatsPerMetre({ size: material.detailSize }),
    u_hideBelow: material.hideBelow,
    u_edgeFade: material.edgeFade,
  }
}

/** Rounded so that a whole number of repeats fits the period of `u_camera`. */
function repeatsPerMetre({ size }: Pick<Surface, 'size'>): number {
  return Math.max(1, Math.round(PATTERN_PERIOD / size)) / PATTERN_PERIOD
}

function blendTexture(gl: Gl, map: Picture): WebGLTexture {
  return pictureTexture(gl, { width: map.width, height: map.height, data: blendPixels(map) }, false)
}

const RAMP_TEXELS = 2048

function createRamp(gl: Gl, ramp: RampStop[]): { texture: WebGLTexture; low: number; span: number } {
  const stops = orderedStops(ramp)
  // With a margin, so that the end texels hold the end stops alone.
  const low = stops[0].height - 0.1
  const span = 1.01 * (stops.at(-1)!.height - low)
  const rgba = new Uint8ClampedArray(RAMP_TEXELS * 4)
  for (let texel = 0; texel < RAMP_TEXELS; texel++)
    rgba.set(
      rampWeights(stops, low + span * ((texel + 0.5) / RAMP_TEXELS) ** 2).map((weight) => 255 * weight),
      texel * 4,
    )
  return { texture: pictureTexture(gl, { width: RAMP_TEXELS, height: 1, data: rgba }, false), low, span }
}

/** surfaces.glsl says what each holds. */
function surfaceUniforms(_gl: Gl, { means, gloss, broads, size }: SurfaceArrays, ...surfaces: Surface[]): object {
  const tints = surfaces.map(({ tint = [1, 1, 1] }) => tint)
  const tinted = means.flatMap((mean, index) => [
    ...mean.map((value, channel) => value * tints[index][channel]),
    gloss[index],
  ])
  const scales = surfaces.flatMap((surface, index) => [...tints[index], repeatsPerMetre(surface)])
  const base = {
    u_means: tinted.slice(0, 16),
    u_tints: scales.slice(0, 16),
    u_broads: broads.slice(0, 4),
    u_texels: size,
  }
  if (surfaces.length === 4) return base
  return { ...base, u_layerMeans: tinted.slice(16), u_layerTints: scales.slice(16), u_layerBroads: broads.slice(4) }
}
