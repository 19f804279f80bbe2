import { defineEvent, type Entity, type Vector3, type World } from 'skerry/core'
import { RigidBody } from '../motion/rigid-body.ts'

export interface Touch {
  /** A rigid body. */
  entity: Entity
  /** What it has met: a collider, a walker, a Scatter or the Terrain. */
  other: Entity
  /** The way that `entity` was pushed. */
  normal: Vector3
  /** Metres a second at which they came together. */
  speed: number
}

/** Sent when a rigid body comes to touch something. If that is a rigid body too, each gets one. */
export const Contact = defineEvent<Touch>('Contact', { entities: ['entity', 'other'], saved: true })

/** Notes what a body touches now, and tells of what is new. */
export function reportContacts(world: World, entity: Entity, touches: Touch[]): void {
  const { touching } = world.store(RigidBody)
  if (touches.length === 0 && touching[entity].length === 0) return
  const before = new Set(touching[entity].map((ref) => world.resolve(ref)))
  const now = new Set<Entity>()
  for (const touch of touches) {
    if (!before.has(touch.other) && !now.has(touch.other)) world.emit(Contact, touch)
    now.add(touch.other)
  }
  touching[entity] = [...now].map((other) => world.ref(other))
}
