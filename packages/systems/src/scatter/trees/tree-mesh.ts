import { vec3 } from 'gl-matrix'
import { clamp, mix, smoothstep, type Vector2, type Vector3 } from 'skerry/core'
import type { ModelPart } from '../../meshes/model.ts'
import { jointAt, unit, type Branch, type Skeleton, type Spray } from './skeleton.ts'
import { barkU, SPRAY_OUTLINE, sprayUv } from './texture.ts'

export interface Detail {
  /** By order: the sides and the segments of a branch. Later orders are left out. */
  tubes: Vector2[]
  /** One spray in this many is kept, and made larger to stand for the rest. */
  thinning: number
}

/** Metres up the trunk of the rings that shape its roots. The lowest keeps it in the ground on a slope. */
const ROOT_RINGS = [-1.2, -0.15, 0.12, 0.45]
const ROOTS = 5
/** A branch with a radius of fewer metres than this needs only three sides, and from afar none. */
const THIN = 0.07
/** Metres along a branch in which the bark repeats. */
const BARK_REPEAT = 3.2

interface Vertex {
  position: Vector3
  normal: Vector3
  uv: Vector2
  colour: Vector3
  leafiness: number
}

/** The ellipsoid that the leaves fill. */
interface Crown {
  centre: Vector3
  radii: Vector3
}

export function treeMesh({ branches, sprays }: Skeleton, { tubes, thinning }: Detail): ModelPart {
  const vertices: Vertex[] = []
  const indices: number[] = []
  const crown = crownOf(sprays)
  for (const branch of branches) if (tubes[branch.order]) addTube(vertices, indices, branch, tubes[branch.order], crown)
  for (const [index, spray] of sprays.entries())
    if (index % thinning === 0) addSpray(vertices, indices, spray, thinning ** 0.38, crown)
  const column = (size: number, of: (vertex: Vertex) => number[]): Float32Array => {
    const values = new Float32Array(size * vertices.length)
    for (const [index, vertex] of vertices.entries()) values.set(of(vertex), size * index)
    return values
  }
  return {
    positions: column(3, ({ position }) => position),
    normals: column(3, ({ normal }) => normal),
    colours: column(3, ({ colour }) => colour),
    uvs: column(2, ({ uv }) => uv),
    leafiness: column(1, ({ leafiness }) => [leafiness]),
    indices: Uint32Array.from(indices),
    doubleSided: true,
  }
}

function crownOf(sprays: Spray[]): Crown {
  const [low, high] = [vec3.min, vec3.max].map((keep) =>
    sprays.reduce((kept, { root }) => keep(kept, kept, root) as Vector3, [...sprays[0].root] as Vector3),
  )
  return {
    centre: vec3.lerp([0, 0, 0], low, high, 0.45) as Vector3,
    radii: high.map((end, axis) => (end - low[axis] + sprays[0].size) / 2) as Vector3,
  }
}

/** From the crown's centre, in its radii. */
function inCrown({ centre, radii }: Crown, point: Vector3): Vector3 {
  return point.map((value, axis) => (value - centre[axis]) / radii[axis]) as Vector3
}

/** Less of the sky reaches the inside of a crown. */
const openness = (place: Vector3): number => mix(0.45, 1.15, smoothstep(0.2, 1, vec3.length(place) + 0.2 * place[1]))

function addTube(
  vertices: Vertex[],
  indices: number[],
  branch: Branch,
  [mostSides, segments]: Vector2,
  crown: Crown,
): void {
  const { radius: girth } = branch.joints[0]
  const isThin = girth < THIN
  if (isThin && mostSides <= 3 && branch.order === 1) return
  const [sides, steps] = isThin ? [3, Math.min(segments, 2)] : [mostSides, segments]
  const hasRoots = branch.order === 0 && !isThin
  const metres = Array.from({ length: steps + 1 }, (_, step) => (branch.length * step) / steps)
  if (hasRoots) metres.splice(0, 1, ...ROOT_RINGS)
  let side: Vector3 = [0.8, 0.1, 0.6]
  for (const [ring, along] of metres.entries()) {
    const { position, direction, radius } = jointAt(branch, along / branch.length)
    // Each ring's axes are the last one's, bent as little as can be, so that the tube does not twist.
    side = unit(vec3.scaleAndAdd(side, side, direction, -vec3.dot(side, direction)))
    const other = vec3.cross([0, 0, 0], direction, side)
    const flare = hasRoots ? Math.min(2, Math.exp(-along / 0.3)) : 0
    for (let corner = 0; corner <= sides; corner++) {
      const angle = (2 * Math.PI * corner) / sides
      const out = side.map((value, axis) => value * Math.cos(angle) + other[axis] * Math.sin(angle)) as Vector3
      const root = sides >= 2 * ROOTS ? (0.5 + 0.5 * Math.cos(ROOTS * angle)) * (1 + 0.4 * Math.sin(2 * angle)) : 0.4
      const point = vec3.scaleAndAdd([0, 0, 0], position, out, radius * (1 + flare * (0.2 + 0.9 * root))) as Vector3
      // Moss and damp darken the foot, most of all between the roots.
      const light = Math.min(1, openness(inCrown(crown, point)) + 0.15)
      const damp = clamp(flare * (1.1 - 0.6 * root))
      const here = vertices.length
      vertices.push({
        position: point,
        normal: unit(vec3.scaleAndAdd(out, out, direction, 0.7 * flare * root)),
        uv: [barkU(corner / sides), along / BARK_REPEAT],
        colour: [light * (1 - 0.55 * damp), light * (1 - 0.35 * damp), light * (1 - 0.7 * damp)],
        leafiness: 0,
      })
      const below = here - sides - 1
      if (ring > 0 && corner > 0) indices.push(below - 1, below, here, below - 1, here, here - 1)
    }
  }
}

function addSpray(vertices: Vertex[], indices: number[], spray: Spray, growth: number, crown: Crown): void {
  const { root, along, across, tone } = spray
  const size = spray.size * growth
  const first = vertices.length
  const face = vec3.cross([0, 0, 0], across, along)
  const outward = inCrown(crown, root)
  if (vec3.dot(face, outward) + face[1] < 0) vec3.negate(face, face)
  // One that has grown does so about its middle, so that the crown keeps its size.
  const start = (1 - growth) / (2 * growth)
  for (const corner of SPRAY_OUTLINE) {
    const [x, y] = corner
    const droop = 0.7 * x * x + 0.12 * y * y
    const position = root.map(
      (from, axis) => from + size * (x * across[axis] + (start + y) * along[axis] - droop * face[axis]),
    ) as Vector3
    const place = inCrown(crown, position)
    // Leaves are lit mostly as the crown is, which hides the cards.
    const normal = unit(
      place.map((out, axis) => out + 0.55 * (face[axis] + 1.5 * x * across[axis]) + (axis === 1 ? 0.4 : 0)),
    )
    const light = openness(place) * mix(0.8, 1.15, tone)
    const colour: Vector3 = [light * mix(0.85, 1.2, tone), light, light]
    vertices.push({ position, normal, uv: sprayUv(corner), colour, leafiness: mix(0.5, 1, y) })
  }
  for (let corner = 2; corner < SPRAY_OUTLINE.length; corner++) indices.push(first, first + corner - 1, first + corner)
}
