import { shortTurn } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { any, clamp, defineSystem, heading, Input, Time, Transform, type Entity, type World } from 'skerry/core'
import { BuoyancySystem } from '../motion/buoyancy.ts'
import { Velocity } from '../motion/components.ts'
import { Intent, type IntentValues } from '../motion/intent.ts'
import { VehicleSystem } from '../vehicles/vehicle-system.ts'
import { Vehicle } from '../vehicles/vehicle.ts'
import { driverOf, exitVehicle, letGo } from './boarding.ts'
import { Propeller, Seated } from './components.ts'

/** Shares of full steering for each radian that it is off its course. */
const STEERING_GAIN = 2
/** The share of its throttle with which it takes the sharpest turn. */
const TURNING_THROTTLE = 0.35
/** The share of a boat's thrust that it has astern. */
const ASTERN = 0.5
/** The share of its sideways speed that a boat's keel takes each second. */
const KEEL = 1.5

interface Controls {
  throttle: number
  steer: number
  brake: number
}

/** Works the controls of vehicles and boats for whoever drives them, and moves boats. `physics()` adds it. */
export const DrivingSystem = defineSystem({
  name: 'DrivingSystem',
  before: [VehicleSystem, BuoyancySystem],
  checks: [Propeller, Seated, Intent],
  touches: true,
  setup: (world) => world.onRemove(Seated, (walker) => letGo(world, walker)),
  run(world) {
    for (const walker of world.query(Seated))
      if (world.resolve(world.store(Seated).vehicle[walker]) === undefined) exitVehicle(world, walker)
    for (const entity of world.query(any(Vehicle, Propeller), Transform)) {
      const controls = controlsOf(world, entity)
      if (controls && world.has(entity, Vehicle)) world.set(entity, Vehicle, controls)
      if (!world.has(entity, Propeller) || !world.has(entity, Velocity)) continue
      if (controls) world.set(entity, Propeller, { throttle: controls.throttle, steer: controls.steer })
      propel(world, entity)
    }
  },
})

/** Undefined where nobody drives, and the component's own values hold. */
function controlsOf(world: World, vehicle: Entity): Controls | undefined {
  const driver = driverOf(world, vehicle)
  const steerer = driver ?? vehicle
  if (world.has(steerer, Intent)) return controlsToward(world.get(steerer, Intent), world.get(vehicle, Transform).yaw)
  const { playerDriven } = world.has(vehicle, Vehicle) ? world.get(vehicle, Vehicle) : world.get(vehicle, Propeller)
  if (driver === undefined && !playerDriven) return undefined
  const input = world.resource(Input)
  // A gamepad's triggers are `down` and `up`.
  const throttle = clamp(input.axis('back', 'forward') + input.axis('down', 'up'), -1, 1)
  return { throttle, steer: input.axis('right', 'left'), brake: Number(input.isDown('jump')) }
}

function controlsToward({ move, jump }: IntentValues, yaw: number): Controls {
  const effort = Math.min(1, Math.hypot(move[0], move[1]))
  if (effort === 0 || jump) return { throttle: 0, steer: 0, brake: 1 }
  const turn = shortTurn(yaw, Math.atan2(-move[0], -move[1]))
  return {
    throttle: effort * Math.max(TURNING_THROTTLE, Math.cos(turn)),
    steer: clamp(STEERING_GAIN * turn, -1, 1),
    brake: 0,
  }
}

function propel(world: World, boat: Entity): void {
  const { throttle, steer, thrust, turnSpeed } = world.get(boat, Propeller)
  const { delta } = world.resource(Time)
  const yaw = world.get(boat, Transform).yaw + clamp(steer, -1, 1) * turnSpeed * delta
  const { linear } = world.get(boat, Velocity)
  const side = heading(yaw + Math.PI / 2)
  vec3.scaleAndAdd(linear, linear, heading(yaw), clamp(throttle, -ASTERN, 1) * thrust * delta)
  vec3.scaleAndAdd(linear, linear, side, -KEEL * delta * vec3.dot(linear, side))
  world.set(boat, Transform, { yaw })
  world.set(boat, Velocity, { linear })
}
