import { expectOneOf } from '@skerry/core/internal'
import { defineSystem, type System } from 'skerry/core'
import { setUniforms, type ProgramInfo } from 'twgl.js'
import { Frame, LAYERS, type DrawContext, type Drawing, type Layer } from './frame.ts'
import { ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem } from './passes.ts'
import { ShadowRenderSystem } from './shadow-pass.ts'

export interface RenderSystemOptions {
  name: string
  /** Defaults to `solid`. A `transparent` one is blended, and writes no depth. */
  layer?: Layer
  /** Called for each view before anything is drawn in it. Upload here: in mid-picture that is slow on a phone's GPU. */
  prepare?(context: DrawContext): void
  /** Called once for each view of a frame, with depth testing and back-face culling on. */
  draw(context: DrawContext): void
  /** Has a solid layer drawn into the shadow maps as well. Those views have a `shadowTexel`. */
  castsShadow?: boolean
}

/** Defines a system that draws into the scene, and so into the sea's reflection and refraction too. */
export function defineRenderSystem({ name, layer = 'solid', prepare, draw, castsShadow }: RenderSystemOptions): System {
  expectOneOf(`The layer of ${name}`, layer, LAYERS)
  return defineDrawing(
    name,
    (context) => {
      prepare?.(context)
      return { [layer]: () => draw(context) }
    },
    { castsShadow },
  )
}

/** The same, for a system whose draws come out of its preparing, and may lie in several layers. */
export function defineDrawing(
  name: string,
  prepare: Drawing['prepare'],
  shadowing: Pick<Drawing, 'castsShadow' | 'shadowInputs'> = {},
): System {
  return defineSystem({
    name,
    phase: 'render',
    before: [ShadowRenderSystem, ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem],
    run: (world) => void world.resource(Frame)?.drawings.push({ name, prepare, ...shadowing }),
  })
}

/** Makes a scene program current, with the view's uniforms and its own. */
export function useSceneProgram({ gl, view }: DrawContext, program: ProgramInfo, uniforms: object = {}): void {
  gl.useProgram(program.program)
  setUniforms(program, { ...view.uniforms, ...uniforms })
}
