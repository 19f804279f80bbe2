import { mat3, mat4, vec3 } from 'gl-matrix'
import { wrap, type Vector3 } from 'skerry/core'
import { treeOf, type Model, type ModelPart } from '../meshes/model.ts'
import { rayMeetsBox } from '../spatial/triangle-tree.ts'

export interface Ray {
  origin: Vector3
  /** Of unit length in the world. */
  direction: Vector3
}

/** Whether a ray passes through a sphere within `reach`. */
export function rayMeetsSphere(
  { origin, direction }: Ray,
  reach: number,
  centre: Readonly<Vector3>,
  radius: number,
): boolean {
  const offset = vec3.subtract([0, 0, 0], centre, origin)
  const along = Math.min(Math.max(0, vec3.dot(offset, direction)), reach)
  return vec3.squaredLength(vec3.scaleAndAdd(offset, offset, direction, -along)) <= radius * radius
}

/** Where a ray first meets a model that `matrix` places, from either side. The normal faces the ray. `posed` has each part's positions. */
export function rayModel(
  ray: Ray,
  reach: number,
  model: Model,
  matrix: mat4,
  posed?: Float32Array[],
): { distance: number; normal: Vector3 } | undefined {
  const inverse = mat3.invert(new Float64Array(9), mat3.fromMat4(new Float64Array(9), matrix))
  if (!inverse) return undefined
  const offset = vec3.subtract([0, 0, 0], ray.origin, mat4.getTranslation([0, 0, 0], matrix))
  const [origin, direction] = [offset, ray.direction].map(
    (vector) => vec3.transformMat3([0, 0, 0], vector, inverse) as Vector3,
  )
  let normal: Vector3 | undefined
  for (const [index, part] of model.parts.entries()) {
    const positions = posed?.[index] ?? part.positions
    const visit = (triangle: number): void => {
      const hit = rayTriangle(origin, direction, positions, part.indices, triangle)
      if (!hit || !(hit.distance < reach) || isHole(part, triangle, hit.shares)) return
      reach = hit.distance
      normal = hit.normal
    }
    if (positions === part.positions) treeOf(part).search((box) => rayMeetsBox(origin, direction, reach, box), visit)
    else for (let triangle = 0; triangle < part.indices.length; triangle += 3) visit(triangle)
  }
  if (!normal) return undefined
  vec3.normalize(normal, vec3.transformMat3(normal, normal, mat3.transpose(inverse, inverse)))
  if (vec3.dot(normal, ray.direction) > 0) vec3.negate(normal, normal)
  return { distance: reach, normal }
}

const [corner, side, otherSide, across, turned]: Vector3[] = /* @__PURE__ */ Array.from({ length: 5 }, () => [
  0.5, 0, 0,
])
/** Of a triangle's size, so that rounding lets no ray through the edge between two. */
const SLACK = 1e-9

/** Möller and Trumbore's test (1997). `shares` are the three corners' in the point that is hit. */
function rayTriangle(
  origin: Vector3,
  direction: Vector3,
  positions: Float32Array,
  indices: Uint32Array,
  triangle: number,
): { distance: number; normal: Vector3; shares: number[] } | undefined {
  for (let axis = 0; axis < 3; axis++) {
    const first = positions[3 * indices[triangle] + axis]
    corner[axis] = origin[axis] - first
    side[axis] = positions[3 * indices[triangle + 1] + axis] - first
    otherSide[axis] = positions[3 * indices[triangle + 2] + axis] - first
  }
  const determinant = vec3.dot(side, vec3.cross(across, direction, otherSide))
  const u = vec3.dot(corner, across) / determinant
  if (!(u >= -SLACK && u <= 1 + SLACK)) return undefined
  const v = vec3.dot(direction, vec3.cross(turned, corner, side)) / determinant
  const distance = vec3.dot(otherSide, turned) / determinant
  if (!(v >= -SLACK && u + v <= 1 + SLACK && distance >= 0)) return undefined
  return { distance, normal: vec3.cross([0, 0, 0], side, otherSide) as Vector3, shares: [1 - u - v, u, v] }
}

/** A ray goes between the leaves where the eye does. */
function isHole({ texture, uvs, indices, material }: ModelPart, triangle: number, shares: number[]): boolean {
  if (!texture || !uvs || (material && material.alphaMode !== 'mask')) return false
  const { width, height, data } = texture
  if (data.length !== 4 * width * height) return false
  const [column, row] = [width, height].map((size, axis) => {
    const place = shares.reduce((sum, share, corner) => sum + share * uvs[2 * indices[triangle + corner] + axis], 0)
    return Math.min(size - 1, Math.floor(wrap(place, 1) * size))
  })
  return data[4 * (row * width + column) + 3] < 255 * (material?.alphaCutoff ?? 0.5)
}
