import type { Shader } from '../gpu/link.ts'
import fading from '../meshes/fading.glsl?raw'
import { modelShader, solidShaders } from '../meshes/shaders.ts'
import { defineShader, PLANT_GLSL, type Defines } from '../scene/shader.ts'
import bakeInstance from './bake-instance.glsl?raw'
import fragment from './impostor.frag.glsl?raw'
import common from './impostor.glsl?raw'
import vertex from './impostor.vert.glsl?raw'
import scatterInstance from './scatter-instance.glsl?raw'
import scattered from './scattered.glsl?raw'

/** An impostor's pictures round a shape, and the rows of them from the level upward, this many radians apart. */
export const YAWS = 6
export const PITCHES = 3
export const PITCH_STEP = 0.55
const SHEET = { YAWS, PITCHES, PITCH_STEP }

export const SCATTER_SHADERS = solidShaders(scattered + scatterInstance, { SCATTER: true })

/** Writes colours and normals, for impostors. */
export const BAKE_SHADER = modelShader(bakeInstance, { ...SHEET, BAKE: true, MASKED: true })

function impostorShader(defines?: Defines): Shader {
  return defineShader(PLANT_GLSL + scattered + common + vertex, PLANT_GLSL + fading + common + fragment, {
    ...SHEET,
    ...defines,
  })
}

/** The plain one takes no shadows and no lamps. */
export const IMPOSTOR_SHADERS = {
  lit: impostorShader(),
  plain: impostorShader({ PLAIN: true }),
  depth: impostorShader({ DEPTH: true }),
}
