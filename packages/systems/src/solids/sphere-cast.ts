// Where a moving ball first touches something.
import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { rayToSolid } from './gaps.ts'
import type { Ray } from './ray-model.ts'
import { boxAround, type Solid } from './solid.ts'
import { gapToTriangle, trianglesIn, type Triangle } from './triangles.ts'

/** Metres within which it has arrived. */
const ARRIVED = 1e-5
const MOST_STEPS = 40
/** Metres of the path whose triangles are looked up at a time, at least. */
const STRETCH = 2

/** The metres along a ray at which a ball touches a solid, or Infinity. It writes the surface's normal. */
export function sphereToSolid(solid: Solid, ray: Ray, radius: number, reach: number, normal: Vector3): number {
  if (!solid.model || radius === 0) return rayToSolid(solid, ray, reach, normal, radius)
  return sphereToTriangles((box) => (solid.meets(box) ? trianglesIn(solid, box) : []), ray, radius, reach, normal)
}

/** The same, for any triangles that can be looked up by a box. */
export function sphereToTriangles(
  lookUp: (box: number[]) => Triangle[],
  ray: Ray,
  radius: number,
  reach: number,
  normal: Vector3,
): number {
  const length = Math.max(STRETCH, 2 * radius)
  const own: Vector3 = [0, 0, 0]
  let nearest = Infinity
  for (let start = 0; start <= reach && nearest === Infinity; start += length) {
    const end = Math.min(reach, start + length)
    for (const triangle of lookUp(boxAround(pointOn(ray, start), pointOn(ray, end), radius))) {
      const distance = sphereToTriangle(triangle, ray, radius, start, own)
      if (distance > end || distance >= nearest) continue
      nearest = distance
      vec3.copy(normal, own)
    }
  }
  return nearest
}

export function pointOn({ origin, direction }: Ray, distance: number): Vector3 {
  return vec3.scaleAndAdd([0, 0, 0], origin, direction, distance) as Vector3
}

/** Newton's method, which never overshoots a convex shape. */
function sphereToTriangle(triangle: Triangle, ray: Ray, radius: number, start: number, normal: Vector3): number {
  for (let step = 0, distance = start; step < MOST_STEPS; step++) {
    const gap = gapToTriangle(triangle, pointOn(ray, distance), normal) - radius
    const closing = -vec3.dot(normal, ray.direction)
    if (closing <= 0) break
    if (gap < ARRIVED) return distance
    distance += gap / closing
  }
  return Infinity
}
