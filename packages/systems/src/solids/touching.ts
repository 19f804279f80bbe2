// Whether two shapes overlap.
import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { furthest, hullOf } from './convex-hull.ts'
import { gapTo } from './gaps.ts'
import { areWithin, type Support } from './gjk.ts'
import { rayModel } from './ray-model.ts'
import type { Solid } from './solid.ts'
import { trianglesIn, type Triangle } from './triangles.ts'

const NO_SHIFT: Vector3 = [0, 0, 0]
/** Metres past a surface from which a ray goes on. */
const PAST = 1e-6
/** Those of the axes, a little skewed, so that none runs along a face of a box. */
const DIRECTIONS = /* @__PURE__ */ [1, -1].flatMap((sign) =>
  [0, 1, 2].map((axis) => vec3.normalize([0, 0, 0], [0.013, 0.017, 0.019].with(axis, sign)) as Vector3),
)
const normal: Vector3 = [0.5, 0, 0]

/** Whether a shape, moved by `shift`, overlaps a solid. The shape's mesh counts as its hull, and the solid's has an inside if it is closed. */
export function touches(shape: Solid, solid: Solid, shift: Readonly<Vector3> = NO_SHIFT): boolean {
  const { half, radius, axes } = shape
  const centre = vec3.add([0, 0, 0], shape.centre, shift) as Vector3
  const isUprightCapsule = !shape.model && half[0] === 0 && half[2] === 0 && (half[1] === 0 || axes[4] === 1)
  if (isUprightCapsule) {
    const foot: Vector3 = [centre[0], centre[1] - half[1], centre[2]]
    return gapTo(solid, foot, 2 * half[1], radius + 1, normal) <= radius || isInMesh(solid, centre)
  }
  const support = supportOf(shape, centre)
  if (solid.model) {
    const box = shape.box(0).map((metres, at) => metres + shift[at % 3])
    return touchesAny(shape, trianglesIn(solid, box), centre) || isInMesh(solid, support([0, 1, 0]))
  }
  if (!shape.model && gapTo(solid, centre, 0, 0, normal) <= 0) return true
  return areWithin(support, supportOf(solid, solid.centre), radius + solid.radius)
}

export function touchesAny(shape: Solid, triangles: Triangle[], centre = shape.centre): boolean {
  const support = supportOf(shape, centre)
  return triangles.some((corners) =>
    areWithin(support, (direction) => furthest(corners, (corner) => vec3.dot(corner, direction)), shape.radius),
  )
}

/** That of its box without the skin, or of its hull. */
function supportOf({ axes, half, model, scale }: Solid, centre: Readonly<Vector3>): Support {
  return (direction) => {
    const own = [0, 3, 6].map(
      (at) => axes[at] * direction[0] + axes[at + 1] * direction[1] + axes[at + 2] * direction[2],
    )
    const point = own.map((part, axis) => (part < 0 ? -half[axis] : half[axis])) as Vector3
    if (model) {
      vec3.multiply(own, own, scale)
      vec3.multiply(
        point,
        furthest(hullOf(model).points, (corner) => vec3.dot(corner, own)),
        scale,
      )
    }
    return vec3.add(point, vec3.transformMat3(point, point, axes), centre) as Vector3
  }
}

/** From inside a closed mesh, every ray crosses its surface an odd number of times. */
function isInMesh(solid: Solid, point: Readonly<Vector3>): boolean {
  const { model } = solid
  if (!model || !solid.meets([...point, ...point])) return false
  const matrix = solid.matrix()
  return DIRECTIONS.every((direction) => {
    const origin: Vector3 = [...point]
    for (let crossings = 0; ; crossings++) {
      const hit = rayModel({ origin, direction }, Infinity, model, matrix)
      if (!hit) return crossings % 2 === 1
      vec3.scaleAndAdd(origin, origin, direction, hit.distance + PAST * Math.max(1, vec3.length(origin) * PAST))
    }
  })
}
