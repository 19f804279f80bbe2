import { vec3 } from 'gl-matrix'
import { clamp, defineSystem, Time, toWorldAxes, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { bodyOf, isBody } from '../motion/body-parts.ts'
import { Velocity } from '../motion/components.ts'
import { applyForce, applyTorque, centreOfMassOf, inverseInertiaOf, massOf } from '../motion/forces.ts'
import { massPropertiesOf } from '../motion/mass.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import { VelocitySystem } from '../motion/velocity-system.ts'
import { carriedBy, rideOn } from '../motion/walk/platforms.ts'
import { WalkSystem } from '../motion/walk/walk-system.ts'
import { GRAVITY } from '../sea/waves.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { materialWeights } from '../surfaces/weights.ts'
import { warnOnce } from '../warn.ts'
import { easedSteering, steeringAngles } from './steering.ts'
import { sagOf, wheelContacts, type WheelContact } from './suspension.ts'
import { solveTyres, TyreAxis, type Chassis, type Tyre } from './tyres.ts'
import { Grip, Vehicle, type VehicleValues, type WheelState } from './vehicle.ts'

/** Tyres push this share of the way up to the centre of mass, as anti-roll bars would have it seem. */
const ROLL_CENTRE = 0.65
/** Metres a second squared by which it slows when it coasts, and under full brakes with grip to spare. */
const COASTING = 0.5
const FULL_BRAKING = 10
/** Metres a second above which a throttle against its motion is a brake. */
const STOPPED = 0.5
/** The share of a wheel's way past its bump stop that is taken back in a tick. */
const BUMP_RECOVERY = 0.2

/** Turns each Vehicle's controls and springs into forces on its body. `physics()` adds it. */
export const VehicleSystem = defineSystem({
  name: 'VehicleSystem',
  after: [VelocitySystem, WalkSystem],
  checks: [Vehicle],
  touches: true,
  run(world) {
    for (const entity of world.query(Vehicle)) {
      if (world.store(Vehicle).wheels[entity].length === 0)
        warnOnce(world, 'no wheels', `The Vehicle of entity ${entity} has no wheels, so it cannot be driven.`)
      else if (isBody(world, entity) && !isParked(world, entity)) drive(world, entity)
    }
  },
})

/** Whether it sleeps, and nothing asks it to do otherwise. */
function isParked(world: World, entity: Entity): boolean {
  if (!world.store(RigidBody).asleep[entity]) return false
  const { throttle, steer, steering, brake, braking, wheelStates } = world.get(entity, Vehicle)
  const isOnBody = wheelStates.some(({ ride }) => ride && !isStill(world, world.resolve(ride.platform)))
  return throttle === 0 && clamp(steer, -1, 1) === steering && clamp(brake) >= braking && !isOnBody
}

function isStill(world: World, support: Entity | undefined): boolean {
  return support !== undefined && bodyOf(world, support) === undefined
}

/** What a vehicle's wheels share in a tick. */
interface Drive {
  world: World
  delta: number
  vehicle: VehicleValues
  chassis: Chassis
  /** The centre of mass, and the vehicle's own y axis. */
  centre: Vector3
  up: Vector3
}

function drive(world: World, entity: Entity): void {
  const { delta } = world.resource(Time)
  const vehicle = updateControls(world, entity, delta)
  const { wheels, wheelStates } = vehicle
  const pose = world.get(entity, Transform)
  const properties = massPropertiesOf(world, entity)
  const { spin, force } = world.get(entity, RigidBody)
  const velocity = world.get(entity, Velocity).linear
  const chassis = { mass: properties.mass, inverseInertia: inverseInertiaOf(world, entity, properties), velocity, spin }
  const centre = centreOfMassOf(world, entity, properties)
  const shared = { world, delta, vehicle, chassis, centre, up: toWorldAxes(pose, [0, 1, 0]) }

  const angles = steeringAngles(vehicle, pose.scale)
  const contacts = wheelContacts(world, solidsOf(world), entity, vehicle)
  const tyres = contacts.map((contact, index) => {
    const facing = toWorldAxes(pose, [-Math.sin(angles[index]), 0, -Math.cos(angles[index])])
    return contact && tyreAt(shared, index, contact, facing)
  })
  const touching = tyres.filter((tyre) => tyre !== undefined)
  const speed = touching.reduce((sum, { ahead }) => sum + ahead.speed / touching.length, 0)
  vec3.scaleAndAdd(velocity, velocity, force, delta / chassis.mass)
  velocity[1] -= GRAVITY * delta
  solveTyres(touching)

  for (const [index, tyre] of tyres.entries()) {
    const state = wheelStates[index]
    if (tyre) pushWith(shared, entity, tyre, contacts[index]!)
    const rolled = vehicle.braking === 1 ? 0 : (tyre?.ahead.speed ?? vehicle.speed)
    state.rotation = (state.rotation + (rolled * delta) / (wheels[index].radius * pose.scale)) % (2 * Math.PI)
    state.steering = angles[index]
    state.slip = tyre ? Math.abs(tyre.side.speed) + Math.abs(tyre.ahead.speed - rolled) : 0
    state.ride = rideAt(world, contacts[index])
  }
  if (touching.length > 0) world.set(entity, Vehicle, { speed })
}

function updateControls(world: World, entity: Entity, delta: number): VehicleValues {
  const vehicle = world.get(entity, Vehicle)
  const { wheels, wheelStates, throttle, brake, speed } = vehicle
  const opposing = Math.abs(speed) > STOPPED && throttle * speed < 0 ? Math.abs(throttle) : 0
  world.set(entity, Vehicle, {
    steering: easedSteering(vehicle, delta),
    braking: clamp(Math.max(brake, opposing)),
    wheelStates: wheels.map((_, index) => wheelStates[index] ?? newWheelState()),
  })
  return world.get(entity, Vehicle)
}

function newWheelState(): WheelState {
  return { compression: 0, rotation: 0, steering: 0, on: undefined, slip: 0, ride: undefined }
}

function tyreAt(shared: Drive, index: number, contact: WheelContact, facing: Vector3): Tyre {
  const { world, delta, vehicle, chassis, centre, up } = shared
  const { compression, normal, point } = contact
  const mass = chassis.mass / vehicle.wheels.length
  const arm = vec3.subtract([0, 0, 0], point, centre) as Vector3
  const raisedArm = vec3.scaleAndAdd([0, 0, 0], arm, up, -ROLL_CENTRE * vec3.dot(arm, up)) as Vector3
  const side = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], facing, normal)) as Vector3
  const groundVelocity = velocityUnder(shared, vehicle.wheelStates[index])
  const upward = new TyreAxis(chassis, normal, arm, groundVelocity)
  const damper = 2 * vehicle.damping * (2 * Math.PI * vehicle.springRate) * upward.speed
  const room = vehicle.travel - compression
  return {
    up: upward,
    ahead: new TyreAxis(chassis, vec3.cross([0, 0, 0], normal, side) as Vector3, raisedArm, groundVelocity),
    side: new TyreAxis(chassis, side, raisedArm, groundVelocity),
    spring: mass * delta * Math.max(0, GRAVITY * (1 + compression / sagOf(vehicle)) - damper),
    drive: vehicle.wheels[index].drives === false ? 0 : chassis.mass * delta * accelerationByWheel(vehicle),
    brake: mass * delta * (FULL_BRAKING * vehicle.braking + (vehicle.throttle === 0 ? COASTING : 0)),
    friction: vehicle.grip * gripOf(world, vehicle, contact),
    leastRise: (room > 0 ? -room : -BUMP_RECOVERY * room) / delta,
  }
}

