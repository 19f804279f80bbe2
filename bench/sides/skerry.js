import { createApp, Transform } from 'skerry/core'
import { renderer, RenderStats } from 'skerry/render'
import { Camera, createHeightfield, sea, sky, terrain } from 'skerry/systems'
import { SIZE } from '../scene.js'

export function create(canvas, samples, heights, quality) {
  const source = createHeightfield({ columns: samples, rows: samples, heights, spacing: SIZE / (samples - 1) })
  const app = createApp([terrain({ source }), sea(), sky(), renderer({ canvas, quality })])
  const camera = app.world.spawn(Camera)
  const stats = app.world.resource(RenderStats)
  return {
    look: (pose) => app.world.set(camera, Transform, pose),
    draw: () => app.update(1 / 60),
    triangles: () => stats.triangles,
    settled: () => stats.settled,
  }
}
