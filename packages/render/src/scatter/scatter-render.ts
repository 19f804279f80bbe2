import { Inputs } from '../gpu/inputs.ts'
import type { Gl } from '../gpu/keeper.ts'
import { defineDrawSystem } from '../plugins/draw-system.ts'
import type { Frame } from '../scene/frame.ts'
import { ScatterLayers } from './scatter-streaming.ts'
import { ScatterView } from './scatter-view.ts'

interface ScatterViews {
  /** By name. A far shadow map is drawn only now and then, so none is dropped for going unused. */
  readonly views: Map<string, ScatterView>
  /** What the views of cameras depend on, and what shadow maps do. */
  readonly seen: Inputs
  readonly shading: Inputs
}

/** Draws every Scatter, each instance in the detail that its size on the screen calls for. */
export const ScatterRenderSystem = defineDrawSystem({
  name: 'ScatterRenderSystem',
  update(frame) {
    const { seen, shading } = frame.keep(createScatterViews)
    const { lightMaps, screen } = frame
    seen.changed(frame.world.resource(ScatterLayers).inputs.version, frame.quality)
    shading.changed(seen.version, screen.focalLength, lightMaps?.version, lightMaps?.strengths[0])
  },
  prepare(frame) {
    const { all } = frame.world.resource(ScatterLayers)
    const { views, seen, shading } = frame.keep(createScatterViews)
    if (all.length === 0) return
    for (const view of frame.views) {
      if (view.kind === 'map' || (view.shadow && (view.shadow.casters === 'moving' || !castsShadows(frame)))) continue
      if (!views.has(view.name)) views.set(view.name, new ScatterView(frame.gl))
      views.get(view.name)!.submit(frame, view, all, view.shadow ? shading.version : seen.version)
    }
  },
  stillCasters(frame: Frame) {
    return castsShadows(frame) ? frame.keep(createScatterViews).shading.version : undefined
  },
})

function castsShadows({ world, quality }: Frame): boolean {
  return world.resource(ScatterLayers).all.length > 0 && !quality.isPlain
}

function createScatterViews(_gl: Gl): ScatterViews {
  return { views: new Map(), seen: new Inputs(), shading: new Inputs() }
}
