// What passes between a walker and the things that move: they carry it, and it pushes them.
import { shortTurn, teleportsOf } from '@skerry/core/internal'
import { quat, vec3 } from 'gl-matrix'
import { quaternionOf, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { bodyOf } from '../body-parts.ts'
import { Velocity } from '../components.ts'
import { massPropertiesOf } from '../mass.ts'
import type { Stride } from './steps.ts'
import type { Ride } from './walker.ts'

/** Newtons. It is more than a person has, so that a crate of a cubic metre moves. */
export const PUSH = 3200

export function rideOn(world: World, platform: Entity, feet: Readonly<Vector3>): Ride {
  const pose = world.get(platform, Transform)
  const rotation = quaternionOf(pose)
  const local = vec3.subtract([0, 0, 0], feet, pose.position) as Vector3
  vec3.transformQuat(local, local, quat.conjugate(rotation, rotation))
  const ride: Ride = { platform: world.ref(platform), local, world: placeOn(pose, local), yaw: pose.yaw }
  const teleports = teleportsOf(world, platform)
  return teleports > 0 ? { ...ride, teleports } : ride
}

function placeOn(pose: typeof Transform.defaults, local: Vector3): Vector3 {
  const place = vec3.transformQuat([0, 0, 0], local, quaternionOf(pose))
  return vec3.add(place, place, pose.position) as Vector3
}

/** Moves the feet as far as their platform has taken that spot. Returns the radians that it has turned them. */
export function carriedBy(world: World, ride: Ride, feet: Vector3): number {
  const platform = world.resolve(ride.platform)
  if (platform === undefined || !world.has(platform, Transform)) return 0
  if (teleportsOf(world, platform) !== (ride.teleports ?? 0)) return 0
  const pose = world.get(platform, Transform)
  const moved = placeOn(pose, ride.local)
  vec3.add(feet, feet, vec3.subtract(moved, moved, ride.world))
  // The yaw of something that tumbles leaps about.
  return bodyOf(world, platform) === undefined ? shortTurn(ride.yaw, pose.yaw) : 0
}

/** Speeds up the rigid bodies that a walker has walked into, toward its own wished speed. It keeps pace with them. */
export function pushBodies(world: World, { touched, velocity: own }: Stride, wish: Vector3, delta: number): void {
  if (touched.every(({ solid }) => solid.scattered)) return
  for (const [solid, normal] of new Map(touched.map(({ solid, normal }) => [solid, normal]))) {
    const body = bodyOf(world, solid.owner)
    if (body === undefined) continue
    const velocity = world.store(Velocity).linear[body]
    const away = vec3.normalize([0, 0, 0], [-normal[0], 0, -normal[2]])
    const { mass } = massPropertiesOf(world, body)
    const wanted = vec3.dot(wish, away)
    const gain = Math.min(wanted - vec3.dot(velocity, away), (PUSH * delta) / mass)
    if (wanted <= 0) continue
    vec3.scaleAndAdd(velocity, velocity, away, Math.max(0, gain))
    world.touch(body, Velocity)
    vec3.scaleAndAdd(own, own, away, Math.max(0, Math.min(wanted, vec3.dot(velocity, away)) - vec3.dot(own, away)))
  }
}
