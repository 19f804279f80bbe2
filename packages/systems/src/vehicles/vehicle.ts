import { defineComponent, type EntityRef, type FieldRule, type Vector3 } from 'skerry/core'
import { RigidBody } from '../motion/rigid-body.ts'
import type { Ride } from '../motion/walk/walker.ts'
import { isPoint, SAVED_AND_FINITE, SHARE } from '../rules.ts'

export interface Wheel {
  /** Its middle as the vehicle stands at rest, in the vehicle's own axes. */
  position: Readonly<Vector3> | readonly number[]
  /** Metres. */
  radius: number
  /** If no wheel says, those ahead of the rest steer. */
  steers?: boolean
  /** Whether the engine turns it. Defaults to true. */
  drives?: boolean
  /** The node of the vehicle's model that spins, steers and rides its spring with it. */
  node?: string
}

export interface WheelState {
  /** Metres by which it is above its place at rest. */
  compression: number
  /** Radians that it has rolled, and by which it is turned to the left. */
  rotation: number
  steering: number
  /** What it stands on: the Terrain, a collider or a Scatter. */
  on: EntityRef | undefined
  /** Metres a second at which its tread slides, for a skid's sound or dust. */
  slip: number
  /** Kept by VehicleSystem, to tell how that moves. */
  ride: Ride | undefined
}

export const CONTROL: FieldRule = { range: [-1, 1] }
const POSITIVE: FieldRule = { limits: [1e-3, 1e6] }
const NOT_NEGATIVE: FieldRule = { limits: [0, 1e6] }
const MOST_WHEELS = 64
const WHEELS: FieldRule = {
  expected(wheels) {
    const isWheel = (wheel?: Wheel): boolean => isPoint(wheel?.position) && wheel!.radius > 0 && wheel!.radius <= 100
    const isSound = Array.isArray(wheels) && wheels.length <= MOST_WHEELS && wheels.every(isWheel)
    return isSound ? undefined : `a list of up to ${MOST_WHEELS} wheels, each with a position and a radius above 0`
  },
}

/** Puts a rigid body on wheels. It faces along its own -z. */
export const Vehicle = defineComponent(
  'Vehicle',
  {
    wheels: [] as Wheel[],
    /** From -1 to 1. Against its motion, it brakes first and then reverses. */
    throttle: 0,
    /** From -1 to 1. A positive one turns left. */
    steer: 0,
    /** From 0 to 1. */
    brake: 0,
    /** Has the player's keys work those three while nobody sits in it. */
    playerDriven: false,
    /** Metres a second squared from a standstill, and metres a second ahead and back. */
    acceleration: 6,
    topSpeed: 25,
    reverseSpeed: 7,
    /** Radians that its wheels turn when it is slow. */
    maxSteer: 0.6,
    /** Metres a second squared sideways that full steering asks for, which eases the steering with speed. */
    cornering: 7.5,
    /** The tyres' friction on rock, and what each kind of ground multiplies that by. `paint` is for the painted layers. */
    grip: 1.2,
    surfaces: { rock: 1, grass: 0.8, sand: 0.55, snow: 0.3, paint: 0.85 },
    /** Its springs: bounces a second, a share of critical damping, and the metres that a wheel can rise. */
    springRate: 1.3,
    damping: 0.5,
    travel: 0.25,
    /** Set by VehicleSystem: metres a second ahead, where its steering and its brake have got to, and each wheel's state. */
    speed: 0,
    steering: 0,
    braking: 0,
    wheelStates: [] as WheelState[],
  },
  {
    requires: [RigidBody],
    actedOnBy: ['VehicleSystem'],
    ...SAVED_AND_FINITE,
    fields: {
      wheels: WHEELS,
      throttle: CONTROL,
      steer: CONTROL,
      brake: SHARE,
      topSpeed: POSITIVE,
      reverseSpeed: POSITIVE,
      maxSteer: { limits: [0, 1.4] },
      cornering: POSITIVE,
      grip: NOT_NEGATIVE,
      springRate: { limits: [0.2, 4] },
      damping: { limits: [0, 1] },
      travel: NOT_NEGATIVE,
    },
  },
)

export type VehicleValues = Readonly<typeof Vehicle.defaults>

/** Multiplies the grip of tyres on this entity's Collider. Ice has about 0.1. */
export const Grip = defineComponent('Grip', { factor: 1 }, { ...SAVED_AND_FINITE, fields: { factor: NOT_NEGATIVE } })
