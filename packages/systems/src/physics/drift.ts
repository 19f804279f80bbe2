// A body that can touch nothing needs no solver. It is moved here by Rapier's own scheme, so that its path does not
// bend where Rapier takes over.
import { quat, vec3 } from 'gl-matrix'
import { quaternionOf, type Quaternion, type Vector3 } from 'skerry/core'
import { inertiaOf } from '../motion/rigid-body.ts'
import { GRAVITY } from '../sea/waves.ts'
import type { Solid } from '../solids/solid.ts'
import { SOLVER_STEPS, type Loads, type Outcome } from './loads.ts'

/** The share of a tick's gain in speed that counts toward its move, when each step gains first and then moves. */
const MEAN_GAIN = (SOLVER_STEPS + 1) / (2 * SOLVER_STEPS)

export function drift(solid: Solid, loads: Loads, delta: number): Outcome {
  const gain = (loads.lift / loads.mass - GRAVITY) * delta
  const centre = vec3.scaleAndAdd([0, 0, 0], solid.centre, loads.velocity, delta) as Vector3
  centre[1] += MEAN_GAIN * gain * delta
  const velocity: Vector3 = [loads.velocity[0], loads.velocity[1] + gain, loads.velocity[2]]
  vec3.scale(velocity, velocity, 1 / (1 + loads.drag * delta))

  const rotation = quaternionOf(solid.angles)
  const spin = tumble(rotation, solid, loads, delta)
  vec3.scale(spin, spin, 1 / (1 + loads.spinDrag * delta))
  return { centre, rotation, velocity, spin }
}

/** Turns `rotation` by Euler's equations, in the body's own axes. Returns the spin at the end, in the world's. */
function tumble(rotation: Quaternion, solid: Solid, loads: Loads, delta: number): Vector3 {
  const seconds = delta / SOLVER_STEPS
  const inertia = inertiaOf(solid, loads.mass)
  const toOwn = quat.conjugate([0, 0, 0, 1], rotation)
  const torque = vec3.transformQuat([0, 0, 0], loads.torque, toOwn)
  const spin = vec3.transformQuat([0, 0, 0], loads.spin, toOwn)
  const momentum = vec3.multiply([0, 0, 0], spin, inertia)
  const precession: Vector3 = [0, 0, 0]
  const turn: Quaternion = [0, 0, 0, 1]
  for (let step = 0; step < SOLVER_STEPS; step++) {
    vec3.scaleAndAdd(momentum, momentum, torque, seconds)
    // Precession only turns the momentum, but a straight step would lengthen it too.
    const size = vec3.length(momentum)
    vec3.scaleAndAdd(momentum, momentum, vec3.cross(precession, momentum, spin), seconds)
    vec3.scale(momentum, vec3.normalize(momentum, momentum), size)
    vec3.divide(spin, momentum, inertia)
    quat.set(turn, (spin[0] * seconds) / 2, (spin[1] * seconds) / 2, (spin[2] * seconds) / 2, 1)
    quat.normalize(rotation, quat.multiply(rotation, rotation, turn))
  }
  return vec3.transformQuat(spin, spin, rotation) as Vector3
}
