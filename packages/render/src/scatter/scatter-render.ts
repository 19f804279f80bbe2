import type { Entity, World } from 'skerry/core'
import { radiusOf, Scatter, scatterShapes } from 'skerry/systems'
import { detailFor } from '../meshes/detail.ts'
import { prepareBatches, type Batch } from '../meshes/draw-batches.ts'
import { Frame, type DrawContext } from '../scene/frame.ts'
import { defineDrawing } from '../scene/render-system.ts'
import { Streaming } from '../terrain/streaming.ts'
import { prepareImpostors } from './draw-impostors.ts'
import { AllStrewn, type Strewn } from './scatter-streaming.ts'
import { select, type Ranges } from './select.ts'

/** Pixels of a model's radius, at `medium`, below which it has its middle detail, has its far detail, and thins out. */
const [MIDDLE, FAR, THIN] = [75, 19, 7]
/** Pixels that a texel of an impostor may cover, and how many times nearer than that a thing has its full detail. */
const [MAGNIFIED, NEARER] = [1.1, 2.4]

/** Draws every Scatter, each thing in the detail that its size on the screen calls for. */
export const ScatterRenderSystem = defineDrawing(
  'ScatterRenderSystem',
  (context) => {
    const all = [...context.world.resource(AllStrewn)].map(([entity, strewn], index) =>
      prepare(context, entity, strewn, index),
    )
    const meshes = prepareBatches(
      context,
      'scatter',
      all.flatMap(({ batches }) => batches),
    )
    const draws = [meshes?.solid, ...all.map(({ drawCards }) => drawCards)].filter((draw) => draw !== undefined)
    return draws.length > 0 ? { solid: () => draws.forEach((draw) => draw()) } : undefined
  },
  { castsShadow: true, shadowInputs },
)

function shadowInputs(world: World): unknown[] {
  const all = [...world.resource(AllStrewn)]
  if (all.length === 0) return []
  const { gl, lens, preset, uniforms, programs } = world.resource(Frame)!
  const { sway } = world.store(Scatter)
  return [
    ...[preset, gl.drawingBufferHeight, lens.spread[1], programs.linked],
    // What stands in the land's shadow casts none.
    ...[world.resource(Streaming)?.lights[0].baked, (uniforms.u_shadowing as number[])[0]],
    ...all.flatMap(([entity, { cells, range, impostors }]) => [cells, cells.version, range, impostors, sway[entity]]),
  ]
}

function prepare(
  context: DrawContext,
  entity: Entity,
  strewn: Strewn,
  index: number,
): { batches: Batch[]; drawCards?: () => void } {
  const { world, view } = context
  const [shapes, { sway }, { impostors }] = [scatterShapes(world, entity), world.store(Scatter), strewn]
  const { scatter: quality } = world.resource(Frame)!.preset
  const radius = Math.max(...shapes.map(([model]) => radiusOf(model)))
  // A model's radius in pixels, times its distance.
  const size = radius * view.focalLength
  const far = impostors
    ? (2 * impostors.cards[0][1] * view.focalLength * Math.sqrt(quality)) / (MAGNIFIED * impostors.tile[1])
    : (size * quality) / FAR
  const middle = impostors ? far / NEARER : (size * quality) / MIDDLE
  const ranges: Ranges = { middle, far, thin: (size * quality) / THIN, radius }
  const { levels, cards } = select(context, strewn, shapes.length, ranges)

  const uniform = [ranges.thin, strewn.range, sway[entity]]
  const batches = levels.flatMap((byShape, level) =>
    byShape.map((instances, shape): Batch => ({
      model: shapes[shape][Math.min(level, shapes[shape].length - 1)],
      detail: detailFor([Infinity, size / middle / 2, size / far / 2][level]),
      instances,
      strewn: uniform,
    })),
  )
  return { batches, drawCards: impostors && prepareImpostors(context, `impostors ${index}`, impostors, cards, uniform) }
}
