import type { System } from 'skerry/core'
import type { Shader } from '../gpu/link.ts'
import type { DrawState } from '../gpu/state.ts'
import type { Uniforms } from '../gpu/uniforms.ts'
import { targetOf } from '../passes/camera-passes.ts'
import type { SceneTextures } from '../passes/camera-target.ts'
import { screenDraw } from '../passes/screen-draws.ts'
import type { Draw } from '../scene/draw.ts'
import type { CommandEncoder } from '../scene/encoder.ts'
import type { Frame, PassOrder } from '../scene/frame.ts'
import { defineDrawSystem } from './draw-system.ts'

/** What a pass of the screen draws with. Before `tone mapping` the picture is linear light, and after it, colours as they are shown. */
export interface PassContext {
  readonly frame: Frame
  /** The scene's linear light and its depth, as drawn so far. They are gone after `edges`. */
  copyScene(): SceneTextures
  /** Draws on the picture now. Nothing is drawn while its shader is being linked. */
  draw(draw: Draw): void
  /** The same for a shader from `defineScreenShader`, over the whole picture. */
  drawScreen(shader: Shader, uniforms?: Uniforms, blend?: DrawState['blend']): void
}

export interface PassOptions extends PassOrder {
  name: string
  run(context: PassContext): void
}

/** Defines a system that adds a pass to the screen's, before or after another by its name. The default is before `tone mapping`. */
export function definePass({ name, before, after, run }: PassOptions): System {
  if (before && after) throw new Error(`The pass "${name}" has both before and after. Give it one.`)
  const order = after ? { after } : { before: before ?? 'tone mapping' }
  return defineDrawSystem({
    name,
    update: (frame) => frame.addPass({ name, run: (encoder) => run(contextOf(frame, encoder)) }, order),
  })
}

function contextOf(frame: Frame, encoder: CommandEncoder): PassContext {
  const target = targetOf(frame, frame.screen)
  return {
    frame,
    copyScene() {
      const textures = target.copyScene()
      encoder.aim(frame.screen, target.current)
      return textures
    },
    draw: (draw) => encoder.send(draw),
    drawScreen: (shader, uniforms, blend) => encoder.send({ ...screenDraw(frame, shader, uniforms), blend }),
  }
}
