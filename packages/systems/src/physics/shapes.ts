// Skerry's solids and ground as Rapier's colliders. Rapier works in 32 bits, so all is given relative to a near origin.
import type { ColliderDesc } from '@dimforge/rapier3d-deterministic-compat'
import { vec3 } from 'gl-matrix'
import { quaternionOf, type Vector3 } from 'skerry/core'
import type { Solid } from '../solids/solid.ts'
import { trianglesIn } from '../solids/triangles.ts'
import type { Area } from '../terrain/area.ts'
import type { Ground } from '../terrain/ground.ts'
import { hullOf } from './convex-hull.ts'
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

/** The samples of the cells under a box. */
function areaUnder(ground: Ground, box: number[]): Area {
  const { extent } = ground
  return {
    left: Math.max(extent.left, Math.floor(ground.columnAt(box[0]))),
    top: Math.max(extent.top, Math.floor(ground.rowAt(box[2]))),
    right: Math.min(extent.right, Math.ceil(ground.columnAt(box[3]))),
    bottom: Math.min(extent.bottom, Math.ceil(ground.rowAt(box[5]))),
  }
}

/** Whether any cell under a box rises as high as its bottom. */
export function reachesGround(ground: Ground, box: number[]): boolean {
  const { left, top, right, bottom } = areaUnder(ground, box)
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) if (ground.get(column, row) >= box[1]) return true
  return false
}

/** The ground's own triangles under a box, if they come near it. */
export function groundShape(rapier: Rapier, ground: Ground, box: number[], origin: Vector3): ColliderDesc[] {
  const { spacing } = ground
  const { left, top, right, bottom } = areaUnder(ground, box)
  const across = right - left
  const down = bottom - top
  if (across < 1 || down < 1 || !reachesGround(ground, box)) return []
  if (Math.max(across, down) > WIDEST) {
    const axis = across > down ? 0 : 2
    const middle = (box[axis] + box[axis + 3]) / 2
    return [box.with(axis, middle), box.with(axis + 3, middle)].flatMap((half) =>
      groundShape(rapier, ground, half, origin),
    )
  }
  // Rapier splits its cells on the other diagonal, so its field is turned a quarter: its x runs north, and its z east.
  const heights = new Float32Array((across + 1) * (down + 1))
  let at = 0
  for (let row = bottom; row >= top; row--)
    for (let column = left; column <= right; column++) heights[at++] = ground.get(column, row) - origin[1]
  const size = { x: down * spacing[1], y: 1, z: across * spacing[0] }
  const field = rapier.ColliderDesc.heightfield(across, down, heights, size, rapier.HeightFieldFlags.FIX_INTERNAL_EDGES)
  field.setTranslation(ground.xOf(left + across / 2) - origin[0], 0, ground.zOf(top + down / 2) - origin[2])
  return [field.setRotation({ x: 0, y: Math.SQRT1_2, z: 0, w: Math.SQRT1_2 })]
}
