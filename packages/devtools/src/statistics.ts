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
          if ((seconds += world.resource(Time).frameDelta) < WINDOW) return
          const { triangles, drawCalls, pendingTiles, width, height } = world.resource(RenderStats)
          const parts = [
            `${(frames / seconds).toFixed(0)} fps`,
            `${Math.round(triangles / 1000)}k triangles`,
            `${drawCalls} draws`,
            `${width}×${height}`,
          ]
          output.textContent = [...parts, ...(pendingTiles ? [`${pendingTiles} tiles to come`] : [])].join(' · ')
          frames = seconds = 0
        },
      }),
    )
}
