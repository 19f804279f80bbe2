import { clamp, type World } from 'skerry/core'
import { first, Terrain } from 'skerry/systems'

/** Metres. Further than this, the coarsest tiles would have more samples across than 32 bits can count. */
const FURTHEST = 1e7

/** Metres to which endless ground is drawn. */
export function viewDistanceOf(world: World): number {
  return clamp((first(world, Terrain) ?? Terrain.defaults).viewDistance, 1, FURTHEST)
}
