import type { Shader } from '../gpu/link.ts'
import { defineDrawSystem } from '../plugins/draw-system.ts'
import { groundFrameOf } from './ground-frame.ts'
import { createGroundView } from './ground-view.ts'
import { groundShaders } from './shaders.ts'

/** Those of a terrain with no maps or imagery. They also stand in for any other's while that is linked. */
export function terrainShaders(): Shader[] {
  const { tiers, anisotropic, tileBake } = groundShaders()
  return [tileBake, ...Object.values(tiers), ...Object.values(anisotropic)]
}

/** Draws the terrain: one patch, instanced over the quadtree's nodes. */
export const TerrainRenderSystem = defineDrawSystem({
  name: 'TerrainRenderSystem',
  // The screen's patches come first, since they tell whether the water needs a mirror.
  update(frame) {
    const groundFrame = groundFrameOf(frame)
    if (!groundFrame) return
    const screen = frame.keep(createGroundView, frame.screen.name)
    screen.submit(groundFrame, frame.screen)
    frame.waterHiddenTo = screen.waterHiddenTo
  },
  prepare(frame) {
    const groundFrame = groundFrameOf(frame)
    if (!groundFrame) return
    for (const view of frame.views)
      if (view.kind === 'camera' || view.kind === 'reflection')
        frame.keep(createGroundView, view.name).submit(groundFrame, view)
    const { cache } = groundFrame
    frame.stats.tiles = cache.tiles.length
    frame.stats.pendingTiles = cache.pending
    frame.stats.settled &&= cache.settled
  },
})
