import { expectOptions, faultText } from '@skerry/core/internal'
import { defineComponent, Transform, type Entity, type Pose, type World } from 'skerry/core'
import { Mesh, modelOn } from '../meshes/mesh.ts'
import { nodeIndex } from '../meshes/nodes.ts'
import { isPoint, SAVED_AND_FINITE } from '../rules.ts'

/** By a node's name: how it is turned and scaled in its own axes, and moved in the model's. */
export type Offsets = ReadonlyMap<string, Readonly<Pose>>

/** Holds what `setNode` has done to the nodes of this entity's model. */
export const NodeOffsets = defineComponent(
  'NodeOffsets',
  { nodes: new Map() as Offsets },
  { requires: [Mesh], ...SAVED_AND_FINITE },
)

/**
 * Turns, moves or scales a node of an entity's model, and all below it, on top of its clip or its rest pose. Angles and
 * scale are in the node's own axes, and the position is in the model's. What is left out stays, and `undefined` undoes all.
 */
export function setNode(world: World, entity: Entity, name: string, offset: Partial<Pose> | undefined): void {
  const model = modelOn(world, entity, 'setNode')
  nodeIndex(model, name)
  if (!model.parts.every(({ binding }) => binding))
    throw new Error(`The model of entity ${entity} has lost the ties to its nodes. Load it from its file again.`)
  if (offset) expectOffset(offset)
  const nodes = new Map(offsetsOf(world, entity))
  const old = nodes.get(name) ?? Transform.defaults
  if (offset) {
    const { position = old.position, yaw = old.yaw, pitch = old.pitch, roll = old.roll, scale = old.scale } = offset
    nodes.set(name, { position: [position[0], position[1], position[2]], yaw, pitch, roll, scale })
  } else nodes.delete(name)
  if (nodes.size > 0) world.add(entity, NodeOffsets.with({ nodes }))
  else world.remove(entity, NodeOffsets)
}

function expectOffset(offset: Partial<Pose>): void {
  expectOptions('setNode', offset, [Transform])
  for (const [field, value] of Object.entries(offset)) {
    const isSound = field === 'position' ? isPoint(value) : Number.isFinite(value)
    if (value === undefined || isSound) continue
    throw new Error(faultText(`setNode's ${field}`, field === 'position' ? 'a point as [x, y, z]' : 'a number', value))
  }
}

/** Those of an entity whose model can be posed. */
export function offsetsOf(world: World, entity: Entity): Offsets | undefined {
  if (!world.has(entity, NodeOffsets)) return undefined
  const model = world.store(Mesh).model[entity]
  return model?.rig && model.parts.every(({ binding }) => binding) ? world.store(NodeOffsets).nodes[entity] : undefined
}
