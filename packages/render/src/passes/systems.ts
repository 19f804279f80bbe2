// The systems that add the built-in passes, and the one that runs the frame.
import { defineSystem } from 'skerry/core'
import { first } from 'skerry/systems'
import { Renderer } from '../quality/settings.ts'
import type { FrameBuilder } from '../scene/frame-builder.ts'
import { CurrentFrame, type Frame } from '../scene/frame.ts'
import { perspectiveView } from '../scene/view.ts'
import { addCameraPasses, targetOf } from './camera-passes.ts'

/** The mirror is this much wider than the screen, so that waves can bend what is just outside into view. */
const MIRROR_MARGIN = 1.1
/** Metres, further than any water is drawn. */
const HORIZON = 1e7

/** Whether the screen may show any of the chief water's surface. */
export function showsWater({ water, screen, waterHiddenTo }: Frame): boolean {
  if (!water || waterHiddenTo?.every((metres) => metres === Infinity)) return false
  const height = water.level - screen.origin[1]
  const [right, up, ahead] = screen.axes
  const lowestSight = ahead[1] - Math.abs(right[1]) - Math.abs(up[1])
  if (height + water.reach < 0 && lowestSight > 0) return false
  return screen.sees(-HORIZON, height - water.reach, -HORIZON, HORIZON, height + water.reach, HORIZON)
}

/** Draws the scene as mirrored in the chief water, without what is under it, in the frames in which that water shows. */
export const ReflectionRenderSystem = defineSystem({
  name: 'ReflectionRenderSystem',
  phase: 'render',
  run(world) {
    const frame = world.resource(CurrentFrame)
    if (!frame?.water || frame.water.lens.side === 'under' || frame.quality.reflection === 0 || !showsWater(frame))
      return
    const { gl, lens, screen, quality } = frame
    const width = Math.ceil(screen.width * quality.reflection)
    const height = Math.ceil(screen.height * quality.reflection)
    const view = perspectiveView(
      { kind: 'reflection', name: 'reflection', origin: screen.origin, width, height },
      { ...lens, spread: [lens.spread[0] * MIRROR_MARGIN, lens.spread[1] * MIRROR_MARGIN] },
      frame.water.level,
    )
    const target = targetOf(frame, frame.addView(view)).fit(width, height, false)
    frame.mirror = { texture: target.sceneColour(), view }
    frame.addPass({
      name: 'reflection',
      run(encoder) {
        const lists = frame.drawsOf(view)
        encoder.aim(view, target.scene)
        encoder.sendList(lists.setUp)
        encoder.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
        encoder.sendSolids()
        for (const list of [lists.water, lists.sky, lists.transparent]) encoder.sendList(list)
        target.discard()
      },
    })
  },
})

/** Lets water show what lies under it. Without this, all water looks deep. */
export const RefractionRenderSystem = defineSystem({
  name: 'RefractionRenderSystem',
  phase: 'render',
  run(world) {
    const frame = world.resource(CurrentFrame)
    if (frame) frame.hasRefraction = frame.quality.refraction
  },
})

/** Has every draw system fill the frame's views, and runs its passes, the last of which draws on the canvas. */
export const ScreenRenderSystem = defineSystem({
  name: 'ScreenRenderSystem',
  phase: 'render',
  after: [ReflectionRenderSystem, RefractionRenderSystem],
  run(world) {
    const frame = world.resource(CurrentFrame) as FrameBuilder | undefined
    if (!frame) return
    frame.prepare()
    if (frame.gl.isContextLost()) return
    addCameraPasses(frame, frame.screen)
    frame.run(first(world, Renderer)?.timePasses ?? false)
  },
})
