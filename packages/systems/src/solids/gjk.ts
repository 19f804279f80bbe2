// Gilbert, Johnson and Keerthi's distance between convex shapes (1988).
import { vec3 } from 'gl-matrix'
import { clamp, type Vector3 } from 'skerry/core'
import { gapToTriangle, type Triangle } from './triangles.ts'

/** Gives the point of a convex shape that lies furthest in a direction. */
export type Support = (direction: Readonly<Vector3>) => Readonly<Vector3>

const MOST_ROUNDS = 32
/** Metres. */
const TOLERANCE = 1e-7

/** Whether two convex shapes come within so many metres of each other. */
export function areWithin(one: Support, other: Support, metres: number): boolean {
  const furthestDifference = (way: Vector3): Vector3 =>
    vec3.subtract([0, 0, 0], one(way), other([-way[0], -way[1], -way[2]])) as Vector3
  let nearest = furthestDifference([1, 0, 0])
  let simplex = [nearest]
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const most = vec3.length(nearest)
    if (most <= metres + TOLERANCE) return true
    const corner = furthestDifference(vec3.negate([0, 0, 0], nearest) as Vector3)
    const least = vec3.dot(corner, nearest) / most
    if (least > metres || most - least < TOLERANCE) return false
    if (simplex.length === 3 && holdsOrigin([...simplex, corner])) return true
    const faces = facesThrough(corner, simplex)
    const points = faces.map(nearestToOrigin)
    const lengths = points.map(vec3.length)
    const best = lengths.indexOf(Math.min(...lengths))
    simplex = faces[best]
    nearest = points[best]
  }
  return false
}

/** The lines or triangles that a new corner makes with a simplex. The next nearest point is on one of them. */
function facesThrough(corner: Vector3, simplex: Vector3[]): Vector3[][] {
  if (simplex.length < 3) return [[...simplex, corner]]
  return simplex.map((_, left) => [...simplex.toSpliced(left, 1), corner])
}

function nearestToOrigin(face: Vector3[]): Vector3 {
  const point: Vector3 = [0, 0, 0]
  if (face.length === 3) return vec3.scale(point, point, -gapToTriangle(face as Triangle, [0, 0, 0], point)) as Vector3
  const side = vec3.subtract(point, face[1], face[0])
  const share = clamp(-vec3.dot(face[0], side) / vec3.squaredLength(side))
  return vec3.scaleAndAdd(point, face[0], side, share) as Vector3
}

/** The origin is in a tetrahedron if it splits it into four that all wind the same way. */
function holdsOrigin([a, b, c, d]: Vector3[]): boolean {
  const volume = (x: Vector3, y: Vector3, z: Vector3): number => vec3.dot(x, vec3.cross([0, 0, 0], y, z))
  const volumes = [volume(b, c, d), volume(a, d, c), volume(a, b, d), volume(a, c, b)]
  return volumes.every((each) => each > 0) || volumes.every((each) => each < 0)
}
