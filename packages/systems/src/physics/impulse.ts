import { vec3 } from 'gl-matrix'
import type { Entity, Vector3, World } from 'skerry/core'
import { Velocity } from '../motion/components.ts'
import { inertiaOf, RigidBody, volumeOf } from '../motion/rigid-body.ts'
import { solidsOf } from '../solids/solid-index.ts'

/** Kilograms. */
export function massOf(world: World, entity: Entity): number {
  return world.get(entity, RigidBody).density * volumeOf(solidsOf(world).colliderOf(entity))
}

/** Knocks a rigid body, in newton seconds. At a `point` of the world that is off its middle, that spins it too. */
export function applyImpulse(
  world: World,
  entity: Entity,
  impulse: Readonly<Vector3>,
  point?: Readonly<Vector3>,
): void {
  const mass = massOf(world, entity)
  const { linear } = world.get(entity, Velocity)
  world.set(entity, Velocity, { linear: vec3.scaleAndAdd(linear, linear, impulse, 1 / mass) as Vector3 })
  if (!point) return
  const solid = solidsOf(world).colliderOf(entity)
  const twist = vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], point, solid.centre), impulse)
  const inertia = inertiaOf(solid, mass)
  const { spin } = world.get(entity, RigidBody)
  for (let own = 0; own < 3; own++) {
    const axis = solid.axes.slice(3 * own, 3 * own + 3)
    vec3.scaleAndAdd(spin, spin, axis, vec3.dot(twist, axis) / inertia[own])
  }
  world.set(entity, RigidBody, { spin })
}
