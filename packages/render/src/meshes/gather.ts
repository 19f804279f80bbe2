import { groundOf } from '@skerry/systems/internal'
import { defineResource, drawnTransform, quaternionOf, Time, Transform, type World } from 'skerry/core'
import { activeClips, Mesh, poseRadius, radiusOf, type ActiveClip, type Model } from 'skerry/systems'
import { Floats } from '../gpu/table.ts'
import { oncePerFrame, type FrameState } from '../scene/frame.ts'
import { DETAIL_LEVELS } from './detail.ts'
import type { Batch } from './draw-batches.ts'
import { ALOFT, COLOUR, INSTANCE_FLOATS, POSE, POSITION, ROTATION, SCALE, VALUES } from './instances.ts'
import { createModelStore, holdModel } from './model-store.ts'
import { Poses } from './poses.ts'
import { shadersFor } from './shaders.ts'

/** Entities that can be drawn together. */
export interface Group {
  posed: boolean
  /** One for each level of detail that the model has. Each view fills them anew. */
  batches: Batch[]
  isUsed: boolean
}

/** An entity as this frame shows it. */
export interface Shown {
  group: Group
  clips: ActiveClip[]
  /** Metres: its model's radius at rest, and one that holds its pose. */
  size: number
  reach: number
  castsShadow: boolean
}

const Gathered = defineResource(
  'Gathered',
  () => ({ groups: new Map<Model, Group[]>(), shown: [] as Shown[], instances: new Floats(), poses: new Poses() }),
  { transient: true },
)

/** Every visible Mesh, with its instance's floats at the same index. */
export const gatherMeshes = oncePerFrame('GatheredMeshes', (world: World, frame: FrameState) => {
  const gathered = world.resource(Gathered)
  const { groups, shown, instances, poses } = gathered
  shown.length = instances.length = 0
  poses.clear()
  const origin = frame.lens.pose.position
  const seaLevel = frame.uniforms.u_seaLevel as number
  const ground = groundOf(world)
  const { alpha } = world.resource(Time)
  const { model: models, colour, visible, stretch, castsShadow, effect, effectValues } = world.store(Mesh)
  for (const entity of world.query(Mesh, Transform)) {
    const model = models[entity]
    if (!model || !visible[entity]) continue
    if (!model.parts)
      throw new Error(`The Mesh of entity ${entity} has no Model. Make one with boxModel(), say, or await readModel.`)
    const pose = drawnTransform(world, entity)
    const { position } = pose
    const rotation = quaternionOf(pose)
    const at = instances.extend(INSTANCE_FLOATS)
    const { values } = instances
    let largest = 0
    let handedness = 1
    for (let axis = 0; axis < 3; axis++) {
      const scale = stretch[entity][axis] * pose.scale
      values[at + POSITION + axis] = position[axis] - origin[axis]
      values[at + COLOUR + axis] = colour[entity][axis]
      values[at + SCALE + axis] = scale
      largest = Math.max(largest, Math.abs(scale))
      handedness *= Math.sign(scale)
    }
    for (let slot = 0; slot < 4; slot++) {
      values[at + ROTATION + slot] = rotation[slot]
      values[at + VALUES + slot] = effectValues[entity][slot]
    }
    const below = ground?.surface(ground.columnAt(position[0]), ground.rowAt(position[2]))
    values[at + ALOFT] = position[1] - Math.max(below ?? -Infinity, seaLevel)
    values[at + POSE] = -1

    const clips = activeClips(world, entity, alpha)
    shown.push({
      group: groupFor(groups, model, clips.length > 0, handedness < 0, shadersFor(effect[entity])),
      clips,
      size: largest * radiusOf(model),
      reach: largest * poseRadius(model, clips) * (effect[entity]?.vertex ? EFFECT_REACH : 1),
      castsShadow: castsShadow[entity],
    })
  }
  for (const [model, own] of groups) {
    const used = own.filter(({ isUsed }) => isUsed)
    for (const group of used) group.isUsed = false
    if (used.length === 0) groups.delete(model)
    else {
      groups.set(model, used)
      holdModel(frame.keep(createModelStore), model)
    }
  }
  return gathered
})

/** How many times its own radius a vertex effect may spread a model, and still be drawn at the picture's edge. */
const EFFECT_REACH = 2

function groupFor(
  groups: Map<Model, Group[]>,
  model: Model,
  posed: boolean,
  mirrored: boolean,
  shaders: Batch['shaders'],
): Group {
  if (!groups.has(model)) groups.set(model, [])
  const own = groups.get(model)!
  let group = own.find(
    (other) => other.posed === posed && other.batches[0].mirrored === mirrored && other.batches[0].shaders === shaders,
  )
  if (!group) {
    const batchAt = (_: unknown, detail: number): Batch => ({
      model,
      detail,
      instances: new Floats(),
      shaders,
      mirrored,
    })
    const levels = model.parts.some(({ simpler }) => simpler) ? DETAIL_LEVELS : 1
    own.push((group = { posed, batches: Array.from({ length: levels }, batchAt), isUsed: true }))
  }
  group.isUsed = true
  return group
}
