import type { Vector3 } from 'skerry/core'
import { TILE_CELLS } from './layout.ts'
import type { TileCache } from './tile-cache.ts'

/** After everything in view. */
const OUT_OF_VIEW = 1e9

/** Orders the tiles all round the eye, so that turning shows no coarse ground, and roots before they come into range. */
export function prefetchTiles(cache: TileCache, [x, y, z]: Readonly<Vector3>, range: number): void {
  const { ground, topLevel } = cache
  const column = ground.columnAt(x)
  const row = ground.rowAt(z)
  const altitude = (y - ground.surface(column, row)) / ground.spacing[0]
  for (let level = topLevel; level >= 0; level--) {
    const reach = level === topLevel ? (1.25 * range) / ground.spacing[0] : 0.75 * TILE_CELLS * 2 ** level
    if (level < topLevel && altitude > 2 * reach) return
    for (let spot = 0; spot < 9; spot++)
      cache.find(
        level,
        column + ((spot % 3) - 1) * reach,
        row + (Math.floor(spot / 3) - 1) * reach,
        OUT_OF_VIEW - level,
      )
  }
}
