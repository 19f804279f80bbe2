import { expectNumber, expectOptions } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import type { Entity, Vector3, World } from 'skerry/core'
import { walkersOf } from '../motion/walk/walker-index.ts'
import type { Scattered } from '../scatter/scatter.ts'
import type { Ray } from '../solids/ray-model.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { boxAround, type Solid } from '../solids/solid.ts'
import { pointOn, sphereToSolid, sphereToTriangles } from '../solids/sphere-cast.ts'
import { groundTrianglesIn } from '../solids/triangles.ts'
import { raycastGround } from '../terrain/raycast.ts'
import { groundOf, Terrain } from '../terrain/terrain.ts'
import { entityFilter, FILTER_OPTIONS, solidFilter, type QueryFilter } from './filter.ts'

export interface Hit {
  /** The one with the Terrain, the Mesh, the Collider, the Walker or the Scatter. */
  entity: Entity
  /** On its surface. */
  point: Vector3
  normal: Vector3
  /** Metres from the origin, along the ray. */
  distance: number
  /** Which of a Scatter's things it is. */
  scattered?: Scattered
}

export interface SweepOptions extends QueryFilter {
  maxDistance?: number
}

/** Metres that a ball goes, at most. A ray meets scatter and walkers as far as that. */
const FURTHEST_SWEEP = 2000
/** Metres. */
export const LARGEST_QUERY = 100
/** Metres of the path whose scatter is looked up at a time. */
const STRETCH = 16

/** The first solid thing that a ball meets on a straight path: the ground, a collider or solid scatter. */
export function sweepSphere(
  world: World,
  origin: ArrayLike<number>,
  direction: ArrayLike<number>,
  radius: number,
  options: SweepOptions = {},
): Hit | undefined {
  expectOptions('sweepSphere', options, ['maxDistance', ...FILTER_OPTIONS])
  expectNumber("sweepSphere's radius", radius, 0, LARGEST_QUERY)
  return castAtSolids(world, rayFrom('sweepSphere', origin, direction), radius, options)
}

export function rayFrom(caller: string, origin: ArrayLike<number>, direction: ArrayLike<number>): Ray {
  const ray: Ray = { origin: [origin[0], origin[1], origin[2]], direction: [direction[0], direction[1], direction[2]] }
  if (!(vec3.length(ray.direction) > 0 && Number.isFinite(vec3.length(ray.direction) + vec3.length(ray.origin))))
    throw new Error(`${caller} needs an origin and a direction, but got [${ray.origin}] and [${ray.direction}].`)
  vec3.normalize(ray.direction, ray.direction)
  return ray
}

/** With a radius of 0, the ball is a ray. */
export function castAtSolids(world: World, ray: Ray, radius: number, options: SweepOptions): Hit | undefined {
  const limit = Math.min(options.maxDistance ?? Infinity, radius > 0 ? FURTHEST_SWEEP : Infinity)
  let nearest: Hit | undefined
  const reach = (): number => nearest?.distance ?? limit
  const offer = (entity: Entity, distance: number, normal: Vector3, scattered?: Scattered): void => {
    if (distance === Infinity || distance > reach()) return
    const point = vec3.scaleAndAdd([0, 0, 0], pointOn(ray, distance), normal, -radius) as Vector3
    nearest = { entity, point, normal, distance, ...(scattered && { scattered }) }
  }
  const offerSolids = (solids: Solid[]): void => {
    for (const solid of solids) {
      const normal: Vector3 = [0, 0, 0]
      offer(solid.owner, sphereToSolid(solid, ray, radius, reach(), normal), normal, solid.scattered)
    }
  }

  for (const entity of world.query(Terrain).filter(entityFilter(world, options))) {
    const normal: Vector3 = [0, 0, 0]
    offer(entity, sphereToGround(world, ray, radius, limit, normal), normal)
  }
  const solids = solidsOf(world)
  const walkers = options.walkers ? walkersOf(world) : undefined
  const accepts = solidFilter(world, options)
  if (radius === 0) offerSolids(solids.collidersAlong(ray, reach()).filter(accepts))
  for (let start = 0; start <= Math.min(reach(), FURTHEST_SWEEP); start += STRETCH) {
    const box = boxAround(pointOn(ray, start), pointOn(ray, Math.min(reach(), start + STRETCH)), radius)
    offerSolids(solids.within(box, (solid) => (radius > 0 || solid.scattered !== undefined) && accepts(solid)))
    if (walkers) offerSolids(walkers.within(box, accepts))
  }
  return nearest
}

function sphereToGround(world: World, ray: Ray, radius: number, reach: number, normal: Vector3): number {
  const ground = groundOf(world)
  if (ground && radius > 0)
    return sphereToTriangles((box) => groundTrianglesIn(ground, box), ray, radius, reach, normal)
  const hit = raycastGround(world, ray.origin, ray.direction, reach)
  if (hit) vec3.copy(normal, hit.normal)
  return hit?.distance ?? Infinity
}
