import { vec3 } from 'gl-matrix'
import { any, clamp, defineEvent, defineSystem, Interpolated, not, Transform } from 'skerry/core'
import type { Entity, EntityRef, Vector3, World } from 'skerry/core'
import { AttachmentSystem } from './attachment-system.ts'
import { addTo } from '../lists.ts'
import { Trigger } from '../solids/components.ts'
import { metBy } from '../solids/obstacles.ts'
import { solidsOf, type Solids } from '../solids/solid-index.ts'
import { Solid } from '../solids/solid.ts'
import { touches } from '../solids/touching.ts'
import { partsOf } from './body-parts.ts'
import { Clearance, Velocity } from './components.ts'
import { ForbiddenRegionSystem } from './forbidden-region.ts'
import { RigidBody } from './rigid-body.ts'
import { walkersOf, type Walkers } from './walk/walker-index.ts'

export const TriggerEntered = defineEvent<{ trigger: Entity; entity: Entity }>('TriggerEntered', {
  entities: ['trigger', 'entity'],
  saved: true,
})
/** The entity may have been despawned, and so may the trigger. */
export const TriggerLeft = defineEvent<{ trigger: Entity; entity: Entity }>('TriggerLeft', {
  entities: ['trigger', 'entity'],
  saved: true,
})

/** Metres between the places at which a fast point's path is tried. */
const STEP = 0.2
const MOST_STEPS = 256

/** Tells when something that moves, by a Velocity or with a Clearance, comes to touch a Trigger, and when it no longer does. */
export const TriggerSystem = defineSystem({
  name: 'TriggerSystem',
  phase: 'postTick',
  after: [ForbiddenRegionSystem, AttachmentSystem],
  checks: [Trigger, Velocity, Clearance],
  touches: true,
  setup: (world) => world.onRemove(Trigger, (trigger) => setVisitors(world, trigger, [])),
  run(world) {
    const triggers = world.query(Trigger)
    if (triggers.length === 0) return
    const solids = solidsOf(world)
    const walkers = walkersOf(world)
    const visitors = new Map<Entity, Entity[]>()
    for (const entity of world.query(Transform, Interpolated, any(Velocity, Clearance), not(Trigger)))
      for (const shape of shapesOf(world, solids, walkers, entity))
        for (const { owner } of triggersMet(world, solids, entity, shape))
          if (visitors.get(owner)?.at(-1) !== entity) addTo(visitors, owner, entity)
    for (const trigger of triggers) setVisitors(world, trigger, visitors.get(trigger) ?? [])
  },
})

function setVisitors(world: World, trigger: Entity, visitors: Entity[]): void {
  const { inside } = world.store(Trigger)
  const before = inside[trigger]
  if (before.length === visitors.length && before.every((ref, at) => world.resolve(ref) === visitors[at])) return
  const now = visitors.map((entity) => world.ref(entity))
  inside[trigger] = now
  for (const { entity } of lacking(before, now)) world.emit(TriggerLeft, { trigger, entity })
  for (const { entity } of lacking(now, before)) world.emit(TriggerEntered, { trigger, entity })
}

function lacking(refs: EntityRef[], others: EntityRef[]): EntityRef[] {
  const births = new Set(others.map(({ born }) => born))
  return refs.filter(({ born }) => !births.has(born))
}

const point = /* @__PURE__ */ new Solid(0)

/** A walker counts as its capsule, a body as all its parts, a collider as its shape, and anything else as a point. */
function shapesOf(world: World, solids: Solids, walkers: Walkers, entity: Entity): Solid[] {
  const capsule = walkers.capsuleOf(entity)
  if (capsule) return [capsule]
  const collider = solids.colliderOf(entity)
  if (!collider) return [point.place(world.get(entity, Transform))]
  return world.has(entity, RigidBody) ? partsOf(world, entity).map((part) => solids.colliderOf(part)!) : [collider]
}

const back: Vector3 = [0.5, 0, 0]
const shift: Vector3 = [0.5, 0, 0]

/** The triggers that one of an entity's shapes has touched anywhere on its way through this tick. */
function triggersMet(world: World, solids: Solids, entity: Entity, shape: Solid): Solid[] {
  const { from, continuous } = world.store(Interpolated)
  const position = world.store(Transform).position[entity]
  vec3.subtract(back, continuous[entity] ? from[entity] : position, position)
  const box = shape.box(0)
  for (let axis = 0; axis < 3; axis++) box[back[axis] < 0 ? axis : axis + 3] += back[axis]
  const near = solids.placedWithin(box, isTrigger)
  if (near.length === 0) return near
  const stride = STEP + shape.radius + (shape.model ? 0 : Math.min(...shape.half))
  const steps = clamp(Math.ceil(vec3.length(back) / stride), 1, MOST_STEPS)
  return near.filter(metBy(world, entity)).filter((trigger) => {
    for (let step = 0; step < steps; step++)
      if (touches(shape, trigger, vec3.scale(shift, back, step / steps) as Vector3)) return true
    return false
  })
}

function isTrigger({ role }: Solid): boolean {
  return role === 'trigger'
}
