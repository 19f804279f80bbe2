import { vec3 } from 'gl-matrix'
import { clamp, type Vector3 } from 'skerry/core'
import { rayModel, type Ray } from './ray-model.ts'
import { boxAround, type Solid } from './solid.ts'
import { gapToTriangle, trianglesIn, type Triangle } from './triangles.ts'

/** Scratch space. A fraction has V8 keep them as doubles from the start. */
const [point, outward, trial]: Vector3[] = /* @__PURE__ */ Array.from({ length: 3 }, () => [0.5, 0, 0])

/** The distance to a rounded box, after Quílez's "Distance functions". It is negative inside. */
function gapToShape(solid: Solid, place: Readonly<Vector3>, normal: Vector3): number {
  let deepest = -Infinity
  let nearestFace = 0
  let side = 1
  for (let own = 0; own < 3; own++) {
    const along = solid.along(own, place[0], place[1], place[2])
    const beyond = Math.abs(along) - solid.half[own]
    outward[own] = Math.max(beyond, 0) * (along < 0 ? -1 : 1)
    // At the very middle, up is the way out.
    if (beyond > deepest || (beyond === deepest && own === 1)) {
      deepest = beyond
      nearestFace = own
      side = along < 0 ? -1 : 1
    }
  }
  if (deepest <= 0) outward[nearestFace] = side
  const length = vec3.length(outward)
  vec3.scale(normal, vec3.transformMat3(normal, outward, solid.axes), 1 / length)
  return (deepest > 0 ? length : deepest) - solid.radius
}

/**
 * Gives the metres from an upright line, `rise` tall, to a solid, and writes the way out to `normal`. A mesh is a skin
 * with no inside, and is searched only as far as `limit`.
 */
export function gapTo(solid: Solid, foot: Readonly<Vector3>, rise: number, limit: number, normal: Vector3): number {
  if (!solid.model) return gapAlong(gapToShape, solid, solid.centre[1], foot, rise, normal)
  let nearest = limit
  const own: Vector3 = [0, 0, 0]
  for (const triangle of trianglesIn(solid, boxAround(foot, [foot[0], foot[1] + rise, foot[2]], limit))) {
    const middle = (triangle[0][1] + triangle[1][1] + triangle[2][1]) / 3
    const gap = gapAlong(gapToTriangle, triangle, middle, foot, rise, own)
    if (gap >= nearest) continue
    nearest = gap
    vec3.copy(normal, own)
  }
  return nearest
}

/** The line is nearest a convex thing at one of its ends, or else level with the thing's nearest point. */
function gapAlong<Thing extends Solid | Triangle>(
  gapFrom: (thing: Thing, point: Readonly<Vector3>, normal: Vector3) => number,
  thing: Thing,
  middle: number,
  foot: Readonly<Vector3>,
  rise: number,
  normal: Vector3,
): number {
  const top = foot[1] + rise
  let nearest = gapFrom(thing, vec3.set(point, foot[0], clamp(middle, foot[1], top), foot[2]) as Vector3, normal)
  if (rise === 0 || Math.abs(normal[1]) < 1e-9) return nearest
  const level = clamp(point[1] - normal[1] * nearest, foot[1], top)
  for (const height of [level, normal[1] > 0 ? foot[1] : top]) {
    point[1] = height
    const gap = gapFrom(thing, point, trial)
    if (gap >= nearest) continue
    nearest = gap
    vec3.copy(normal, trial)
  }
  return nearest
}

/** Metres within which a ray has arrived. */
const ARRIVED = 1e-5
const MOST_STEPS = 40

/**
 * The metres along a ray to a solid, or Infinity. It writes the surface's normal. A ray that starts inside meets
 * nothing. `margin` makes the solid that much thicker.
 */
export function rayToSolid(solid: Solid, ray: Ray, reach: number, normal: Vector3, margin = 0): number {
  if (solid.model) {
    const hit = rayModel(ray, reach + margin, solid.model, solid.matrix())
    if (hit) vec3.copy(normal, hit.normal)
    return hit ? Math.max(0, hit.distance - margin) : Infinity
  }
  const { origin, direction } = ray
  const { axes, half, radius } = solid
  let near = 0
  let far = reach
  for (let own = 0; own < 3; own++) {
    const start = solid.along(own, origin[0], origin[1], origin[2])
    const step = axes[3 * own] * direction[0] + axes[3 * own + 1] * direction[1] + axes[3 * own + 2] * direction[2]
    const outer = (half[own] + radius + margin) * (step < 0 ? -1 : 1)
    if (step === 0 && Math.abs(start) > outer) return Infinity
    if (step === 0) continue
    near = Math.max(near, (-outer - start) / step)
    far = Math.min(far, (outer - start) / step)
  }
  // From the box that holds it, Newton's method closes in on the skin, and never overshoots a convex one.
  for (let step = 0; step < MOST_STEPS && near <= far; step++) {
    const gap =
      gapToShape(solid, vec3.scaleAndAdd(point, origin, direction, near - ARRIVED / 2) as Vector3, normal) - margin
    const closing = -vec3.dot(normal, direction)
    if (gap < ARRIVED) return near > 0 || (gap > -ARRIVED && closing > 0) ? near : Infinity
    if (closing <= 0) break
    near += gap / closing - ARRIVED / 2
  }
  return Infinity
}

/** Takes out of a vector the part that goes against a normal. */
export function removeInto(vector: Vector3, normal: Readonly<Vector3>): void {
  vec3.scaleAndAdd(vector, vector, normal, Math.max(0, -vec3.dot(vector, normal)))
}
