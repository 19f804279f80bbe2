// Where each wheel meets what is under it.
import { vec3 } from 'gl-matrix'
import { toWorldAxes, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { bodyOf } from '../motion/body-parts.ts'
import { massOf } from '../motion/forces.ts'
import { GRAVITY } from '../sea/waves.ts'
import { metBy } from '../solids/obstacles.ts'
import type { Ray } from '../solids/ray-model.ts'
import type { Solids } from '../solids/solid-index.ts'
import { boxAround, type Solid } from '../solids/solid.ts'
import { pointOn, sphereToSolid } from '../solids/sphere-cast.ts'
import { raycastGround } from '../terrain/raycast.ts'
import { Terrain } from '../terrain/terrain.ts'
import type { VehicleValues } from './vehicle.ts'

/** The share of a wheel's radius that the ball has which feels for solids. It spans the gaps between planks. */
const FEELER = 0.6
/** The cosine of the steepest slope that holds a wheel up. */
const STEEPEST = 0.4
/** A wheel passes through a loose body that is lighter than this share of the vehicle, and would only shoot it away. */
const LIGHTEST = 0.005

export interface WheelContact {
  /** Metres by which the wheel is above its place at rest. */
  compression: number
  point: Vector3
  normal: Vector3
  entity: Entity
  /** Undefined for the ground. */
  solid?: Solid
}

/** Metres by which its weight compresses its springs, which is also how far its wheels hang in the air. */
export function sagOf({ springRate }: VehicleValues): number {
  return GRAVITY / (2 * Math.PI * springRate) ** 2
}

/** For each wheel, or undefined for one in the air. */
export function wheelContacts(
  world: World,
  solids: Solids,
  entity: Entity,
  vehicle: VehicleValues,
): (WheelContact | undefined)[] {
  const pose = world.get(entity, Transform)
  const direction = toWorldAxes(pose, [0, -1, 0])
  const isMet = metBy(world, entity)
  const bears = (solid: Solid): boolean => {
    if (solid.role !== 'wall' || !isMet(solid)) return false
    const body = bodyOf(world, solid.owner)
    return body === undefined || massOf(world, body) > LIGHTEST * massOf(world, entity)
  }
  return vehicle.wheels.map((wheel) => {
    const radius = wheel.radius * pose.scale
    const rest = vec3.scaleAndAdd([0, 0, 0], pose.position, toWorldAxes(pose, wheel.position as Vector3), pose.scale)
    const origin = vec3.scaleAndAdd(rest, rest, direction, -vehicle.travel) as Vector3
    const contact = castWheel(world, solids, { origin, direction }, radius, vehicle.travel + sagOf(vehicle), bears)
    if (contact) contact.compression += vehicle.travel
    return contact
  })
}

/** Lowers a wheel along a ray by up to `drop`. Its compression is counted from the ray's origin. */
function castWheel(
  world: World,
  solids: Solids,
  ray: Ray,
  radius: number,
  drop: number,
  bears: (solid: Solid) => boolean,
): WheelContact | undefined {
  let highest: WheelContact | undefined
  const offer = (entity: Entity, distance: number, feeler: number, normal: Vector3, solid?: Solid): void => {
    const slant = -vec3.dot(normal, ray.direction)
    const compression = (radius - feeler) / slant - distance
    if (slant < STEEPEST || !(compression > (highest?.compression ?? -drop))) return
    const point = vec3.scaleAndAdd([0, 0, 0], pointOn(ray, distance), normal, -feeler) as Vector3
    highest = { compression, point, normal, entity, solid }
  }
  const ground = raycastGround(world, ray.origin, ray.direction, drop + radius / STEEPEST)
  if (ground) offer(world.query(Terrain)[0], ground.distance, 0, ground.normal)
  const feeler = FEELER * radius
  for (const solid of solids.inReach(boxAround(ray.origin, pointOn(ray, drop + radius), feeler), bears)) {
    const normal: Vector3 = [0, 0, 0]
    offer(solid.owner, sphereToSolid(solid, ray, feeler, drop + radius, normal), feeler, normal, solid)
  }
  return highest
}
