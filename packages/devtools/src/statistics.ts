import { defineSystem, Time, type Plugin } from 'skerry/core'
import { RenderStats } from 'skerry/render'

/** Seconds over which frames are averaged. */
const WINDOW = 0.5

export function frameStatistics(output: HTMLElement): Plugin {
  let frames = 0
  let seconds = 0
  return (app) =>
    app.add(
      defineSystem({
        name: 'FrameStatisticsSystem',
        phase: 'input',
        run(world) {
          frames++
          seconds += world.resource(Time).frameDelta
          if (seconds < WINDOW) return
          const { triangles, drawCalls, pendingTiles, width, height } = world.resource(RenderStats)
          const parts = [
            `${(frames / seconds).toFixed(0)} fps`,
            `${Math.round(triangles / 1000)}k triangles`,
            `${drawCalls} draws`,
            `${width}×${height}`,
          ]
          if (pendingTiles) parts.push(`${pendingTiles} tiles to come`)
          output.textContent = parts.join(' · ')
          frames = seconds = 0
        },
      }),
    )
}
