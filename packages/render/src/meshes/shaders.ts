import type { MeshEffect } from 'skerry/systems'
import type { Shader } from '../gpu/link.ts'
import { defineShader, PLANT_GLSL, type Defines } from '../scene/shader.ts'
import type { SceneView } from '../scene/view.ts'
import deform from './deform.glsl?raw'
import effect from './effect.glsl?raw'
import entityInstance from './entity-instance.glsl?raw'
import fading from './fading.glsl?raw'
import instance from './instance.glsl?raw'
import material from './material.glsl?raw'
import fragment from './mesh.frag.glsl?raw'
import vertex from './mesh.vert.glsl?raw'
import type { Piece } from './pieces.ts'

/** How a surface is shaded: not at all, for a shadow; as matt paint; or by its material. */
const SHADINGS = ['DEPTH', 'MATT', 'MATERIAL'] as const

/** The place of the one for what is see-through, after the solid ones. */
export const BLENDED = 2 * SHADINGS.length

/** A shader for models. `instances` is GLSL that says where the copies are: see instance.glsl. */
export function modelShader(instances: string, defines: Defines, { vertex: moves, surface }: MeshEffect = {}): Shader {
  const hooked = (source: string, code = ''): string => source.replace('EFFECT;', () => `{\n${code}\n}`)
  return defineShader(
    PLANT_GLSL + instance + deform + instances + effect + hooked(vertex, moves),
    PLANT_GLSL + fading + effect + material + hooked(fragment, surface),
    { ...defines, VERTEX_EFFECT: moves !== undefined, SURFACE_EFFECT: surface !== undefined },
  )
}

/** A shader that can discard loses the early depth test, so each shading has a program without holes too. */
export function solidShaders(instances: string, defines: Defines, effect?: MeshEffect): Shader[] {
  return SHADINGS.flatMap((shading) =>
    [false, true].map((MASKED) => modelShader(instances, { ...defines, [shading]: true, MASKED }, effect)),
  )
}

/** The place among those of the one that draws a piece in a view. */
export function solidIndex({ kind }: SceneView, { parts }: Piece, isMasked: boolean): number {
  const shading = kind === 'shadow' ? 'DEPTH' : parts[0].material ? 'MATERIAL' : 'MATT'
  return 2 * SHADINGS.indexOf(shading) + Number(isMasked)
}

function entityShaders(effect?: MeshEffect): Shader[] {
  const blended = modelShader(entityInstance, { ENTITY: true, MATERIAL: true, TRANSPARENT: true }, effect)
  return [...solidShaders(entityInstance, { ENTITY: true }, effect), blended]
}

export const MESH_SHADERS = entityShaders()

/** By their text, since an effect may be copied with its Mesh, or written anew for each entity. */
const withEffects = new Map<string, Shader[]>()

/** The programs of an effect. Equal effects give the same list. */
export function shadersFor(effect: MeshEffect | undefined): Shader[] {
  if (!effect) return MESH_SHADERS
  const key = `${effect.vertex}\0${effect.surface}`
  if (!withEffects.has(key)) withEffects.set(key, entityShaders(effect))
  return withEffects.get(key)!
}
