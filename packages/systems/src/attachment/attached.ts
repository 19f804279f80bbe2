import { defineComponent, Interpolated, type Entity, type EntityRef, type World } from 'skerry/core'
import { SAVED_AND_FINITE } from '../rules.ts'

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
    /** With true, it stays where it is when its parent is despawned, and is no longer Attached. */
    outlivesParent: false,
  },
  { requires: [Interpolated], actedOnBy: ['AttachmentSystem'], ...SAVED_AND_FINITE },
)

/** Bounds the climb through parents, which a loop would make endless. */
const DEEPEST = 32

/** What an entity is attached to. */
export function carrierOf(world: World, entity: Entity): Entity | undefined {
  return world.has(entity, Attached) ? world.resolve(world.store(Attached).parent[entity]) : undefined
}

/** Whether an entity is another one, or is attached to it, however indirectly. */
export function isCarriedBy(world: World, entity: Entity | undefined, carrier: Entity): boolean {
  for (let depth = 0; entity !== undefined && entity !== carrier && depth < DEEPEST; depth++)
    entity = carrierOf(world, entity)
  return entity === carrier
}
