import { anglesOf } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import {
  defineComponent,
  defineSystem,
  Interpolated,
  toWorldAxes,
  Transform,
  type Entity,
  type EntityRef,
  type Vector3,
  type World,
} from 'skerry/core'
import { nodePose } from '../animation/queries.ts'

/** Carries this entity on another, at a place in that one's own axes. It is despawned when its parent is. */
export const Attached = defineComponent(
  'Attached',
  {
    parent: undefined as EntityRef | undefined,
    position: [0, 0, 0],
    yaw: 0,
    pitch: 0,
    roll: 0,
    scale: 1,
    /** A node of the parent's model to ride on, by name. */
    node: '',
  },
  { requires: [Interpolated], actedOnBy: ['AttachmentSystem'] },
)

/** Bounds the climb through parents, which a loop would make endless. */
const DEEPEST = 32

/** Whether an entity is another one, or is attached to it, however indirectly. */
export function isCarriedBy(world: World, entity: Entity | undefined, carrier: Entity): boolean {
  for (let depth = 0; entity !== undefined && entity !== carrier && depth < DEEPEST; depth++)
    entity = world.has(entity, Attached) ? world.resolve(world.store(Attached).parent[entity]) : undefined
  return entity === carrier
}

/** Writes the Transform of everything that is Attached, parents first. */
export const AttachmentSystem = defineSystem({
  name: 'AttachmentSystem',
  phase: 'postTick',
  run(world) {
    const placed = new Set<Entity>()
    for (const entity of world.query(Attached, Transform)) place(world, entity, placed, [])
  },
})

function place(world: World, entity: Entity, placed: Set<Entity>, children: Entity[]): void {
  if (placed.has(entity) || !world.has(entity, Attached)) return
  if (children.includes(entity))
    throw new Error(`Entities ${children.join(', ')} are attached to each other in a loop.`)
  const local = world.get(entity, Attached)
  if (!local.parent) return
  const parent = world.resolve(local.parent)
  if (parent !== undefined) place(world, parent, placed, [...children, entity])
  if (parent === undefined || !world.exists(parent)) return world.despawn(entity)

  const carrier = local.node ? nodePose(world, parent, local.node) : world.get(parent, Transform)
  world.set(entity, Transform, {
    position: vec3.scaleAndAdd(
      [0, 0, 0],
      carrier.position,
      toWorldAxes(carrier, local.position),
      carrier.scale,
    ) as Vector3,
    ...anglesOf((axis) => toWorldAxes(carrier, toWorldAxes(local, axis))),
    scale: carrier.scale * local.scale,
  })
  if (world.has(parent, Interpolated) && !world.store(Interpolated).continuous[parent])
    world.store(Interpolated).continuous[entity] = false
  placed.add(entity)
}
