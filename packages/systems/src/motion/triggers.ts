import { vec3 } from 'gl-matrix'
import { any, defineEvent, defineSystem, Interpolated, not, Transform } from 'skerry/core'
import type { Entity, EntityRef, Vector3, World } from 'skerry/core'
import { AttachmentSystem, isCarriedBy } from '../attachment/attached.ts'
import { Collider, Trigger } from '../solids/components.ts'
import { gapTo } from '../solids/gaps.ts'
import { solidsOf, type Solids } from '../solids/solid-index.ts'
import { boxAround } from '../solids/solid.ts'
import { Clearance, Velocity } from './components.ts'
import { ForbiddenRegionSystem } from './forbidden-region.ts'
import { capsuleOf } from './nearby.ts'
import { Walker } from './walk/walker.ts'

export const TriggerEntered = defineEvent<{ trigger: Entity; entity: Entity }>('TriggerEntered')
/** The entity may have been despawned. */
export const TriggerLeft = defineEvent<{ trigger: Entity; entity: Entity }>('TriggerLeft')

/** Metres between the places at which a fast thing's path is tried, and the most places. */
const [STEP, MOST_STEPS] = [0.2, 256]

/** Tells when something that moves, by a Velocity or with a Clearance, comes to touch a Trigger, and when it no longer does. */
export const TriggerSystem = defineSystem({
  name: 'TriggerSystem',
  phase: 'postTick',
  after: [ForbiddenRegionSystem, AttachmentSystem],
  run(world) {
    const triggers = world.query(Trigger)
    if (triggers.length === 0) return
    const solids = solidsOf(world)
    const visitors = new Map<Entity, EntityRef[]>()
    for (const entity of world.query(Transform, Interpolated, any(Velocity, Clearance), not(Trigger)))
      for (const trigger of triggersMet(world, solids, entity))
        if (!visitors.get(trigger)?.push(world.ref(entity))) visitors.set(trigger, [world.ref(entity)])

    const { inside } = world.store(Trigger)
    const lacking = (refs: EntityRef[], others: EntityRef[]): EntityRef[] =>
      refs.filter(({ born }) => !others.some((other) => other.born === born))
    for (const trigger of triggers) {
      const [before, now] = [inside[trigger], visitors.get(trigger) ?? []]
      if (before.length + now.length === 0) continue
      for (const { entity } of lacking(before, now)) world.emit(TriggerLeft, { trigger, entity })
      for (const { entity } of lacking(now, before)) world.emit(TriggerEntered, { trigger, entity })
      inside[trigger] = now
    }
  },
})

/** A walker counts as its capsule, a collider as the ball that fits in it, and anything else as a point. */
function triggersMet(world: World, solids: Solids, entity: Entity): Entity[] {
  const isWalker = world.has(entity, Walker)
  const shape = isWalker
    ? capsuleOf(world, entity)
    : world.has(entity, Collider)
      ? solids.colliderOf(entity)
      : undefined
  const position = world.store(Transform).position[entity]
  const radius = shape && !shape.model ? shape.radius + Math.min(...shape.half) : 0
  const rise = isWalker ? 2 * shape!.half[1] : 0
  const end = vec3.subtract([0, 0, 0], shape?.centre ?? position, [0, rise / 2, 0]) as Vector3
  const { from, continuous } = world.store(Interpolated)
  const back = continuous[entity] ? vec3.subtract([0, 0, 0], from[entity], position) : [0, 0, 0]
  const steps = Math.min(MOST_STEPS, Math.max(1, Math.ceil(vec3.length(back) / (STEP + radius))))
  const path = Array.from(
    { length: steps },
    (_, step) => vec3.scaleAndAdd([0, 0, 0], end, back, step / steps) as Vector3,
  )
  return solids
    .within(boxAround(end, path.at(-1)!, radius + rise))
    .filter(({ role, owner }) => role === 'trigger' && !isCarriedBy(world, owner, entity))
    .filter((solid) => path.some((point) => gapTo(solid, point, rise, radius + STEP, [0, 0, 0]) <= radius))
    .map(({ owner }) => owner)
}
