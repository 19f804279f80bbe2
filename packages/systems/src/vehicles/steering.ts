import { clamp } from 'skerry/core'
import type { VehicleValues, Wheel } from './vehicle.ts'

/** Shares of full steering by which the wheels turn in a second. */
const STEERING_RATE = 4

/** Where the steering has got to after a tick. */
export function easedSteering({ steer, steering }: VehicleValues, delta: number): number {
  const most = STEERING_RATE * delta
  return clamp(clamp(steer, -1, 1), steering - most, steering + most)
}

/** Radians to the left for each wheel, by Ackermann's geometry: all go round one centre, so that none scrubs. */
export function steeringAngles(
  { wheels, maxSteer, cornering, speed, steering }: VehicleValues,
  scale: number,
): number[] {
  const middle = meanZ(wheels)
  const isSaid = wheels.some(({ steers }) => steers !== undefined)
  const steers = (wheel: Wheel): boolean => (isSaid ? wheel.steers === true : wheel.position[2] < middle)
  const fixed = wheels.filter((wheel) => !steers(wheel))
  const axle = fixed.length > 0 ? meanZ(fixed) : middle
  const wheelbase = scale * Math.max(...wheels.map(({ position }) => Math.abs(axle - position[2])))
  const curvature = wheelbase > 0 ? steering * Math.min(Math.tan(maxSteer) / wheelbase, cornering / speed ** 2) : 0
  return wheels.map((wheel) => {
    const [x, , z] = wheel.position
    return steers(wheel) ? Math.atan2(scale * (axle - z) * curvature, 1 + scale * x * curvature) : 0
  })
}

function meanZ(wheels: Wheel[]): number {
  return wheels.reduce((sum, { position }) => sum + position[2], 0) / wheels.length
}
