// A body is its own Collider, and those of whatever is Attached to it.
import { Transform, type Entity, type Pose, type World } from 'skerry/core'
import { Attached, carrierOf } from '../attachment/attached.ts'
import { poseOn } from './attachment-system.ts'
import { shapeCollider } from '../solids/collider-shape.ts'
import { Collider, Trigger } from '../solids/components.ts'
import { Solid } from '../solids/solid.ts'
import { Velocity } from './components.ts'
import { RigidBody } from './rigid-body.ts'

/** Bounds the search through attachments, which a loop would make endless. */
const DEEPEST = 32

/** Whether physics moves it. One that is Attached is carried instead. */
export function isBody(world: World, entity: Entity): boolean {
  const isWhole = world.has(entity, RigidBody) && world.has(entity, Collider) && world.has(entity, Velocity)
  return isWhole && world.has(entity, Transform) && carrierOf(world, entity) === undefined
}

/** The body that an entity is, or rides on. */
export function bodyOf(world: World, entity: Entity): Entity | undefined {
  for (let depth = 0; depth < DEEPEST; depth++) {
    const carrier = carrierOf(world, entity)
    if (carrier === undefined) break
    entity = carrier
  }
  return isBody(world, entity) ? entity : undefined
}

/** The entities whose colliders make up a body, itself first. */
export function partsOf(world: World, body: Entity): Entity[] {
  const parts = [body]
  if (world.query(Attached, Collider).length === 0) return parts
  const search = (parent: Entity, depth: number): void => {
    for (const child of depth < DEEPEST ? world.referrers(parent, Attached, 'parent') : []) {
      if (world.has(child, Collider) && world.has(child, Transform) && !world.has(child, Trigger)) parts.push(child)
      search(child, depth + 1)
    }
  }
  search(body, 0)
  return parts
}

/** A body's parts in its own axes, at its scale. */
export function shapesOf(world: World, body: Entity): Solid[] {
  return partsOf(world, body).map((part) => shapeCollider(world, new Solid(part), poseInBody(world, part, body)))
}

/** Of a body, or of what rides on it. */
export function poseInBody(world: World, entity: Entity, body: Entity): Pose {
  if (entity !== body) return poseOn(world, entity, poseInBody(world, carrierOf(world, entity)!, body))
  return { position: [0, 0, 0], yaw: 0, pitch: 0, roll: 0, scale: world.store(Transform).scale[body] }
}
