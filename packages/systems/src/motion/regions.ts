import { vec3 } from 'gl-matrix'
import { defineComponent, Interpolated, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { groundHeight, groundNormal } from '../terrain/queries.ts'

const actedOnBy = ['ForbiddenRegionSystem']

/** Has ForbiddenRegionSystem hold this entity. Distances are metres, and -Infinity lets it into the sea or the ground. */
export const Clearance = defineComponent(
  'Clearance',
  { aboveSea: 1, aboveGround: 0.2, /** From boxes and spheres. */ radius: 0.2 },
  { requires: [Interpolated], actedOnBy },
)

/** A box to keep out of, centred on its Transform and turned by its yaw. */
export const ForbiddenBox = defineComponent('ForbiddenBox', { size: [1, 1, 1] }, { requires: [Transform], actedOnBy })

export const ForbiddenSphere = defineComponent('ForbiddenSphere', { radius: 1 }, { requires: [Transform], actedOnBy })

/** A box to stay inside. */
export const WorldBounds = defineComponent(
  'WorldBounds',
  {
    min: [-Infinity, -Infinity, -Infinity],
    max: [Infinity, Infinity, Infinity],
  },
  { actedOnBy },
)

/** Gives the metres from a point to a region, negative inside it, and writes the way out to `normal`. */
export type Region = (point: Readonly<Vector3>, normal: Vector3) => number

/** A box or a sphere, with the heights of its middle and its top. */
export interface Solid {
  owner: Entity
  region: Region
  middle: number
  top: number
}

export function solidsOf(world: World): Solid[] {
  const solids: Solid[] = []
  for (const owner of world.query(ForbiddenSphere, Transform)) {
    const { position, scale } = world.get(owner, Transform)
    const radius = world.get(owner, ForbiddenSphere).radius * scale
    solids.push({ owner, region: sphere(position, radius), middle: position[1], top: position[1] + radius })
  }
  for (const owner of world.query(ForbiddenBox, Transform)) {
    const { position, yaw, scale } = world.get(owner, Transform)
    const half = world.get(owner, ForbiddenBox).size.map((metres) => (metres * scale) / 2)
    solids.push({ owner, region: box(position, yaw, half), middle: position[1], top: position[1] + half[1] })
  }
  return solids
}

function sphere(centre: Vector3, radius: number): Region {
  return (point, normal) => {
    const distance = vec3.length(vec3.subtract(normal, point, centre))
    if (distance === 0) normal[1] = 1
    vec3.normalize(normal, normal)
    return distance - radius
  }
}

const ORIGIN: Vector3 = [0, 0, 0]

function box(centre: Vector3, yaw: number, half: number[]): Region {
  return (point, normal) => {
    const local = vec3.rotateY(normal, vec3.subtract(normal, point, centre), ORIGIN, -yaw)
    const gaps = half.map((reach, axis) => Math.abs(local[axis]) - reach)
    const gap = Math.max(...gaps)
    const axis = gaps.indexOf(gap)
    const side = Math.sign(local[axis]) || 1
    normal.fill(0)[axis] = side
    vec3.rotateY(normal, normal, ORIGIN, yaw)
    return gap
  }
}

/** [x, z, lift] as shares of the clearance: the point itself, and a ring that keeps a camera's near plane off a cliff. */
const PROBES = [
  [0, 0, 1],
  ...Array.from({ length: 8 }, (_, index) => [
    Math.cos((index * Math.PI) / 4) * 0.75,
    Math.sin((index * Math.PI) / 4) * 0.75,
    0.25,
  ]),
]

/** The lowest height that keeps clear of the ground at (x, z), and where the ground that sets it is. */
export function groundLimit(
  world: World,
  x: number,
  z: number,
  clearance: number,
): { height: number; x: number; z: number } {
  const limit = { height: -Infinity, x, z }
  if (clearance === -Infinity) return limit
  for (const [dx, dz, lift] of clearance > 0 ? PROBES : PROBES.slice(0, 1)) {
    const [probeX, probeZ] = [x + dx * clearance, z + dz * clearance]
    const height = (groundHeight(world, probeX, probeZ) ?? -Infinity) + lift * clearance
    if (height > limit.height) Object.assign(limit, { height, x: probeX, z: probeZ })
  }
  return limit
}

export function groundRegion(world: World, clearance: number): Region {
  return (point, normal) => {
    const { height, x, z } = groundLimit(world, point[0], point[2], clearance)
    if (point[1] >= height) return Infinity
    vec3.copy(normal, groundNormal(world, x, z)!)
    return (point[1] - height) * normal[1]
  }
}
