// Skerry's solids and ground as Rapier's colliders.
import type { ColliderDesc } from '@dimforge/rapier3d-deterministic-compat'
import { hashOf } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import type { Model } from '../meshes/model.ts'
import { hullOf } from '../solids/convex-hull.ts'
import { Solid } from '../solids/solid.ts'
import { trianglesIn } from '../solids/triangles.ts'
import type { Ground } from '../terrain/ground.ts'
import type { Rapier } from './rapier.ts'

/** Metres that a box has at least, since Rapier cannot weigh a flat one. */
const THINNEST = 1e-4
/** As many as a double holds exactly. */
const HASH_DIGITS = 13

function numberOf(value: unknown): number {
  return parseInt(hashOf(value).slice(0, HASH_DIGITS), 16)
}

const modelHashes = new WeakMap<Model, number>()

/** Numbers that are equal for solids of equal shape and layers, in any app. */
export function shapeDesign({ half, radius, model, scale, groups }: Solid): number[] {
  if (!model) return [groups, half[0], half[1], half[2], radius]
  if (!modelHashes.has(model))
    modelHashes.set(model, numberOf(model.parts.map((part) => [part.positions, part.indices])))
  return [groups, scale[0], scale[1], scale[2], modelHashes.get(model)!]
}

export function poseDesign({ centre, angles }: Solid): number[] {
  return [centre[0], centre[1], centre[2], angles.yaw, angles.pitch, angles.roll]
}

/** A solid's shape about its own centre and axes. A mesh is its hull. */
export function convexShape({ ColliderDesc }: Rapier, { half, radius, model, scale }: Solid): ColliderDesc {
  if (model) {
    const points = hullOf(model).points.flatMap((point) => vec3.multiply([0, 0, 0], point, scale) as Vector3)
    return ColliderDesc.convexHull(Float32Array.from(points))!
  }
  const [x, y, z] = half.map((metres) => Math.max(metres, THINNEST))
  if (radius <= 0) return ColliderDesc.cuboid(x, y, z)
  if (half[0] > 0 || half[2] > 0) return ColliderDesc.roundCuboid(x, y, z, radius)
  return half[1] > 0 ? ColliderDesc.capsule(y, radius) : ColliderDesc.ball(radius)
}

/** The triangles of a mesh that lie in a box, both in the mesh's own axes. Undefined if there are none. */
export function meshShape(rapier: Rapier, solid: Solid, ownBox: readonly number[]): ColliderDesc | undefined {
  const unturned = new Solid(solid.owner)
  unturned.model = solid.model
  vec3.copy(unturned.scale, solid.scale)
  const hasArea = ([a, b, c]: Vector3[]): boolean =>
    vec3.length(vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a))) > THINNEST ** 2
  const corners = trianglesIn(unturned, ownBox).filter(hasArea).flat()
  if (corners.length === 0) return undefined
  const flags = rapier.TriMeshFlags.FIX_INTERNAL_EDGES_TWO_SIDED
  return rapier.ColliderDesc.trimesh(Float32Array.from(corners.flat()), Uint32Array.from(corners.keys()), flags)
}

/** The ground's own triangles under a box, with numbers that are equal for equal ground. Undefined off the map. */
export function groundShape(
  rapier: Rapier,
  ground: Ground,
  box: readonly number[],
  origin: Vector3,
): { shape: ColliderDesc; design: number[] } | undefined {
  const { spacing } = ground
  const { left, top, right, bottom } = ground.areaUnder(box)
  const across = right - left
  const down = bottom - top
  if (across < 1 || down < 1) return undefined
  // Rapier splits its cells on the other diagonal, so its field is turned a quarter: its x runs north, and its z east.
  const heights = new Float32Array((across + 1) * (down + 1))
  let at = 0
  for (let row = bottom; row >= top; row--)
    for (let column = left; column <= right; column++) heights[at++] = ground.get(column, row) - origin[1]
  const size = { x: down * spacing[1], y: 1, z: across * spacing[0] }
  const x = ground.xOf(left + across / 2) - origin[0]
  const z = ground.zOf(top + down / 2) - origin[2]
  const shape = rapier.ColliderDesc.heightfield(across, down, heights, size, rapier.HeightFieldFlags.FIX_INTERNAL_EDGES)
  shape.setTranslation(x, 0, z).setRotation({ x: 0, y: Math.SQRT1_2, z: 0, w: Math.SQRT1_2 })
  return { shape, design: [x, z, size.x, size.z, numberOf(heights)] }
}
