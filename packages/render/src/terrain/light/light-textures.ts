import type { Ground } from '@skerry/systems/internal'
import type { Gl } from '../../gpu/keeper.ts'
import { createTexture, fillTexture } from '../../gpu/textures.ts'
import type { FrameState } from '../../scene/frame.ts'
import { LIGHT_SIZE, type Grid, type LightMap } from './light-map.ts'

/** A map fades out over one over this much of its width: slowly into a coarser one, and at once at a finite map's edge. */
const [SOFT_EDGE, HARD_EDGE] = [10, LIGHT_SIZE]

/** Uploads the light maps that have changed, and gives the uniforms for `bakedLight`. */
export function lightUniforms({ gl, keep, lens }: FrameState, ground: Ground, lights: LightMap[]): object {
  const [x, , z] = lens.pose.position
  const uniforms: Record<string, unknown> = {}
  const edges = [0, 0]
  for (const [index, light] of lights.entries()) {
    const { baked } = light
    if (!baked) continue
    const kept = keep(createLightTexture, light)
    if (kept.shown !== baked) {
      gl.bindTexture(gl.TEXTURE_2D, kept.texture)
      fillTexture(gl, LIGHT_SIZE, LIGHT_SIZE, light.rgba)
      kept.shown = baked
    }
    const name = index === 0 ? 'u_nearLight' : 'u_farLight'
    const offset = [ground.columnAt(x) - baked.left, ground.rowAt(z) - baked.top].map(
      (samples) => samples / baked.stride + 0.5,
    )
    uniforms[name] = kept.texture
    uniforms[`${name}Map`] = [...offset, ...ground.spacing.map((metres) => 1 / (metres * baked.stride))].map(
      (texels) => texels / LIGHT_SIZE,
    )
    edges[index] = ground.finite && index === lights.length - 1 ? HARD_EDGE : SOFT_EDGE
  }
  return { ...uniforms, u_lightEdges: edges }
}

function createLightTexture(gl: Gl, _light: LightMap): { texture: WebGLTexture; shown?: Grid } {
  return { texture: createTexture(gl, { width: LIGHT_SIZE, height: LIGHT_SIZE }) }
}
