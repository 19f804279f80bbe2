import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import type { Model } from '../meshes/model.ts'
import { boundsOf } from './bulk.ts'
import type { Triangle } from './triangles.ts'

/** The most points of a hull. */
const HULL_POINTS = 64
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5))
/** The share of a hull's size within which a point lies on a face. */
const ON_FACE = 1e-6
/** The thickness that a flat model is given, as a share of its size. */
const THINNEST = 0.005

export interface ConvexHull {
  points: Vector3[]
  /** Anticlockwise, seen from outside. */
  faces: Triangle[]
}

const hulls = new WeakMap<Model, ConvexHull>()

/** The hull that stands for a model that moves. */
export function hullOf(model: Model): ConvexHull {
  if (!hulls.has(model)) {
    const all = distinctPoints(model)
    const points = all.length <= HULL_POINTS ? all : outermost(all)
    const faces = wrap(points) ?? wrap(thickened(points))!
    hulls.set(model, { points: [...new Set(faces.flat())], faces })
  }
  return hulls.get(model)!
}

function distinctPoints({ parts }: Model): Vector3[] {
  const points = new Map<string, Vector3>()
  for (const { positions } of parts)
    for (let at = 0; at < positions.length; at += 3) {
      const point: Vector3 = [positions[at], positions[at + 1], positions[at + 2]]
      points.set(point.join(), point)
    }
  return points.size > 0 ? [...points.values()] : [[0, 0, 0]]
}

export function furthest(points: readonly Vector3[], measure: (point: Vector3) => number): Vector3 {
  let best = points[0]
  let most = -Infinity
  for (const point of points) {
    const value = measure(point)
    if (value <= most) continue
    best = point
    most = value
  }
  return best
}

/** The furthest point in each direction of a Fibonacci lattice on the sphere. */
function outermost(points: Vector3[]): Vector3[] {
  const found = Array.from({ length: HULL_POINTS }, (_, index) => {
    const up = 1 - (2 * index + 1) / HULL_POINTS
    const angle = index * GOLDEN_ANGLE
    const way: Vector3 = [Math.sqrt(1 - up * up) * Math.cos(angle), up, Math.sqrt(1 - up * up) * Math.sin(angle)]
    return furthest(points, (point) => vec3.dot(point, way))
  })
  return [...new Set(found)]
}

/** Each point as a tiny tetrahedron, for a model that is flat. */
function thickened(points: Vector3[]): Vector3[] {
  const [low, high] = boundsOf(points)
  const step = THINNEST * (vec3.distance(low, high) || 1)
  return points.flatMap(([x, y, z]): Vector3[] => [
    [x, y, z],
    [x + step, y, z],
    [x, y + step, z],
    [x, y, z + step],
  ])
}

function heightOver([a, b, c]: Triangle, point: Vector3): number {
  const normal = vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a))
  return vec3.dot(vec3.normalize(normal, normal), vec3.subtract([0, 0, 0], point, a))
}

/** The incremental hull: each point replaces the faces that it sees. Undefined if all the points lie in a plane. */
function wrap(points: Vector3[]): Triangle[] | undefined {
  const a = furthest(points, (point) => vec3.distance(point, points[0]))
  const b = furthest(points, (point) => vec3.distance(point, a))
  const line = vec3.subtract([0, 0, 0], b, a)
  const c = furthest(points, (point) => vec3.length(vec3.cross([0, 0, 0], line, vec3.subtract([0, 0, 0], point, a))))
  const apex = furthest(points, (point) => Math.abs(heightOver([a, b, c], point)))
  const tolerance = ON_FACE * vec3.length(line)
  if (!(Math.abs(heightOver([a, b, c], apex)) > 100 * tolerance)) return undefined
  let faces: Triangle[] = [
    [a, b, c],
    [a, c, b],
  ]
  for (const point of [apex, ...points]) {
    const seen = faces.filter((face) => heightOver(face, point) > tolerance)
    const edges = seen.flatMap((face) => face.map((corner, at) => [corner, face[(at + 1) % 3]]))
    const horizon = edges.filter(([from, to]) => !edges.some((other) => other[0] === to && other[1] === from))
    faces = faces.filter((face) => !seen.includes(face)).concat(horizon.map(([from, to]) => [from, to, point]))
  }
  return faces
}
