import { messageOf } from '@skerry/core/internal'
import type { World } from 'skerry/core'
import type { Gl } from '../gpu/keeper.ts'
import { finishTarget, type Target } from '../gpu/target.ts'
import { Frame, LAYERS, type DrawContext, type Drawing, type Draws, type FrameState } from './frame.ts'
import type { View } from './view.ts'

export function prepareDrawings(context: DrawContext, drawings: Drawing[]): { name: string; draws?: Draws }[] {
  return drawings.map(({ name, prepare }) => ({ name, draws: blaming(context.gl, name, () => prepare(context)) }))
}

export function drawView(world: World, { gl, keep, drawings }: FrameState, view: View, target: Target): DrawContext {
  const context = { world, gl, view, keep, framebuffer: target.framebuffer }
  const prepared = prepareDrawings(context, drawings)
  resetState(context, false)
  gl.clearColor(0, 0, 0, 0)
  gl.clearDepth(1)
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
  for (const layer of LAYERS)
    for (const { name, draws } of prepared) {
      if (!draws?.[layer]) continue
      resetState(context, layer === 'transparent')
      blaming(gl, name, draws[layer])
    }
  resetState(context, false)
  finishTarget(gl, target)
  return context
}

/** Names the system whose work throws. A context that is lost in mid-frame makes anything fail, and will be restored. */
export function blaming<Result>(gl: Gl, name: string, work: () => Result): Result | undefined {
  try {
    return work()
  } catch (cause) {
    if (!gl.isContextLost()) throw new Error(`${name} could not draw: ${messageOf(cause)}`, { cause })
  }
}

/** Every draw starts from the same state, so none need tidy up, not even another library. */
export function resetState({ world, gl, view, framebuffer }: DrawContext, transparent: boolean): void {
  world.resource(Frame)!.programs.forgetState()
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer)
  gl.viewport(0, 0, view.width, view.height)
  gl.colorMask(true, true, true, true)
  for (const test of [gl.SCISSOR_TEST, gl.STENCIL_TEST, gl.POLYGON_OFFSET_FILL, gl.SAMPLE_ALPHA_TO_COVERAGE])
    gl.disable(test)
  for (const option of [gl.UNPACK_FLIP_Y_WEBGL, gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL]) gl.pixelStorei(option, false)
  gl.bindVertexArray(null)
  gl.enable(gl.DEPTH_TEST)
  gl.depthFunc(gl.LEQUAL)
  gl.depthMask(!transparent)
  gl.enable(gl.CULL_FACE)
  gl.cullFace(gl.BACK)
  gl.frontFace(view.kind === 'reflection' ? gl.CW : gl.CCW)
  gl.blendEquation(gl.FUNC_ADD)
  gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE)
  if (transparent) gl.enable(gl.BLEND)
  else gl.disable(gl.BLEND)
}
