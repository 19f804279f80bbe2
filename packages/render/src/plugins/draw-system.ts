import { defineSystem, type Component, type System } from 'skerry/core'
import { ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem } from '../passes/systems.ts'
import { CurrentFrame, type Frame } from '../scene/frame.ts'
import { ShadowRenderSystem } from '../shadows/shadow-pass.ts'

export interface DrawSystemOptions {
  name: string
  /** As a system's: the components whose values must keep to their rules. */
  checks?: readonly Component[]
  /** Called while the frame's views are still being chosen. Add a camera or a view of your own here. */
  update?(frame: Frame): void
  /** Called once all of `frame.views` are known, and before anything is drawn. Cull, upload and submit here. */
  prepare?(frame: Frame): void
  /**
   * For a system whose shadow casters stand still, but for swaying: a number that changes when they do, or undefined while
   * it has none. It then submits to the shadow views whose `casters` are `still` or `all`, and others to `moving` or `all`.
   */
  stillCasters?(frame: Frame): number | undefined
}

/** Defines a system that takes part in each frame. Terrain, sea, sky, meshes, scatter, grass and particles are each one. */
export function defineDrawSystem({
  name,
  checks,
  update,
  prepare = () => {},
  stillCasters,
}: DrawSystemOptions): System {
  const drawer = { name, prepare, stillCasters }
  return defineSystem({
    name,
    phase: 'render',
    checks,
    before: [ShadowRenderSystem, ReflectionRenderSystem, RefractionRenderSystem, ScreenRenderSystem],
    run(world) {
      const frame = world.resource(CurrentFrame)
      if (!frame) return
      update?.(frame)
      frame.drawers.push(drawer)
    },
  })
}
