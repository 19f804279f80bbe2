import { first, messageOf, waveReach, wavesOf } from '@skerry/systems/internal'
import { defineSystem, type World } from 'skerry/core'
import { Sea } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import { createTarget, resolveTarget, type Target } from '../gpu/target.ts'
import { canCull, measureCover } from './cover.ts'
import { present } from './present.ts'
import { Frame, LAYERS, type FrameState } from './frame.ts'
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
    const level = sea.level + waveReach(wavesOf(sea))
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
    const target = keep(targetFor, 'main', view.width, view.height, edges === 'multisampled')
    drawView(world, frame, view, target)
    present({ world, gl, view, keep }, target.colour, edges === 'filtered')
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
  const target = keep(targetFor, kind, width, height, false)
  const view = createView(kind, lens, width, height, uniforms, clip)
  drawView(world, frame, view, target)
  frame.pictures[kind] = { texture: target.colour, view }
}

/** The kind keeps two views of one size from sharing a target. */
function targetFor(gl: Gl, _kind: string, width: number, height: number, multisampled: boolean): Target {
  return createTarget(gl, width, height, multisampled)
}

function drawView(world: World, { gl, keep, draws, software }: FrameState, view: View, target: Target): void {
  const context = { world, gl, view, keep }
  const covers = software && view.kind === 'main' && target.depth && keep(canCull)
  gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer)
  gl.viewport(0, 0, view.width, view.height)
  gl.depthMask(true)
  gl.clearColor(0, 0, 0, 0)
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
  for (const { name, layer, draw } of draws.toSorted((a, b) => LAYERS.indexOf(a.layer) - LAYERS.indexOf(b.layer))) {
    try {
      if (covers && (layer === 'sea' || layer === 'sky'))
        Object.assign(view.uniforms, measureCover(context, target, layer))
      resetState(gl, view, layer === 'transparent')
      draw(context)
    } catch (cause) {
      // A context that is lost in mid-frame makes anything fail, and will be restored.
      if (!gl.isContextLost()) throw new Error(`${name} could not draw: ${messageOf(cause)}`, { cause })
    }
  }
  resolveTarget(gl, target)
}

/** Every draw starts from the same state, so none need tidy up. */
function resetState(gl: Gl, view: View, transparent: boolean): void {
  gl.bindVertexArray(null)
  gl.enable(gl.DEPTH_TEST)
  gl.depthFunc(gl.LEQUAL)
  gl.depthMask(!transparent)
  gl.enable(gl.CULL_FACE)
  gl.frontFace(view.kind === 'reflection' ? gl.CW : gl.CCW)
  gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE)
  if (transparent) gl.enable(gl.BLEND)
  else gl.disable(gl.BLEND)
}
