import { expectOneOf } from '@skerry/systems/internal'
import { defineSystem, type System } from 'skerry/core'
import { setUniforms, type ProgramInfo } from 'twgl.js'
import { useShader, type Shader, type Uniforms } from '../gpu/shader.ts'
import { Frame, LAYERS, type DrawContext, type Layer } from './frame.ts'
import { ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem } from './passes.ts'

export interface RenderSystemOptions {
  name: string
  /** Defaults to `solid`. A `transparent` one is blended, and writes no depth. */
  layer?: Layer
  /** Called once for each view of a frame, with depth testing and back-face culling on. */
  draw(context: DrawContext): void
}

/** Defines a system that draws into the scene, and so into the sea's reflection and refraction too. */
export function defineRenderSystem({ name, layer = 'solid', draw }: RenderSystemOptions): System {
  expectOneOf(`The layer of ${name}`, layer, LAYERS)
  return defineSystem({
    name,
    phase: 'render',
    before: [ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem],
    run: (world) => void world.resource(Frame)?.draws.push({ name, layer, draw }),
  })
}

/** Makes a scene program current, with the view's uniforms and its own. */
export function useSceneProgram({ gl, view }: DrawContext, program: ProgramInfo, uniforms: object = {}): void {
  gl.useProgram(program.program)
  setUniforms(program, { ...view.uniforms, ...uniforms })
}

/** The same for a built-in shader. Its program can change, so geometry must be kept by the one that this gives. */
export function useSceneShader({ world, gl, view }: DrawContext, shader: Shader, uniforms: Uniforms): ProgramInfo {
  return useShader(gl, shader, view.uniforms, uniforms, world.resource(Frame)!.software)
}
