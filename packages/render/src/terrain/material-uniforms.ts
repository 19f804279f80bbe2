import { blendPixels, rampPicture, type Ground } from '@skerry/systems/internal'
import {
  first,
  Sea,
  type DebrisSurface as Surface,
  type Picture,
  type RampStop,
  type TerrainMaterial,
} from 'skerry/systems'
import { driverOf } from '../gpu/driver.ts'
import type { Gl } from '../gpu/keeper.ts'
import { pictureTexture, whiteTexture, withAnisotropy } from '../gpu/textures.ts'
import { Frame, type DrawContext } from '../scene/frame.ts'
import { PATTERN_PERIOD } from '../scene/view.ts'
import { createSurfaceArrays, type SurfaceArrays } from './surfaces/surface-arrays.ts'

type Material = typeof TerrainMaterial.defaults

const GREY: Picture = { width: 1, height: 1, data: Uint8Array.of(128) }

/** The surfaces that all ground has, in the order of their layers in the texture arrays. */
export function baseSurfaces({ sand, grass, rock, snow, litter, scree }: Material): Surface[] {
  return [sand, grass, rock, snow, litter, scree]
}

export function materialUniforms(
  { world, gl, view, keep }: DrawContext,
  ground: Ground,
  material: Material,
  painted: boolean,
): object {
  const anisotropy = Math.min(world.resource(Frame)!.preset.anisotropy, driverOf(gl).anisotropy)
  const { detailMap = GREY, layers } = material
  const [blendMap, colourMap] = ground.finite ? [material.blendMap, material.colourMap] : []
  if (layers.length !== 4) throw new Error(`TerrainMaterial.layers needs 4 surfaces, but has ${layers.length}.`)
  const surfaces = [...baseSurfaces(material), ...(painted || blendMap ? layers : [])]
  const arrays = keep(createSurfaceArrays, surfaces.length, ...surfaces.map(({ texture }) => texture))
  const { right, bottom } = ground.extent
  const ramp = keep(createRamp, material.ramp)
  const unused = keep(whiteTexture)
  return {
    u_painted: painted,
    u_hasBlendMap: blendMap !== undefined,
    u_hasColourMap: colourMap !== undefined,
    u_anisotropic: anisotropy > 1,
    u_ramp: ramp.texture,
    u_rampHeights: [first(world, Sea)?.level ?? 0, ramp.low, 1 / ramp.span],
    u_debris: material.debris,
    u_crispness: material.crispness,
    u_slopePower: material.slopePower,
    u_irregularity: material.irregularity,
    u_albedos: withAnisotropy(gl, arrays.albedos, anisotropy, gl.TEXTURE_2D_ARRAY),
    u_reliefs: withAnisotropy(gl, arrays.reliefs, anisotropy, gl.TEXTURE_2D_ARRAY),
    ...keep(surfaceUniforms, arrays, ...surfaces),

    u_strengths: [material.bump, material.specular, material.wetness],
    u_map: [
      ground.columnAt(view.origin[0]) / right,
      ground.rowAt(view.origin[2]) / bottom,
      1 / (right * ground.spacing[0]),
      1 / (bottom * ground.spacing[1]),
    ],
    u_blendMap: blendMap ? keep(blendTexture, blendMap) : unused,
    u_colourMap: colourMap ? withAnisotropy(gl, keep(pictureTexture, colourMap, false), anisotropy) : unused,
    u_detailMap: colourMap ? withAnisotropy(gl, keep(pictureTexture, detailMap, true), anisotropy) : unused,
    u_detailRepeats: repeatsPerMetre({ size: material.detailSize }),
    u_hideBelow: material.hideBelow,
    u_fadesAtEdge: ground.finite && material.edgeFade > 0,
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

function createRamp(gl: Gl, ramp: RampStop[]): { texture: WebGLTexture; low: number; span: number } {
  const { picture, low, span } = rampPicture(ramp)
  return { texture: pictureTexture(gl, picture, false), low, span }
}

/** kinds.glsl says what each holds. */
function surfaceUniforms(_gl: Gl, { means, gloss, broads, size }: SurfaceArrays, ...surfaces: Surface[]): object {
  const tints = surfaces.map(({ tint = [1, 1, 1] }) => tint)
  const tinted = means.flatMap((mean, index) => [
    ...mean.map((value, channel) => value * tints[index][channel]),
    gloss[index],
  ])
  const scales = surfaces.flatMap((surface, index) => [...tints[index], repeatsPerMetre(surface)])
  // An image in the place of the base grass is taken to show grass.
  const grassy = surfaces.map(({ texture }, index) =>
    Number(texture === 'grass' || (index === 1 && typeof texture !== 'string')),
  )
  return { u_grassy: grassy, u_means: tinted, u_tints: scales, u_broads: broads, u_texels: size }
}
