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
export const Contact = defineEvent<Touch>('Contact')

/** Notes what a body touches now, and tells of what is new. */
export function reportContacts(world: World, entity: Entity, touches: Touch[]): void {
  const { touching } = world.store(RigidBody)
  const known = new Set(touching[entity].map((ref) => world.resolve(ref)))
  for (const touch of touches) if (!known.has(touch.other) && known.add(touch.other)) world.emit(Contact, touch)
  touching[entity] = [...new Set(touches.map(({ other }) => other))].map((other) => world.ref(other))
}
