import { anglesOf, expectValid } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import {
  defineComponent,
  defineSystem,
  Interpolated,
  toWorldAxes,
  Transform,
  type Entity,
  type EntityRef,
  type Pose,
  type Vector3,
  type World,
} from 'skerry/core'
import { nodePose } from '../animation/queries.ts'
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

/** Writes the Transform of everything that is Attached, parents first. */
export const AttachmentSystem = defineSystem({
  name: 'AttachmentSystem',
  phase: 'postTick',
  checks: [Attached],
  touches: true,
  run(world) {
    for (const entity of parentsFirst(world)) {
      const { parent } = world.store(Attached)
      if (!world.has(entity, Attached) || !parent[entity]) continue
      const carrier = world.resolve(parent[entity])
      if (carrier !== undefined) place(world, entity, carrier)
      else if (world.store(Attached).outlivesParent[entity]) world.remove(entity, Attached)
      else world.despawn(entity)
    }
  },
  settle(world) {
    const { continuous } = world.store(Interpolated)
    const { parent } = world.store(Attached)
    const isNew = (entity: Entity | undefined): boolean =>
      entity !== undefined && world.has(entity, Interpolated) && !continuous[entity]
    const isDue = (entity: Entity): boolean => isNew(entity) || isNew(world.resolve(parent[entity]))
    if (!world.query(Attached, Transform).some(isDue)) return
    for (const entity of parentsFirst(world)) {
      const carrier = world.resolve(parent[entity])
      if (carrier !== undefined && isDue(entity)) place(world, entity, carrier)
    }
  },
})

/** Everything that is Attached, each after all that carry it. */
function parentsFirst(world: World): Set<Entity> {
  const { parent } = world.store(Attached)
  const ordered = new Set<Entity>()
  const isWaiting = (entity: Entity | undefined): entity is Entity =>
    entity !== undefined && !ordered.has(entity) && world.has(entity, Attached)
  for (const entity of world.query(Attached, Transform)) {
    const chain = new Set<Entity>()
    for (let link: Entity | undefined = entity; isWaiting(link); link = world.resolve(parent[link])) {
      if (chain.has(link)) throw new Error(`Entities ${[...chain].join(', ')} are attached to each other in a loop.`)
      chain.add(link)
    }
    for (const link of [...chain].reverse()) ordered.add(link)
  }
  return ordered
}

/** The pose that an attached entity has when its parent has this one. */
export function poseOn(world: World, entity: Entity, parentPose: Pose): Pose {
  const local = world.get(entity, Attached)
  const carrier = local.node ? nodePose(world, world.resolve(local.parent)!, local.node, parentPose) : parentPose
  const offset = toWorldAxes(carrier, local.position)
  return {
    position: vec3.scaleAndAdd(offset, carrier.position, offset, carrier.scale) as Vector3,
    ...anglesOf((axis) => toWorldAxes(carrier, toWorldAxes(local, axis))),
    scale: carrier.scale * local.scale,
  }
}

function isSamePose(one: Pose, other: Pose): boolean {
  const isTurnedAlike = one.yaw === other.yaw && one.pitch === other.pitch && one.roll === other.roll
  return isTurnedAlike && one.scale === other.scale && vec3.exactEquals(one.position, other.position)
}

function place(world: World, entity: Entity, parent: Entity): void {
  // A bad value of the parent's would otherwise be reported as the child's.
  if (!world.has(parent, Attached)) expectValid(world, parent, Transform)
  const pose = poseOn(world, entity, world.get(parent, Transform))
  if (!isSamePose(pose, world.get(entity, Transform))) world.set(entity, Transform, pose)
  if (world.has(parent, Interpolated) && !world.store(Interpolated).continuous[parent])
    world.store(Interpolated).continuous[entity] = false
}
