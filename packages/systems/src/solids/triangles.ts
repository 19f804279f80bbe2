import { vec3 } from 'gl-matrix'
import { clamp, type Vector3 } from 'skerry/core'
import { treeOf } from '../meshes/model.ts'
import type { Ground } from '../terrain/ground.ts'
import type { Solid } from './solid.ts'

export type Triangle = [Vector3, Vector3, Vector3]

/** The triangles of a mesh solid that may lie in a box, in the world. */
export function trianglesIn(solid: Solid, box: readonly number[]): Triangle[] {
  const { axes, scale } = solid
  const middle = [0, 1, 2].map((axis) => (box[axis] + box[axis + 3]) / 2) as Vector3
  const centre = scale.map((factor, own) => solid.along(own, ...middle) / factor)
  const reach = scale.map(
    (factor, own) =>
      middle.reduce((sum, value, axis) => sum + Math.abs(axes[3 * own + axis]) * (value - box[axis]), 0) /
      Math.abs(factor),
  )
  const enters = (other: readonly number[]): boolean =>
    centre.every((value, own) => value + reach[own] >= other[own] && value - reach[own] <= other[own + 3])
  const matrix = solid.matrix()
  const found: Triangle[] = []
  for (const part of solid.model!.parts) {
    const { positions, indices } = part
    const corner = (at: number): Vector3 => {
      const first = 3 * indices[at]
      const point: Vector3 = [positions[first], positions[first + 1], positions[first + 2]]
      return vec3.transformMat4(point, point, matrix) as Vector3
    }
    treeOf(part).search(enters, (first) => found.push([corner(first), corner(first + 1), corner(first + 2)]))
  }
  return found
}

const [side, offset, across, facing, onEdge]: Vector3[] = /* @__PURE__ */ Array.from({ length: 5 }, () => [0.5, 0, 0])

/** Gives the metres from a point to a triangle, and writes the way out from it to `normal`. */
export function gapToTriangle(corners: Triangle, point: Readonly<Vector3>, normal: Vector3): number {
  vec3.cross(facing, vec3.subtract(side, corners[1], corners[0]), vec3.subtract(offset, corners[2], corners[0]))
  vec3.normalize(facing, facing)
  let gap = Infinity
  for (let edge = 0; edge < 3; edge++) {
    vec3.subtract(side, corners[(edge + 1) % 3], corners[edge])
    vec3.subtract(offset, point, corners[edge])
    if (vec3.dot(vec3.cross(across, side, offset), facing) > 0) continue
    // It is beyond this edge, so the nearest point may be on it.
    vec3.scaleAndAdd(onEdge, offset, side, -clamp(vec3.dot(offset, side) / (vec3.squaredLength(side) || 1)))
    const distance = vec3.length(onEdge)
    if (distance >= gap) continue
    gap = distance
    vec3.normalize(normal, distance > 0 ? onEdge : facing)
  }
  if (gap < Infinity) return gap
  const height = vec3.dot(offset, facing)
  vec3.scale(normal, facing, height < 0 ? -1 : 1)
  return Math.abs(height)
}

/** The ground's triangles that may lie in a box. */
export function groundTrianglesIn(ground: Ground, box: readonly number[]): Triangle[] {
  const { left, top, right, bottom } = ground.areaUnder(box)
  const corner = (column: number, row: number): Vector3 => [
    ground.xOf(column),
    ground.get(column, row),
    ground.zOf(row),
  ]
  const found: Triangle[] = []
  if (box[1] > ground.bounds.range[1]) return found
  for (let row = top; row < bottom; row++)
    for (let column = left; column < right; column++) {
      if (!ground.covers(column + 0.5, row + 0.5)) continue
      const northWest = corner(column, row)
      const northEast = corner(column + 1, row)
      const southWest = corner(column, row + 1)
      const southEast = corner(column + 1, row + 1)
      if (Math.max(northWest[1], northEast[1], southWest[1], southEast[1]) < box[1]) continue
      found.push([northWest, southEast, northEast], [northWest, southWest, southEast])
    }
  return found
}
