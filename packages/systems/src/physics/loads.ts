// All that acts on a body but gravity, contacts and joints.
import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { GRAVITY } from '../sea/waves.ts'
import { Vehicle } from '../vehicles/vehicle.ts'
import { liftOn, waterDrag } from './floating.ts'
import { toRapier } from './rapier.ts'
import { wake, type Scene } from './scene.ts'
import type { Member } from './space.ts'

/** Metres a second under which rolling drag grows no further. */
const CREEP = 0.02
/** A solid ball's moment of inertia, in its mass times its radius squared. */
const BALL_INERTIA = 0.4
/** The share of its weight by which the water's lift must change to wake a body. */
const WAKING_LIFT = 0.01

/** Wakes a sleeper that is pushed, or that the water lifts more or less than it did. */
export function wakeIfLoaded(scene: Scene, member: Member): void {
  const change = liftOn(scene, member).force - scene.bodies.surroundings[member.entity]
  if (isPushed(scene, member) || Math.abs(change) > WAKING_LIFT * GRAVITY * member.build.mass) wake(scene, member)
}

function isPushed({ bodies }: Scene, { entity }: Member): boolean {
  return vec3.squaredLength(bodies.force[entity]) + vec3.squaredLength(bodies.torque[entity]) > 0
}

export function applyLoads(scene: Scene, member: Member): void {
  const { world, velocities } = scene
  const { entity, body, build, space } = member
  const { force, torque, spin, spinDrag, rollingDrag, touching, surroundings } = scene.bodies
  const lift = liftOn(scene, member)
  surroundings[entity] = lift.force
  const drag = waterDrag(lift.force, member)
  const rimSpeed = vec3.length(spin[entity]) * build.innerRadius + CREEP
  const rolling = touching[entity].length > 0 ? (rollingDrag[entity] * GRAVITY) / (BALL_INERTIA * rimSpeed) : 0
  const turningDrag = spinDrag[entity] + drag + rolling
  // Setting anything has Rapier look the body over, which costs more than asking.
  if (body.linearDamping() !== Math.fround(drag)) body.setLinearDamping(drag)
  if (body.angularDamping() !== Math.fround(turningDrag)) body.setAngularDamping(turningDrag)
  space.fastest = Math.max(space.fastest, vec3.length(velocities.linear[entity]))
  space.disturb()

  if (member.isLoaded) {
    body.resetForces(false)
    body.resetTorques(false)
  }
  const pushed = isPushed(scene, member)
  member.isLoaded = pushed || lift.force > 0
  if (!member.isLoaded) return
  const [x, y, z] = force[entity]
  const twist = vec3.add(torque[entity], torque[entity], lift.torque) as Vector3
  // A vehicle's springs always push it, and must not keep it from sleeping.
  const keepsAwake = pushed && !world.has(entity, Vehicle)
  body.addForce({ x, y: y + lift.force, z }, keepsAwake)
  body.addTorque(toRapier(twist), keepsAwake)
  vec3.zero(force[entity])
  vec3.zero(torque[entity])
}
