import type { Vector2, Vector3, World } from 'skerry/core'
import { groundOf } from './terrain.ts'

/** Metres, on the finest triangles that are drawn. Undefined off the map. */
export function groundHeight(world: World, x: number, z: number): number | undefined {
  return groundOf(world)?.heightAt(x, z)
}

/** The unit normal of the triangle at a point. Undefined off the map. */
export function groundNormal(world: World, x: number, z: number): Vector3 | undefined {
  const ground = groundOf(world)
  if (!ground?.covers(ground.columnAt(x), ground.rowAt(z))) return undefined
  return ground.surfaceNormal(ground.columnAt(x), ground.rowAt(z))
}

/** The lowest and highest ground, edits included. For endless ground these are limits, which it may never reach. */
export function groundRange(world: World): Vector2 | undefined {
  const range = groundOf(world)?.bounds.range
  return range && [...range]
}
