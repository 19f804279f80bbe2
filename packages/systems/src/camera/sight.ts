import { vec3 } from 'gl-matrix'
import type { Entity, Vector3, World } from 'skerry/core'
import { groundLimit } from '../motion/ground-limit.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import { Walker } from '../motion/walk/walker.ts'
import { seaSurface } from '../sea/queries.ts'
import { rayToSolid } from '../solids/gaps.ts'
import { metBy } from '../solids/obstacles.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { boxAround } from '../solids/solid.ts'
import { raycastGround } from '../terrain/raycast.ts'

/** Metres that a camera keeps from what is in its way, so that its near plane does not cut into it. */
const MARGIN = 0.25
/** Metres above the ground and the sea at which one that trails or circles stays. */
export const HEADROOM = 1
/** Halvings in the search for where it would dip too low. They find that to a 4,096th of its distance. */
const HALVINGS = 12

/** How many times as deep as a diver its camera may go. */
const DIVING_ROOM = 6

/** The lowest that a camera may be at a place, this far clear of the ground and the sea. It follows a `target` that dives. */
export function lowestAt(world: World, x: number, z: number, clearance: number, target?: Entity): number {
  const dip = target !== undefined && world.has(target, Walker) ? DIVING_ROOM * world.store(Walker).depth[target] : 0
  const { height } = groundLimit(world, x, z, clearance)
  const sea = seaSurface(world)
  return height > sea.highest + clearance ? height : Math.max(height, sea.heightAt(x, z) + clearance - dip)
}

/** How far a camera can back away from a point on its target, up to `reach`, with nothing coming between them. */
export function clearDistance(
  world: World,
  target: Entity,
  origin: Vector3,
  direction: Vector3,
  reach: number,
): number {
  const placeAt = (distance: number): Vector3 => vec3.scaleAndAdd([0, 0, 0], origin, direction, distance) as Vector3
  let clear = Math.min(reach, raycastGround(world, origin, direction, reach)?.distance ?? reach)
  const mayHaveCargo = world.has(target, RigidBody)
  for (const solid of solidsOf(world).inReach(boxAround(origin, placeAt(clear), MARGIN), metBy(world, target))) {
    const isLoose = world.has(solid.owner, Walker) || (mayHaveCargo && world.has(solid.owner, RigidBody))
    if (solid.role === 'trigger' || isLoose) continue
    // The thicker solid is not met from inside itself, as when the target stands right against a wall.
    const [thick, bare] = [MARGIN, 0].map((margin) =>
      rayToSolid(solid, { origin, direction }, clear + MARGIN, [0, 0, 0], margin),
    )
    clear = Math.min(clear, thick, Math.max(bare - MARGIN, bare / 2))
  }
  const isTooLow = (distance: number): boolean => {
    const [x, y, z] = placeAt(distance)
    return y < lowestAt(world, x, z, MARGIN, target)
  }
  if (!isTooLow(clear)) return clear
  let near = 0
  for (let halving = 0; halving < HALVINGS; halving++)
    if (isTooLow((near + clear) / 2)) clear = (near + clear) / 2
    else near = (near + clear) / 2
  return near
}

/** Shares of the way back to its full distance that a camera makes up each second. It comes closer at once. */
const RETURN_RATE = 3

/** The share of its full distance that a camera is at in this tick. */
export function easedShare(last: number, allowed: number, delta: number): number {
  return Math.min(allowed, allowed + (last - allowed) * Math.exp(-RETURN_RATE * delta))
}
