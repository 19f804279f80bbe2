import { clamp, wrap } from 'skerry/core'
import { modelFromFaces, radiusOf, Scatter, type Model } from 'skerry/systems'
import { prepareModel } from '../meshes/draw-model.ts'
import { INSTANCE_FLOATS, Instances } from '../meshes/instances.ts'
import { Frame, type DrawContext } from '../scene/frame.ts'
import { defineDrawing } from '../scene/render-system.ts'
import { PATTERN_PERIOD } from '../scene/view.ts'
import { AllStrewn, type Strewn } from './scatter-streaming.ts'

/** Pixels of a model's radius, at `medium`, below which it has its middle detail, has its far detail, and thins out. */
const [MIDDLE, FAR, THIN] = [75, 19, 7]

/** Draws every Scatter, each thing in the detail that its size on the screen calls for. */
export const ScatterRenderSystem = defineDrawing('ScatterRenderSystem', (context) => {
  const draws: (() => void)[] = []
  for (const [entity, strewn] of context.world.resource(AllStrewn)) {
    const { models, scale } = context.world.get(entity, Scatter)
    const size = sizeOf(context, models)
    const levels = strewn.levels.slice(0, models.length)
    select(context, strewn, levels, size, 1.6 * radiusOf(models[0]) * scale[1])
    for (const [level, instances] of levels.entries())
      draws.push(prepareModel(context, models[level], instances, [size / THIN, strewn.range]))
  }
  return { solid: () => draws.forEach((draw) => draw()) }
})

const BLOT = /* @__PURE__ */ modelFromFaces([
  Array.from({ length: 6 }, (_, corner) => [Math.cos((corner * Math.PI) / 3), 0, -Math.sin((corner * Math.PI) / 3)]),
])
const blots = /* @__PURE__ */ new Instances()

/** Darkens the ground under the nearer things, which would otherwise seem to float. */
export const ScatterShadowSystem = defineDrawing('ScatterShadowSystem', (context) => {
  const all = context.world.resource(AllStrewn)
  if (context.view.kind !== 'main' || all.size === 0) return
  blots.count = 0
  for (const [entity, { levels }] of all) {
    const nearer = Math.max(1, context.world.store(Scatter).models[entity].length - 1)
    for (const { floats, count } of levels.slice(0, nearer)) blots.add(floats.subarray(0, count * INSTANCE_FLOATS))
  }
  return { transparent: prepareModel(context, BLOT, blots, [1e6, 1e6], true) }
})

/** A model's radius in pixels, times its distance, scaled by the quality. */
function sizeOf({ world, view }: DrawContext, models: Model[]): number {
  return radiusOf(models[0]) * view.focalLength * world.resource(Frame)!.preset.scatter
}

function select(
  { view }: DrawContext,
  { cells, range }: Strewn,
  levels: Instances[],
  size: number,
  reach: number,
): void {
  for (const level of levels) level.count = 0
  const [eyeX, eyeY, eyeZ] = view.origin
  const [last, side] = [levels.length - 1, cells.size]
  const shareAt = (distance: number): number =>
    1.15 * Math.min(1, (size / THIN / distance) ** 2) * clamp(4 - (4 * distance) / range)
  for (const { x, z, low, high, floats } of cells.occupied) {
    const [west, north] = [x - eyeX, z - eyeZ]
    // Only what stands in the water is seen through it.
    if (view.kind === 'refraction' && low > (view.uniforms.u_seaLevel as number)) continue
    const [bottom, top] = [low - eyeY - reach, high - eyeY + reach]
    if (!view.sees(west - reach, bottom, north - reach, west + side + reach, top, north + side + reach)) continue
    const distance = Math.sqrt(
      Math.max(west, 0, -west - side) ** 2 +
        Math.max(low - eyeY, 0, eyeY - high) ** 2 +
        Math.max(north, 0, -north - side) ** 2,
    )
    const share = shareAt(distance)
    let end = 0
    while (end < floats!.length && floats![end + 11] < share) end += INSTANCE_FLOATS
    if (distance > size / FAR) {
      if (end > 0) levels[last].add(floats!.subarray(0, end))
      continue
    }
    for (let at = 0; at < end; at += INSTANCE_FLOATS) {
      const dx = west + wrap(floats![at] - x + 1, PATTERN_PERIOD) - 1
      const dy = floats![at + 1] - eyeY
      const dz = north + wrap(floats![at + 2] - z + 1, PATTERN_PERIOD) - 1
      if (!view.sees(dx - reach, dy - reach, dz - reach, dx + reach, dy + reach, dz + reach)) continue
      // Rank staggers the change of detail, so that it never shows as a line.
      const pixels = (size * (0.75 + 0.25 * floats![at + 11])) / Math.sqrt(dx * dx + dy * dy + dz * dz)
      levels[Math.min(last, pixels > MIDDLE ? 0 : pixels > FAR ? 1 : 2)].add(floats!.subarray(at, at + INSTANCE_FLOATS))
    }
  }
}
