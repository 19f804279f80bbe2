import type { Ground } from '@skerry/systems/internal'
import type { Gl } from '../../gpu/keeper.ts'
import { createTexture, fillTexture } from '../../gpu/textures.ts'
import type { LightMaps } from '../../scene/environment.ts'
import type { Frame } from '../../scene/frame.ts'
import type { Material } from '../material.ts'
import { LIGHT_SIZE, type Grid, type LightMap } from './light-map.ts'

/** A map fades out over one over this much of its width: slowly into a coarser one, and at once at a finite map's edge. */
const SOFT_EDGE = 10
const HARD_EDGE = LIGHT_SIZE
const NOWHERE = [0, 0, 0, 0]

interface LightTexture {
  readonly texture: WebGLTexture
  /** By layer: the bake that it holds. */
  readonly shown: (Grid | undefined)[]
  version: number
}

/** Uploads the light maps that have changed, and describes them. `lights` has the near one first. */
export function lightMapsOf(
  { gl, keep, screen }: Frame,
  ground: Ground,
  lights: LightMap[],
  material: Material,
): LightMaps {
  const kept = keep(createLightTexture)
  for (const [layer, { baked, rgba }] of lights.entries()) {
    if (!baked || baked === kept.shown[layer]) continue
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, kept.texture)
    fillTexture(gl, LIGHT_SIZE, LIGHT_SIZE, rgba, layer)
    kept.shown[layer] = baked
    kept.version++
  }
  const edgeOf = (layer: number): number => {
    if (!lights[layer]?.baked) return 0
    return ground.finite && layer === lights.length - 1 ? HARD_EDGE : SOFT_EDGE
  }
  const [near, far] = lights
  return {
    texture: kept.texture,
    near: placeOf(near.baked, ground, screen.origin[0], screen.origin[2]),
    far: placeOf(far?.baked, ground, screen.origin[0], screen.origin[2]),
    edges: [edgeOf(0), edgeOf(1)],
    strengths: [material.shadows, material.occlusion],
    version: kept.version,
    sunAt: near.sunAt,
    shadowDepthAt: near.shadowDepthAt,
  }
}

/** From a position's xz, given from the camera at (x, z), to a map: offset and scale. */
function placeOf(grid: Grid | undefined, ground: Ground, x: number, z: number): number[] {
  if (!grid) return NOWHERE
  const { left, top, stride } = grid
  const offset = [(ground.columnAt(x) - left) / stride + 0.5, (ground.rowAt(z) - top) / stride + 0.5]
  const scale = ground.spacing.map((metres) => 1 / (metres * stride))
  return [...offset, ...scale].map((texels) => texels / LIGHT_SIZE)
}

function createLightTexture(gl: Gl): LightTexture {
  return { texture: createTexture(gl, { width: LIGHT_SIZE, height: LIGHT_SIZE, layers: 2 }), shown: [], version: 0 }
}
