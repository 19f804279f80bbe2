import { createApp, Transform } from 'skerry/core'
import { PassTimes, Renderer, renderer, RenderStats } from 'skerry/render'
import { Camera, sea, sky, terrain } from 'skerry/systems'
import { fieldOf } from '../scene.js'

export function create(canvas, samples, heights, quality) {
  return sideOf(
    createApp([renderer({ canvas, quality }), terrain({ source: fieldOf(samples, heights) }), sea(), sky()]),
  )
}

export function sideOf(app) {
  const camera = app.world.spawn(Camera)
  const stats = app.world.resource(RenderStats)
  return {
    app,
    look: (pose) => app.world.set(camera, Transform, pose),
    draw: (seconds) => app.update(seconds),
    triangles: () => stats.triangles,
    settled: () => stats.settled,
    timePasses() {
      app.world.set(app.world.single(Renderer), Renderer, { timePasses: true })
      return app.world.resource(PassTimes)
    },
  }
}
