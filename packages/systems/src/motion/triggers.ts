import { vec3 } from 'gl-matrix'
import { any, clamp, defineEvent, defineSystem, Interpolated, not, Transform } from 'skerry/core'
import type { Entity, EntityRef, Vector3, World } from 'skerry/core'
import { AttachmentSystem, isCarriedBy } from '../attachment/attached.ts'
import { addTo } from '../lists.ts'
import { Collider, Trigger } from '../solids/components.ts'
import { gapTo } from '../solids/gaps.ts'
import { solidsOf, type Solids } from '../solids/solid-index.ts'
import { boxAround, type Solid } from '../solids/solid.ts'
import { Clearance, Velocity } from './components.ts'
import { ForbiddenRegionSystem } from './forbidden-region.ts'
import { capsuleOf } from './nearby.ts'
import { innerRadius } from './rigid-body.ts'
import { Walker } from './walk/walker.ts'

export const TriggerEntered = defineEvent<{ trigger: Entity; entity: Entity }>('TriggerEntered', {
  entities: ['trigger', 'entity'],
  saved: true,
})
/** The entity may have been despawned. */
export const TriggerLeft = defineEvent<{ trigger: Entity; entity: Entity }>('TriggerLeft', {
  entities: ['trigger', 'entity'],
  saved: true,
})

/** Metres between the places at which a fast thing's path is tried. */
const STEP = 0.2
const MOST_STEPS = 256

/** Tells when something that moves, by a Velocity or with a Clearance, comes to touch a Trigger, and when it no longer does. */
export const TriggerSystem = defineSystem({
  name: 'TriggerSystem',
  phase: 'postTick',
  after: [ForbiddenRegionSystem, AttachmentSystem],
  checks: [Trigger, Velocity, Clearance],
  run(world) {
    const triggers = world.query(Trigger)
    if (triggers.length === 0) return
    const solids = solidsOf(world)
    const visitors = new Map<Entity, EntityRef[]>()
    for (const entity of world.query(Transform, Interpolated, any(Velocity, Clearance), not(Trigger)))
      for (const trigger of triggersMet(world, solids, entity)) addTo(visitors, trigger, world.ref(entity))

    const { inside } = world.store(Trigger)
    for (const trigger of triggers) {
      const before = inside[trigger]
      if (before.length === 0 && !visitors.has(trigger)) continue
      const now = visitors.get(trigger) ?? []
      for (const { entity } of lacking(before, now)) world.emit(TriggerLeft, { trigger, entity })
      for (const { entity } of lacking(now, before)) world.emit(TriggerEntered, { trigger, entity })
      inside[trigger] = now
    }
  },
})

function lacking(refs: EntityRef[], others: EntityRef[]): EntityRef[] {
  return refs.filter(({ born }) => !others.some((other) => other.born === born))
}

/** What meets triggers: an upright line from `foot`, `rise` tall, with a skin. */
interface Probe {
  foot: Vector3
  rise: number
  radius: number
}

/** A walker counts as its capsule, a collider as the ball that fits in it, and anything else as a point. */
function probeOf(world: World, solids: Solids, entity: Entity): Probe {
  if (world.has(entity, Walker)) {
    const { centre, half, radius } = capsuleOf(world, entity)
    return { foot: [centre[0], centre[1] - half[1], centre[2]], rise: 2 * half[1], radius }
  }
  if (!world.has(entity, Collider)) return { foot: world.store(Transform).position[entity], rise: 0, radius: 0 }
  const solid = solids.colliderOf(entity)
  return { foot: solid.centre, rise: 0, radius: solid.model ? 0 : innerRadius(solid) }
}

/** The triggers that it has touched anywhere on its way through this tick. */
function triggersMet(world: World, solids: Solids, entity: Entity): Entity[] {
  const { foot, rise, radius } = probeOf(world, solids, entity)
  const { from, continuous } = world.store(Interpolated)
  const back: Vector3 = [0, 0, 0]
  if (continuous[entity]) vec3.subtract(back, from[entity], world.store(Transform).position[entity])
  const steps = clamp(Math.ceil(vec3.length(back) / (STEP + radius)), 1, MOST_STEPS)
  const footAt = (step: number): Vector3 => vec3.scaleAndAdd([0, 0, 0], foot, back, step / steps) as Vector3
  const touches = (solid: Solid): boolean => {
    for (let step = 0; step < steps; step++)
      if (gapTo(solid, footAt(step), rise, radius + STEP, [0, 0, 0]) <= radius) return true
    return false
  }
  return solids
    .placedWithin(boxAround(foot, footAt(steps - 1), radius + rise))
    .filter((solid) => solid.role === 'trigger' && !isCarriedBy(world, solid.owner, entity) && touches(solid))
    .map(({ owner }) => owner)
}
