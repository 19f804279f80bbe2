import { createApp, Transform } from 'skerry/core'
import { renderer, RenderStats } from 'skerry/render'
import { Camera, sea, sky, terrain } from 'skerry/systems'
import { fieldOf } from '../scene.js'

export function create(canvas, samples, heights, quality) {
  const source = fieldOf(samples, heights)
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
