import type { Shader } from '../gpu/link.ts'
import { defineShader, type Defines } from '../scene/shader.ts'
import baked from './baked.frag.glsl?raw'
import cover from './cover.glsl?raw'
import farWoods from './far-woods.glsl?raw'
import kinds from './kinds.glsl?raw'
import patch from './patch.glsl?raw'
import surfaces from './surfaces.glsl?raw'
import detailed from './terrain.frag.glsl?raw'
import vertex from './terrain.vert.glsl?raw'
import type { Tier } from './tiers.ts'
import bakeFragment from './tile-bake.frag.glsl?raw'
import bakeVertex from './tile-bake.vert.glsl?raw'
import weights from './weights.glsl?raw'

/** What only some terrains have. Each mix has programs of its own, so that no other pays for it. */
export interface Features {
  BLEND_MAP?: boolean
  COLOUR_MAP?: boolean
  /** The text of imagery.glsl, which is fetched with the rest of its code. */
  IMAGERY?: string
  /** Likewise that of shapes.glsl. */
  SHAPES?: string
  FADES_AT_EDGE?: boolean
  /** A shader that can discard loses the early depth test. */
  HIDE_BELOW?: boolean
  DEBUG?: boolean
}

export interface GroundShaders {
  readonly tiers: Record<Tier, Shader>
  /** The same where textures are filtered anisotropically. */
  readonly anisotropic: Record<Tier, Shader>
  readonly tileBake: Shader
  /** Defines one for patches seen from above, whose `main` can call `coverHere`, and declares its own output. */
  forMap(main: string): Shader
}

function define({ IMAGERY: imagery = '', SHAPES: shapes = '', ...features }: Features): GroundShaders {
  const SHAPES = shapes !== ''
  const patchCover = kinds + weights + shapes + cover + patch
  const { BLEND_MAP = false, COLOUR_MAP = false } = features
  const forPatches = (main: string, defines: Defines): Shader =>
    defineShader(vertex, patchCover + surfaces + imagery + main, {
      ...features,
      SHAPES,
      IMAGERY: imagery !== '',
      ...defines,
    })
  const detailedTiers = (ANISOTROPIC: boolean): Record<'full' | 'near' | 'middle', Shader> => ({
    full: forPatches(detailed, { ANISOTROPIC, CLOSE: true, RARE: true }),
    near: forPatches(detailed, { ANISOTROPIC, CLOSE: true }),
    middle: forPatches(detailed, { ANISOTROPIC }),
  })
  const bakedTiers = {
    far: forPatches(baked, { RELIEF: true }),
    plain: forPatches(baked, { PLAIN: true, RARE: true }),
    flat: forPatches(baked, {}),
  }
  const maps = { BLEND_MAP, COLOUR_MAP }
  const bake = kinds + weights + cover + surfaces + farWoods + bakeFragment
  return {
    tiers: { ...detailedTiers(false), ...bakedTiers },
    anisotropic: { ...detailedTiers(true), ...bakedTiers },
    tileBake: defineShader(bakeVertex, bake, { ...maps, TILE_BAKE: true }),
    forMap: (main) => defineShader(vertex, patchCover + main, { ...maps, SHAPES, CLOSE: true, OWN_OUTPUT: true }),
  }
}

const defined = new Map<string, GroundShaders>()

export function groundShaders(features: Features = {}): GroundShaders {
  const used = Object.entries(features).filter(([, isOn]) => isOn)
  const key = used.map(([name]) => name).join()
  if (!defined.has(key)) defined.set(key, define(Object.fromEntries(used)))
  return defined.get(key)!
}
