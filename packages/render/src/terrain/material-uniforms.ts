import { BASE_SURFACES, blendPixels, first, MAX_RAMP_STOPS, orderedStops, type Ground } from '@skerry/systems/internal'
import { Sea, type Picture, type RampStop, type Surface, type TerrainMaterial } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import { pictureTexture } from '../gpu/textures.ts'
import { PATTERN_PERIOD } from '../scene/environment.ts'
import { Frame, type DrawContext } from '../scene/frame.ts'
import { createSurfaceArrays } from './surfaces/surface-arrays.ts'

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
  return {
    ...keep(rampUniforms, material.ramp),
    u_rampBase: first(world, Sea)?.level ?? 0,
    u_slopePower: material.slopePower,
    u_irregularity: material.irregularity,
    u_albedos: arrays.albedos,
    u_reliefs: arrays.reliefs,
    u_means: surfaces.flatMap(({ tint = [1, 1, 1] }, index) => [
      ...arrays.means[index].map((mean, channel) => mean * tint[channel]),
      arrays.gloss[index],
    ]),
    u_tints: surfaces.flatMap((surface) => [...(surface.tint ?? [1, 1, 1]), repeatsPerMetre(surface)]),
    u_generated: surfaces.map(({ texture }) => Number(typeof texture === 'string')),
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

/** The ramp as its first weights, and for each stop after: where its change starts, how fast it goes, and what it is. */
function rampUniforms(_gl: Gl, ramp: RampStop[]): object {
  const stops = orderedStops(ramp)
  const weights = ({ surface }: RampStop): number[] => BASE_SURFACES.map((name) => Number(name === surface))
  const steps = Array.from({ length: MAX_RAMP_STOPS }, (_, index) => [
    stops[index] ?? stops[0],
    stops[index + 1] ?? stops[index] ?? stops[0],
  ])
  return {
    u_rampFirst: weights(stops[0]),
    u_rampStarts: steps.map(([below]) => below.height),
    u_rampRates: steps.map(([below, above]) => 1 / Math.max(1e-3, above.height - below.height)),
    u_rampChanges: steps.flatMap(([below, above]) =>
      weights(above).map((weight, index) => weight - weights(below)[index]),
    ),
  }
}
