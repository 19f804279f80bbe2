import { defineSystem, type World } from 'skerry/core'
import { drawnWaves, first, Sea } from 'skerry/systems'
import { targetFor } from '../gpu/target.ts'
import { drawView } from './draw-view.ts'
import { Frame, type FrameState } from './frame.ts'
import { present } from './present.ts'
import { createView, type Clip, type Lens } from './view.ts'

/** The mirror is this much wider than the screen, so that waves can bend what is just outside into view. */
const MIRROR_MARGIN = 1.1

/** Draws the scene as mirrored in the sea, without what is under water. */
export const ReflectionRenderSystem = defineSystem({
  name: 'ReflectionRenderSystem',
  phase: 'render',
  run(world) {
    const [frame, sea] = [world.resource(Frame), first(world, Sea)]
    if (!frame || !sea || frame.lensWater?.side === 'under') return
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
    if (!frame || !sea || frame.lensWater?.side === 'under') return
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