/** Metres a second squared that each driven wheel gives the vehicle. The engine's pull fades toward its top speed. */
function accelerationByWheel(vehicle: VehicleValues): number {
  const { wheels, throttle, speed, braking, acceleration, topSpeed, reverseSpeed } = vehicle
  const pace = Math.max(0, throttle > 0 ? speed / topSpeed : -speed / reverseSpeed)
  const driven = wheels.filter(({ drives }) => drives !== false).length
  return (clamp(throttle, -1, 1) * (1 - braking) * acceleration * Math.max(-1, 1 - pace * pace)) / driven
}

function gripOf(world: World, { surfaces }: VehicleValues, { entity, solid, point }: WheelContact): number {
  if (solid) return world.has(entity, Grip) ? world.store(Grip).factor[entity] : 1
  const weights = materialWeights(world, point[0], point[2])
  if (!weights) return 1
  const { rock, grass, sand, snow } = weights
  const grips = { ...Vehicle.defaults.surfaces, ...surfaces }
  const paint = 1 - (rock + grass + sand + snow)
  return rock * grips.rock + grass * grips.grass + sand * grips.sand + snow * grips.snow + paint * grips.paint
}

function rideAt(world: World, contact: WheelContact | undefined): WheelState['ride'] {
  return contact?.solid && !contact.solid.scattered ? rideOn(world, contact.entity, contact.point) : undefined
}

/** By how far the spot that a wheel stood on has moved since the last tick. */
function velocityUnder(shared: Drive, { ride }: WheelState): Vector3 {
  const move: Vector3 = [0, 0, 0]
  const support = shared.world.resolve(ride?.platform)
  if (support === undefined) return move
  carriedBy(shared.world, ride!, move)
  return vec3.scale(move, move, heftOf(shared, support) / shared.delta) as Vector3
}

/** From 0 to 1: the mass of what a wheel stands on, to the wheel's load. A light plank would shake if it counted in full. */
function heftOf({ world, chassis, vehicle }: Drive, support: Entity): number {
  const body = bodyOf(world, support)
  return body === undefined ? 1 : Math.min(1, (massOf(world, body) * vehicle.wheels.length) / chassis.mass)
}

/** Pushes the vehicle, and any body that the tyre stands on the other way. */
function pushWith(shared: Drive, entity: Entity, { up, ahead, side }: Tyre, contact: WheelContact): void {
  const { world, delta } = shared
  const heft = heftOf(shared, contact.entity)
  const force: Vector3 = [0, 0, 0]
  const torque: Vector3 = [0, 0, 0]
  const reaction: Vector3 = [0, 0, 0]
  for (const axis of [up, ahead, side]) {
    const newtons = axis.impulse / delta
    vec3.scaleAndAdd(force, force, axis.direction, newtons)
    vec3.scaleAndAdd(torque, torque, axis.moment, newtons)
    vec3.scaleAndAdd(reaction, reaction, axis.direction, axis === up ? -newtons : -heft * newtons)
  }
  applyForce(world, entity, force)
  applyTorque(world, entity, torque)
  if (bodyOf(world, contact.entity) !== undefined) applyForce(world, contact.entity, reaction, contact.point)
}
