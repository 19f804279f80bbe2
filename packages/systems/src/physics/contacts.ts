import type RAPIER from '@dimforge/rapier3d-deterministic-compat'
import { vec3 } from 'gl-matrix'
import { defineEvent, type Entity, type Vector3 } from 'skerry/core'
import { Velocity } from '../motion/components.ts'
import { groupsMeet } from '../solids/layers.ts'
import { Terrain } from '../terrain/terrain.ts'
import { fromRapier } from './rapier.ts'
import type { Scene } from './scene.ts'
import type { Handle } from './solver-state.ts'
import { CONTACT_GAP, type Member, type Space } from './space.ts'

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

/** Adds to a set the bodies of a space that have begun or ceased to touch something in its step. */
export function collectTouched(space: Space, touched: Set<Member>): void {
  space.events.drainCollisionEvents((one, other) => {
    for (const handle of [one, other]) {
      const member = space.memberWith(handle)
      if (member) touched.add(member)
    }
  })
}

/** Notes what a body touches now, and tells of what is new. The components must still hold the velocities of before the step. */
export function reportContacts(scene: Scene, member: Member): void {
  const { world, bodies } = scene
  const { entity } = member
  const before = bodies.touching[entity].map((ref) => world.resolve(ref))
  const normals = normalsOn(scene, member)
  for (const other of setTouching(scene, entity, normals)) {
    if (before.includes(other)) continue
    const normal = normals.get(other)!
    const own = world.store(Velocity).linear[entity]
    const others = world.has(other, Velocity) ? world.store(Velocity).linear[other] : [0, 0, 0]
    world.emit(Contact, { entity, other, normal, speed: Math.max(0, vec3.dot(others, normal) - vec3.dot(own, normal)) })
  }
}

/** A file holds no reference to what is not saved, such as a level's wall. Rapier still knows the contact. */
export function findLostContacts(scene: Scene, member: Member): void {
  const isLost = scene.bodies.touching[member.entity].some(({ entity }) => entity < 0)
  if (isLost) setTouching(scene, member.entity, normalsOn(scene, member))
}

function setTouching({ world, bodies }: Scene, entity: Entity, normals: Map<Entity, Vector3>): Entity[] {
  const others = [...normals.keys()].sort(world.structure.population.compare)
  bodies.touching[entity] = others.map((other) => world.ref(other))
  return others
}

/** For each entity that it touches, the way that it is pushed. */
function normalsOn(scene: Scene, { body, space }: Member): Map<Entity, Vector3> {
  const normals = new Map<Entity, Vector3>()
  const isSwept = body.softCcdPrediction() > 0
  for (let index = 0; index < body.numColliders(); index++) {
    const own = body.collider(index)
    const others: Handle[] = []
    space.world.narrowPhase.contactPairsWith(own.handle, (handle) => others.push(handle))
    for (const handle of others) {
      const other = space.world.getCollider(handle)
      const entity = ownerOf(scene, space, handle)
      if (entity === undefined || !groupsMeet(own.solverGroups(), other.solverGroups())) continue
      space.world.contactPair(own, other, (manifold, isFlipped) => {
        if (normals.has(entity) || !isTouch(manifold, isSwept)) return
        const normal = fromRapier(manifold.normal())
        normals.set(entity, isFlipped ? normal : (vec3.subtract(normal, [0, 0, 0], normal) as Vector3))
      })
    }
  }
  return normals
}

/** A swept body has contacts with all that is ahead of it, so only those count that are near or have pushed it. */
function isTouch(manifold: RAPIER.TempContactManifold, isSwept: boolean): boolean {
  if (!isSwept && manifold.numSolverContacts() > 0) return true
  for (let at = 0; at < manifold.numContacts(); at++)
    if (manifold.contactDist(at) <= CONTACT_GAP || manifold.contactImpulse(at) > 0) return true
  return false
}

function ownerOf({ world }: Scene, space: Space, collider: Handle): Entity | undefined {
  const placed = space.fixtures.get(collider)
  if (!placed) return space.memberWith(collider)?.entity
  return placed.solid?.owner ?? world.query(Terrain)[0]
}
