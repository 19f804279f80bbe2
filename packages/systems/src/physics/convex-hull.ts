import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import type { Model } from '../meshes/model.ts'

/** The most points of a hull. Rapier works out its faces in every tick in which it moves. */
const HULL_POINTS = 64
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5))
const hulls = new WeakMap<Model, Float32Array>()

/** The points whose hull stands for a model. */
export function hullOf(model: Model): Float32Array {
  if (!hulls.has(model)) {
    const points = new Map<string, Vector3>()
    for (const { positions } of model.parts)
      for (let at = 0; at < positions.length; at += 3) {
        const point: Vector3 = [positions[at], positions[at + 1], positions[at + 2]]
        points.set(point.join(), point)
      }
    const all = [...points.values()]
    hulls.set(model, Float32Array.from((all.length <= HULL_POINTS ? all : outermost(all)).flat()))
  }
  return hulls.get(model)!
}

/** The furthest point in each direction of a Fibonacci lattice on the sphere. */
function outermost(points: Vector3[]): Vector3[] {
  const furthest = Array.from({ length: HULL_POINTS }, (_, index) => {
    const up = 1 - (2 * index + 1) / HULL_POINTS
    const angle = index * GOLDEN_ANGLE
    const way: Vector3 = [Math.sqrt(1 - up * up) * Math.cos(angle), up, Math.sqrt(1 - up * up) * Math.sin(angle)]
    return points.reduce((best, point) => (vec3.dot(point, way) > vec3.dot(best, way) ? point : best))
  })
  return [...new Set(furthest)]
}
