import { anglesOf, expectValid } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { defineSystem, Interpolated, toWorldAxes, Transform } from 'skerry/core'
import type { Entity, Pose, Vector3, World } from 'skerry/core'
import { nodePose } from '../animation/queries.ts'
import { ForbiddenRegionSystem } from './forbidden-region.ts'
import { Attached } from '../attachment/attached.ts'

/** Writes the Transform of everything that is Attached, parents first. */
export const AttachmentSystem = defineSystem({
  name: 'AttachmentSystem',
  phase: 'postTick',
  after: [ForbiddenRegionSystem],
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
