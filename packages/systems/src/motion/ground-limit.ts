import { vec3 } from 'gl-matrix'
import type { Vector3, World } from 'skerry/core'
import { groundHeight, groundNormal } from '../terrain/queries.ts'
import { groundOf } from '../terrain/terrain.ts'

/** Gives the metres from a point to a region, negative inside it, and writes the way out to `normal`. */
export type Region = (point: Readonly<Vector3>, normal: Vector3) => number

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
  let limit = { height: -Infinity, x, z }
  if (clearance === -Infinity) return limit
  for (const [dx, dz, lift] of clearance > 0 ? PROBES : PROBES.slice(0, 1)) {
    const probeX = x + dx * clearance
    const probeZ = z + dz * clearance
    const height = (groundHeight(world, probeX, probeZ) ?? -Infinity) + lift * clearance
    if (height > limit.height) limit = { height, x: probeX, z: probeZ }
  }
  return limit
}

/** Makes a function that gives the metres which a point can move at once, and not pass through a ridge. */
export function safeStep(world: World, clearance: number): (point: Readonly<Vector3>) => number {
  const ground = groundOf(world)
  if (!ground) return () => Infinity
  const halfCell = Math.min(...ground.spacing) / 2
  const summit = ground.bounds.range[1] + clearance
  return (point) => Math.max(halfCell, point[1] - summit)
}

export function groundRegion(world: World, clearance: number): Region {
  return (point, normal) => {
    const { height, x, z } = groundLimit(world, point[0], point[2], clearance)
    if (point[1] >= height) return Infinity
    vec3.copy(normal, groundNormal(world, x, z)!)
    return (point[1] - height) * normal[1]
  }
}
