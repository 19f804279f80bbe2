import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { Velocity } from '../motion/components.ts'
import { innerRadius, RigidBody, volumeOf } from '../motion/rigid-body.ts'
import { GRAVITY } from '../sea/waves.ts'
import { liftOn, waterDrag } from './floating.ts'
import type { Member, Scene } from './islands.ts'

/** Parts of a tick. It is twice Rapier's usual number, since that starts each tick without the last one's forces. */
export const SOLVER_STEPS = 8
/** Metres a second under which a body is still. */
export const STILL = 0.02
/** A solid ball's moment of inertia, in its mass times its radius squared. */
const BALL_INERTIA = 0.4

/** A body as a tick begins, with all that acts on it but gravity and contacts. */
export interface Loads {
  mass: number
  velocity: Readonly<Vector3>
  spin: Readonly<Vector3>
  /** The water's: newtons upward, and newton metres about the centre. */
  lift: number
  torque: Vector3
  /** The shares of its velocity and of its spin that it loses each second. */
  drag: number
  spinDrag: number
}

/** A body as the tick ends. */
export interface Outcome {
  centre: Vector3
  rotation: number[]
  velocity: Vector3
  spin: Vector3
}

export function loadsOn({ world, sea }: Scene, { entity, solid }: Member): Loads {
  const { density, spin, spinDrag, rollingDrag, touching } = world.store(RigidBody)
  const volume = volumeOf(solid)
  const mass = density[entity] * volume
  if (!(mass > 0))
    throw new Error(
      `A body has no mass: RigidBody.density of entity ${entity}, and the size of its Collider, must be above 0.`,
    )
  const { force, torque, immersed } = liftOn(solid, volume, sea)
  const drag = waterDrag(immersed, density[entity])
  const rimSpeed = vec3.length(spin[entity]) * innerRadius(solid) + STILL
  const rolling = touching[entity].length > 0 ? (rollingDrag[entity] * GRAVITY) / (BALL_INERTIA * rimSpeed) : 0
  return {
    mass,
    velocity: world.store(Velocity).linear[entity],
    spin: spin[entity],
    lift: force,
    torque,
    drag,
    spinDrag: spinDrag[entity] + drag + rolling,
  }
}
