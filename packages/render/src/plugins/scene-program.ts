import { createProgramInfoFromProgram, setUniforms, type ProgramInfo } from 'twgl.js'
import type { Gl } from '../gpu/keeper.ts'
import { finishLink, startLink } from '../gpu/link.ts'
import { defineShader, type Defines } from '../scene/shader.ts'
import displayColours from './display-colours.glsl?raw'
import type { DrawContext } from './draw-context.ts'

/**
 * Compiles a program whose shaders can call `project`, `shade` and `finish`. Give the sources without a version line.
 * A define that is false is left out. A failure throws, with the numbered source.
 */
export function createSceneProgram(gl: Gl, vertex: string, fragment: string, defines: Defines = {}): ProgramInfo {
  const shader = defineShader(vertex, displayColours + fragment, { ...defines, DISPLAY_COLOURS: true })
  return createProgramInfoFromProgram(gl, finishLink(gl, startLink(gl, shader)))
}

/** Makes a scene program current, with the view's uniforms and its own. */
export function useSceneProgram({ gl, view }: DrawContext, program: ProgramInfo, uniforms: object = {}): void {
  gl.useProgram(program.program)
  setUniforms(program, { ...view.uniforms, ...uniforms })
}
