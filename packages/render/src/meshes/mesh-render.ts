import { defineSystem } from 'skerry/core'
import { Frame } from '../scene/frame.ts'
import { defineDrawing } from '../scene/render-system.ts'
import { detailFor } from './detail.ts'
import { prepareBatches } from './draw-batches.ts'
import { gatherMeshes } from './gather.ts'
import { INSTANCE_FLOATS, POSE, POSITION } from './instances.ts'
import { createModelStore, sweepModels } from './model-store.ts'

/** Pixels of radius under which a model shares its pose with others, and under which it casts no shadow. */
const [SHARES_POSE, TOO_SMALL_TO_SHADE] = [100, 0.7]

/** Draws every entity that has a Mesh. Those that share a model are one draw for each material and level of detail. */
export const MeshRenderSystem = defineDrawing(
  'MeshRenderSystem',
  (context) => {
    const { world, view, keep } = context
    const { groups, shown, instances, poses } = gatherMeshes(world)
    const { gl, lens, preset } = world.resource(Frame)!
    const onScreen = gl.drawingBufferHeight / 2 / lens.spread[1]
    const all = [...groups.values()].flat()
    for (const { batches } of all) for (const batch of batches) batch.instances.length = 0

    const { values } = instances
    for (let index = 0, at = 0; index < shown.length; index++, at += INSTANCE_FLOATS) {
      const { group, clips, size, reach, castsShadow } = shown[index]
      const x = values[at + POSITION]
      const y = values[at + POSITION + 1]
      const z = values[at + POSITION + 2]
      if (view.shadowTexel && (!castsShadow || size < TOO_SMALL_TO_SHADE * view.shadowTexel)) continue
      if (!view.sees(x - reach, y - reach, z - reach, x + reach, y + reach, z + reach)) continue
      const angle = size / Math.max(1e-3, Math.sqrt(x * x + y * y + z * z) - reach)
      const pixels = view.shadowTexel ? size / view.shadowTexel : angle * view.focalLength * preset.scatter
      const batch = group.batches[Math.min(detailFor(pixels), group.batches.length - 1)]
      if (group.posed && values[at + POSE] < 0)
        values[at + POSE] = poses.add(batch.model, clips, angle * onScreen < SHARES_POSE)
      batch.instances.add(values, at, INSTANCE_FLOATS)
    }
    for (const { posed, batches } of all)
      for (const batch of batches) if (posed && batch.instances.length > 0) batch.poses = poses.texture(keep, view.name)
    return prepareBatches(
      context,
      'meshes',
      all.flatMap(({ batches }) => batches),
    )
  },
  { castsShadow: true },
)

/** Frees the models that nothing has had for a while. */
export const ModelSweepSystem = defineSystem({
  name: 'ModelSweepSystem',
  phase: 'preRender',
  run(world) {
    const frame = world.resource(Frame)
    if (frame) sweepModels(frame.keep(createModelStore))
  },
})
