import { messageOf } from '@skerry/core/internal'
import { defineSystem, type World } from 'skerry/core'
import { drawnWaves, first, Sea } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import { finishTarget, targetFor, type Target } from '../gpu/target.ts'
import { Frame, LAYERS, type DrawContext, type FrameState } from './frame.ts'
import { present } from './present.ts'
import { createView, type Clip, type Lens, type View } from './view.ts'

/** The mirror is this much wider than the screen, so that waves can bend what is just outside into view. */
const MIRROR_MARGIN = 1.1

/** Draws the scene as mirrored in the sea, without what is under water. */
export const ReflectionRenderSystem = defineSystem({
  name: 'ReflectionRenderSystem',
  phase: 'render',
  run(world) {
    const [frame, sea] = [world.resource(Frame), first(world, Sea)]
    if (!frame || !sea) return
    const [across, upward] = frame.lens.spread
    const lens: Lens = { ...frame.lens, spread: [across * MIRROR_MARGIN, upward * MIRROR_MARGIN] }
    drawOffScreen(world, frame, 'reflection', lens, { level: sea.level, side: 1, slack: 0.002 })
  },
})

/** Draws what is under water, without what stands in front of it. */
export const RefractionRenderSystem = defineSystem({
  name: 'RefractionRenderSystem',
  phase: 'render',
  run(world) {
    const [frame, sea] = [world.resource(Frame), first(world, Sea)]
    if (!frame || !sea) return
    const level = sea.level + drawnWaves(world)!.reach
    drawOffScreen(world, frame, 'refraction', frame.lens, { level, side: -1, slack: 0.012 })
  },
})

/** Draws the picture on the canvas. */
export const ScreenRenderSystem = defineSystem({
  name: 'ScreenRenderSystem',
  phase: 'render',
  after: [ReflectionRenderSystem, RefractionRenderSystem],
  run(world) {
    const frame = world.resource(Frame)
    if (!frame) return
    const { gl, keep, lens, uniforms } = frame
    const edges = frame.antialias ? frame.preset.edges : undefined
    const view = createView('main', lens, gl.drawingBufferWidth, gl.drawingBufferHeight, uniforms)
    const target = targetFor(keep, 'main', view.width, view.height, edges === 'multisampled')
    present(drawView(world, frame, view, target), target.colour, edges === 'filtered')
  },
})

function drawOffScreen(
  world: World,
  frame: FrameState,
  kind: 'reflection' | 'refraction',
  lens: Lens,
  clip: Clip,
): void {
  const { gl, keep, preset, uniforms } = frame
  const [width, height] = [gl.drawingBufferWidth, gl.drawingBufferHeight].map((pixels) =>
    Math.ceil(pixels * preset[kind]),
  )
  const target = targetFor(keep, kind, width, height, false)
  const view = createView(kind, lens, width, height, uniforms, clip)
  drawView(world, frame, view, target)
  frame.pictures[kind] = { texture: target.colour, view }
}

function drawView(world: World, { gl, keep, drawings }: FrameState, view: View, target: Target): DrawContext {
  const context = { world, gl, view, keep, framebuffer: target.framebuffer }
  const prepared = drawings.map(({ name, prepare }) => ({ name, draws: blaming(gl, name, () => prepare(context)) }))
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
function resetState({ gl, view, framebuffer }: DrawContext, transparent: boolean): void {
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
