import { vec3 } from 'gl-matrix'
import type { Entity, Vector3, World } from 'skerry/core'
import { Velocity } from '../motion/components.ts'
import { RigidBody, volumeOf } from '../motion/rigid-body.ts'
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
  const { centre, axes, half, radius } = solidsOf(world).colliderOf(entity)
  const twist = vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], point, centre), impulse)
  // The mean square distance of its matter along each axis: a third for a box, and a fifth for a ball.
  const spread = half.map((metres) => (metres + radius) ** 2 / (metres > 0 ? 3 : 5))
  const { spin } = world.get(entity, RigidBody)
  for (let own = 0; own < 3; own++) {
    const axis = axes.slice(3 * own, 3 * own + 3)
    vec3.scaleAndAdd(spin, spin, axis, vec3.dot(twist, axis) / (mass * (spread[(own + 1) % 3] + spread[(own + 2) % 3])))
  }
  world.set(entity, RigidBody, { spin })
}
