import { quat } from 'gl-matrix'
import { defineResource, drawnTransform, Transform, type World } from 'skerry/core'
import { groundHeight, Mesh, radiusOf, type Model } from 'skerry/systems'
import { Frame, type FrameState } from '../scene/frame.ts'
import { defineDrawing } from '../scene/render-system.ts'
import { prepareModel } from './draw-model.ts'
import { INSTANCE_FLOATS, Instances } from './instances.ts'

interface Group {
  all: Instances
  seen: Instances
}

/** The meshes of a frame by model, gathered once for all of its views. */
const Gathered = defineResource(
  'Gathered',
  () => ({
    frame: undefined as FrameState | undefined,
    groups: new Map<Model, Group>(),
  }),
  { transient: true },
)

/** Draws every entity that has a Mesh, with one draw for each part of each model. */
export const MeshRenderSystem = defineDrawing('MeshRenderSystem', (context) => {
  const draws: (() => void)[] = []
  for (const [model, { all, seen }] of gather(context.world)) {
    const { floats } = all
    seen.count = 0
    for (let at = 0; at < all.count * INSTANCE_FLOATS; at += INSTANCE_FLOATS) {
      const [x, y, z] = [floats[at], floats[at + 1], floats[at + 2]]
      const reach = Math.abs(floats[at + 3]) * floats[at + 15]
      if (context.view.sees(x - reach, y - reach, z - reach, x + reach, y + reach, z + reach))
        seen.add(floats.subarray(at, at + INSTANCE_FLOATS))
    }
    draws.push(prepareModel(context, model, seen))
  }
  return { solid: () => draws.forEach((draw) => draw()) }
})

function gather(world: World): Map<Model, Group> {
  const frame = world.resource(Frame)!
  const gathered = world.resource(Gathered)
  const { groups } = gathered
  if (gathered.frame === frame) return groups
  gathered.frame = frame
  for (const { all } of groups.values()) all.count = 0

  const origin = frame.lens.pose.position
  const { model: models, colour, visible } = world.store(Mesh)
  const turn = quat.create()
  for (const entity of world.query(Mesh, Transform)) {
    const model = models[entity]
    if (!model || !visible[entity]) continue
    if (!model.parts)
      throw new Error(`The Mesh of entity ${entity} has no Model. Make one with boxModel(), say, or await readModel.`)
    if (!groups.has(model)) groups.set(model, { all: new Instances(), seen: new Instances() })
    const { position, yaw, pitch, roll, scale } = drawnTransform(world, entity)
    const [x, y, z] = position
    quat.rotateZ(turn, quat.rotateX(turn, quat.setAxisAngle(turn, [0, 1, 0], yaw), pitch), roll)
    const aloft = y - Math.max(groundHeight(world, x, z) ?? -Infinity, frame.uniforms.u_seaLevel as number)
    const place = [x - origin[0], y - origin[1], z - origin[2], scale]
    groups.get(model)!.all.add([...place, ...turn, ...colour[entity], 0, 0, 0, aloft, radiusOf(model)])
  }
  for (const [model, { all }] of groups) if (all.count === 0) groups.delete(model)
  return groups
}
