import type { MapName, MaterialMap } from 'skerry/systems'
import type { Uniforms } from '../gpu/uniforms.ts'
import type { Piece } from './pieces.ts'

const MAPS: MapName[] = ['normal', 'metalRough', 'occlusion', 'emissive']
const WHITE: MaterialMap = { picture: { width: 1, height: 1, data: Uint8Array.of(255) } }

export function colourMapOf({ parts: [{ texture, material }] }: Piece): MaterialMap {
  return texture ? { ...material?.sampling, picture: texture } : WHITE
}

/** What mesh.frag.glsl and material.glsl need of a piece. */
export function materialUniforms(
  { parts: [part], coverage }: Piece,
  colours: WebGLTexture,
  textureOf: (map: MaterialMap) => WebGLTexture,
): Uniforms {
  const { texture, material = {} } = part
  const { maps = {}, metallic = 0, roughness = 1, normalScale = 1, occlusionStrength = 1 } = material
  return {
    u_texture: colours,
    u_hasTexture: texture !== undefined,
    u_hasMaterial: part.material !== undefined,
    u_opacity: material.opacity ?? 1,
    u_cutoff: coverage === 'opaque' ? -1 : (material.alphaCutoff ?? 0.5),
    u_factors: [metallic, roughness, normalScale, occlusionStrength],
    u_emissive: material.emissive ?? [0, 0, 0],
    u_unlit: material.unlit ?? false,
    u_hasMaps: MAPS.map((name) => Number(maps[name] !== undefined)),
    u_hasTangents: part.tangents !== undefined,
    ...Object.fromEntries(MAPS.map((name) => [`u_${name}Map`, textureOf(maps[name] ?? WHITE)])),
  }
}
