// The pushes of a vehicle's tyres, by sequential impulses (Catto, "Iterative Dynamics with Temporal Coherence", 2005).
// They are found on a copy of the chassis that has felt gravity already, so that a braked vehicle does not creep.
import { vec3 } from 'gl-matrix'
import { clamp, type Vector3 } from 'skerry/core'

const ROUNDS = 8

export interface Chassis {
  mass: number
  inverseInertia: number[]
  velocity: Vector3
  spin: Vector3
}

/** One direction in which a tyre pushes the chassis, at one point. */
export class TyreAxis {
  readonly direction: Vector3
  /** The moment of a unit push about the centre of mass. */
  readonly moment: Vector3
  /** Newton seconds so far. */
  impulse = 0
  readonly #chassis: Chassis
  readonly #spinGain: Vector3
  readonly #effectiveMass: number
  readonly #groundSpeed: number

  constructor(chassis: Chassis, direction: Vector3, arm: Vector3, groundVelocity: Vector3) {
    this.#chassis = chassis
    this.direction = direction
    this.moment = vec3.cross([0, 0, 0], arm, direction) as Vector3
    this.#spinGain = vec3.transformMat3([0, 0, 0], this.moment, chassis.inverseInertia) as Vector3
    this.#effectiveMass = 1 / (1 / chassis.mass + vec3.dot(this.moment, this.#spinGain))
    this.#groundSpeed = vec3.dot(groundVelocity, direction)
  }

  /** Metres a second over the ground. */
  get speed(): number {
    const { velocity, spin } = this.#chassis
    return vec3.dot(velocity, this.direction) + vec3.dot(spin, this.moment) - this.#groundSpeed
  }

  /** The whole impulse that would give it a speed. */
  impulseFor(speed: number): number {
    return this.impulse + (speed - this.speed) * this.#effectiveMass
  }

  setImpulse(impulse: number): void {
    const { velocity, spin, mass } = this.#chassis
    vec3.scaleAndAdd(velocity, velocity, this.direction, (impulse - this.impulse) / mass)
    vec3.scaleAndAdd(spin, spin, this.#spinGain, impulse - this.impulse)
    this.impulse = impulse
  }
}

/** A wheel on the ground. Its impulses are newton seconds in this tick. */
export interface Tyre {
  up: TyreAxis
  ahead: TyreAxis
  side: TyreAxis
  spring: number
  drive: number
  /** The most with which it holds back. */
  brake: number
  friction: number
  /** Metres a second upward that its bump stop demands. It is negative while there is room to sink. */
  leastRise: number
}

export function solveTyres(tyres: Tyre[]): void {
  for (const { up, spring } of tyres) up.setImpulse(spring)
  for (let round = 0; round < ROUNDS; round++) {
    // Going there and back favours no side.
    for (const tyre of round % 2 ? tyres.toReversed() : tyres) solveTyre(tyre)
  }
}

function solveTyre({ up, ahead, side, spring, drive, brake, friction, leastRise }: Tyre): void {
  up.setImpulse(Math.max(spring, up.impulseFor(leastRise)))
  const grip = friction * spring
  const along = clamp(clamp(ahead.impulseFor(0), drive - brake, drive + brake), -grip, grip)
  const across = clamp(side.impulseFor(0), -grip, grip)
  // Both share one circle of friction.
  const asked = Math.sqrt(along * along + across * across)
  const share = asked > grip ? grip / asked : 1
  ahead.setImpulse(share * along)
  side.setImpulse(share * across)
}
