import type { Shader } from '../gpu/link.ts'
import { FRAME_BLOCK, VIEW_BLOCK } from './blocks.ts'
import fragmentPrelude from './fragment.glsl?raw'
import lamps from './lamps.glsl?raw'
import plants from './plants.glsl?raw'
import scenePrelude from './scene.glsl?raw'
import screenVertex from './screen.vert.glsl?raw'
import shadows from './shadows.glsl?raw'
import vertexPrelude from './vertex.glsl?raw'

export type Defines = Record<string, boolean | number | string>

const PRECISIONS =
  'precision highp float;\nprecision highp int;\nprecision highp sampler2D;\nprecision mediump sampler2DArray;\n'

/** GLSL for plants: `windAt(xz)`, `oscillation(turnsPerSecond, phase)` and `throughLeaf(albedo, position)`. */
export const PLANT_GLSL: string = plants

/**
 * Defines a shader whose stages can call `project`, `shade` and `finish`. Give the sources without a version line. A
 * define that is false is left out. With `TRANSPARENT`, `finish` also adds the water between a diver and the surface.
 */
export function defineShader(vertex: string, fragment: string, defines: Defines = {}): Shader {
  const lines = Object.entries(defines).map(([name, value]) => (value === false ? '' : `#define ${name} ${value}\n`))
  const head = [...lines, PRECISIONS, FRAME_BLOCK.glsl, VIEW_BLOCK.glsl, scenePrelude, lamps].join('')
  // A released vertex shader may use the names of the shadows' functions for its own.
  const vertexShadows = defines.DISPLAY_COLOURS ? '' : shadows
  return {
    vertex: `${head}${vertexShadows}${vertexPrelude}\n${vertex}`,
    fragment: `${head}${shadows}${fragmentPrelude}\n${fragment}`,
  }
}

/** Defines a shader for a triangle that covers the picture. `v_position` is the point one metre ahead of each pixel, from the eye. */
export function defineScreenShader(fragment: string, defines?: Defines): Shader {
  return defineShader(screenVertex, fragment, defines)
}
