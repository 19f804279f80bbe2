import { depthLevel, type Ground } from '@skerry/systems/internal'
import { TILE_CELLS } from '../tiles/layout.ts'

/** Tiles along a light map's side. */
export const LIGHT_TILES = 4

/** The levels of the near light map, whose depths the waves feel, and of the far one, which holds all of a finite map. */
export function lightLevels(ground: Ground): number[] {
  const { right, bottom } = ground.extent
  const whole = Math.max(0, Math.ceil(Math.log2(Math.max(right, bottom) / (LIGHT_TILES * TILE_CELLS))))
  return [depthLevel(ground), ground.finite ? whole : depthLevel(ground) + 3]
}
