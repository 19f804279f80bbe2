import { radiusOf, Scatter } from 'skerry/systems'
import { detailFor } from '../meshes/detail.ts'
import { prepareBatches, type Batch } from '../meshes/draw-batches.ts'
import { createModelStore, holdModel } from '../meshes/model-store.ts'
import { Frame } from '../scene/frame.ts'
import { defineDrawing } from '../scene/render-system.ts'
import { AllStrewn } from './scatter-streaming.ts'
import { FAR, MIDDLE, select, THIN } from './select.ts'

/** How far a thing may have grown to stand in for its thinned neighbours. */
const MOST_GROWTH = 1.6

/** Draws every Scatter, each thing in the detail that its size on the screen calls for. */
export const ScatterRenderSystem = defineDrawing(
  'ScatterRenderSystem',
  (context) => {
    const { world, view, keep } = context
    const batches = [...world.resource(AllStrewn)].flatMap(([entity, strewn]) => {
      const { models, scale } = world.get(entity, Scatter)
      for (const model of models) holdModel(keep(createModelStore), model)
      // A model's radius in pixels, times its distance, scaled by the quality.
      const size = radiusOf(models[0]) * view.focalLength * world.resource(Frame)!.preset.scatter
      select(context, strewn, strewn.levels, size, MOST_GROWTH * radiusOf(models[0]) * scale[1])
      return strewn.levels.map((instances, level): Batch => ({
        model: models[Math.min(level, models.length - 1)],
        detail: detailFor([Infinity, MIDDLE / 2, FAR / 2][level]),
        instances,
        thinning: [size / THIN, strewn.range],
      }))
    })
    return prepareBatches(context, 'scatter', batches)
  },
  { castsShadow: true },
)
