// Terrain from workers, sea, sky and camera: the page whose size has a limit.
import { createApp, Transform } from 'skerry/core'
import { renderer, RenderStats, startLoop } from 'skerry/render'
import { Camera, createNoiseSource, flyCamera, sea, sky, terrain } from 'skerry/systems'

const canvas = document.querySelector('canvas')!
const source = createNoiseSource({ seed: 7 })
const app = createApp([terrain({ source }), sea(), sky(), flyCamera(), renderer({ canvas })])
startLoop(app)
Object.assign(window, { stats: app.world.resource(RenderStats) })

export function misuse(): void {
  // @ts-expect-error The package's types are there, and are not `any`.
  app.world.set(app.world.single(Camera), Transform, { yaw: 'north' })
}
