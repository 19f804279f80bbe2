import type { Ground } from '../ground.ts'
import { TILE_CELLS } from '../tiles/tile-data.ts'

/** Tiles along a light map's side. */
export const LIGHT_TILES = 4
/** Metres between the near light map's samples, where the ground is as fine as that. */
const NEAR_SPACING = 8

/** The level at which one light map holds the whole of a finite map. */
function wholeLevel({ extent }: Ground): number {
  return Math.max(0, Math.ceil(Math.log2(Math.max(extent.right, extent.bottom) / (LIGHT_TILES * TILE_CELLS))))
}

export function nearLightLevel(ground: Ground): number {
  return Math.min(wholeLevel(ground), Math.max(0, Math.round(Math.log2(NEAR_SPACING / ground.spacing[0]))))
}

export function farLightLevel(ground: Ground): number {
  return ground.finite ? wholeLevel(ground) : nearLightLevel(ground) + 3
}
