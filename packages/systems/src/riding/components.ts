import { defineComponent, type EntityRef } from 'skerry/core'
import { Buoyancy } from '../motion/buoyancy.ts'
import type { Walker } from '../motion/walk/walker.ts'
import { SAVED_AND_FINITE } from '../rules.ts'
import { CONTROL } from '../vehicles/vehicle.ts'

/** A camera as it was before its target got in. */
export interface CameraOnFoot {
  camera: EntityRef
  settings: Record<string, number>
}

/** On a walker that `enterVehicle` has seated. It has no Walker until it gets out. */
export const Seated = defineComponent(
  'Seated',
  {
    vehicle: undefined as EntityRef | undefined,
    /** Whether it works the controls, by its Intent or else by the player's input. */
    drives: true,
    /** Kept for `exitVehicle`. */
    walker: undefined as typeof Walker.defaults | undefined,
    cameras: [] as CameraOnFoot[],
  },
  { actedOnBy: ['DrivingSystem'], ...SAVED_AND_FINITE },
)

/** Drives a boat, with the controls that a Vehicle has. */
export const Propeller = defineComponent(
  'Propeller',
  {
    /** From -1 to 1. A positive `steer` turns left. */
    throttle: 0,
    steer: 0,
    /** Has the player's keys work those two while nobody sits in it. */
    playerDriven: false,
    /** Metres a second squared. Its top speed is this over its Buoyancy's `drag`. */
    thrust: 4,
    /** Radians a second. */
    turnSpeed: 1,
  },
  {
    requires: [Buoyancy],
    actedOnBy: ['DrivingSystem'],
    ...SAVED_AND_FINITE,
    fields: { throttle: CONTROL, steer: CONTROL },
  },
)
