// Skerry's solids and ground as Rapier's colliders. Rapier works in 32 bits, so all is given relative to a near origin.
import type { ColliderDesc } from '@dimforge/rapier3d-deterministic-compat'
import { vec3 } from 'gl-matrix'
import { quaternionOf, type Vector3 } from 'skerry/core'
import type { Model } from '../meshes/model.ts'
import type { Solid } from '../solids/solid.ts'
import { trianglesIn } from '../solids/triangles.ts'
import type { Ground } from '../terrain/ground.ts'
import type { Rapier } from './rapier.ts'

/** Metres that a box has at least, since Rapier cannot weigh a flat one. */
const THINNEST = 1e-4

/** A solid's shape about its own centre and axes. A mesh is its hull. */
export function convexShape({ ColliderDesc }: Rapier, { half, radius, model, scale }: Solid): ColliderDesc {
  const [x, y, z] = half.map((metres) => Math.max(metres, THINNEST))
  if (model) return ColliderDesc.convexHull(hullOf(model).map((value, at) => value * scale[at % 3]))!
  if (radius === 0) return ColliderDesc.cuboid(x, y, z)
  if (half[0] > 0 || half[2] > 0) return ColliderDesc.roundCuboid(x, y, z, radius)
  return half[1] > 0 ? ColliderDesc.capsule(y, radius) : ColliderDesc.ball(radius)
}

export function rotationOf({ angles }: Solid): { x: number; y: number; z: number; w: number } {
  const [x, y, z, w] = quaternionOf(angles)
  return { x, y, z, w }
}

/** The triangles of a mesh that lie in a box, about the mesh's centre and in the world's axes. */
export function meshShape({ ColliderDesc }: Rapier, solid: Solid, box: number[]): ColliderDesc | undefined {
  const corners = trianglesIn(solid, box).flat()
  const vertices = Float32Array.from(
    corners.flatMap((corner) => vec3.subtract(corner, corner, solid.centre) as Vector3),
  )
  return corners.length > 0 ? ColliderDesc.trimesh(vertices, Uint32Array.from(corners.keys())) : undefined
}

/** Samples along the side of the most ground that one island is given. */
const WIDEST = 256

/** The ground's own triangles under a box, if they come near it. */
export function groundShape(rapier: Rapier, ground: Ground, box: number[], origin: Vector3): ColliderDesc[] {
  const { extent, spacing } = ground
  const [left, top] = [
    Math.max(extent.left, Math.floor(ground.columnAt(box[0]))),
    Math.max(extent.top, Math.floor(ground.rowAt(box[2]))),
  ]
  const [right, bottom] = [
    Math.min(extent.right, Math.ceil(ground.columnAt(box[3]))),
    Math.min(extent.bottom, Math.ceil(ground.rowAt(box[5]))),
  ]
  const [across, down] = [right - left, bottom - top]
  if (across < 1 || down < 1) return []
  if (Math.max(across, down) > WIDEST) {
    const axis = across > down ? 0 : 2
    const middle = (box[axis] + box[axis + 3]) / 2
    return [box.with(axis, middle), box.with(axis + 3, middle)].flatMap((half) =>
      groundShape(rapier, ground, half, origin),
    )
  }
  // Rapier splits its cells on the other diagonal, so its field is turned a quarter: its x runs north, and its z east.
  const heights = new Float32Array((across + 1) * (down + 1))
  let highest = -Infinity
  for (let row = bottom, at = 0; row >= top; row--)
    for (let column = left; column <= right; column++) {
      const height = ground.get(column, row)
      highest = Math.max(highest, height)
      heights[at++] = height - origin[1]
    }
  if (highest < box[1]) return []
  const size = { x: down * spacing[1], y: 1, z: across * spacing[0] }
  const field = rapier.ColliderDesc.heightfield(across, down, heights, size, rapier.HeightFieldFlags.FIX_INTERNAL_EDGES)
  field.setTranslation(ground.xOf(left + across / 2) - origin[0], 0, ground.zOf(top + down / 2) - origin[2])
  return [field.setRotation({ x: 0, y: Math.SQRT1_2, z: 0, w: Math.SQRT1_2 })]
}

/** The most points of a hull. Rapier works out its faces in every tick in which it moves. */
const HULL_POINTS = 64
const hulls = new WeakMap<Model, Float32Array>()

function hullOf(model: Model): Float32Array {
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
    const [up, angle] = [1 - (2 * index + 1) / HULL_POINTS, index * Math.PI * (3 - Math.sqrt(5))]
    const way: Vector3 = [Math.sqrt(1 - up * up) * Math.cos(angle), up, Math.sqrt(1 - up * up) * Math.sin(angle)]
    return points.reduce((best, point) => (vec3.dot(point, way) > vec3.dot(best, way) ? point : best))
  })
  return [...new Set(furthest)]
}
