import type { MeshEffect } from 'skerry/systems'
import type { Sources } from '../gpu/link.ts'
import plants from '../scene/plants.glsl?raw'
import { sceneSources, type Defines } from '../scene/program.ts'
import deform from './deform.glsl?raw'
import effect from './effect.glsl?raw'
import fading from './fading.glsl?raw'
import material from './material.glsl?raw'
import fragment from './mesh.frag.glsl?raw'
import vertex from './mesh.vert.glsl?raw'
import scattered from './scattered.glsl?raw'

/** How a surface is shaded: not at all, for a shadow; as matt paint; or by its material. */
const SHADINGS = ['DEPTH', 'MATT', 'MATERIAL'] as const
export type Shading = (typeof SHADINGS)[number]

function sourcesOf({ vertex: moves, surface }: MeshEffect, defines: Defines): Sources {
  const hooked = (source: string, code = ''): string => source.replace('EFFECT;', () => `{\n${code}\n}`)
  return sceneSources(
    plants + scattered + effect + deform + hooked(vertex, moves),
    plants + fading + effect + material + hooked(fragment, surface),
    { ...defines, SURFACE_EFFECT: surface !== undefined },
  )
}

/** A shader that can discard loses the early depth test, so each shading has a program without holes too. */
function variantsOf(effect: MeshEffect): Sources[] {
  return SHADINGS.flatMap((shading) => [false, true].map((MASKED) => sourcesOf(effect, { [shading]: true, MASKED })))
}

export const MESH_SHADERS = variantsOf({})
/** Writes colours and normals, for impostors. */
export const BAKE_SHADER = sourcesOf({}, { BAKE: true, MASKED: true })

/** By their text, since an effect may be copied with its Mesh, or written anew for each entity. */
const withEffects = new Map<string, Sources[]>()

/** The programs of an effect. Equal effects give the same list. */
export function shadersFor(effect: MeshEffect | undefined): Sources[] {
  if (!effect) return MESH_SHADERS
  const key = `${effect.vertex}\0${effect.surface}`
  if (!withEffects.has(key)) withEffects.set(key, variantsOf(effect))
  return withEffects.get(key)!
}

export function variantIndex(shading: Shading, masked: boolean): number {
  return 2 * SHADINGS.indexOf(shading) + Number(masked)
}
