import { expectNumber } from '@skerry/core/internal'
import type { Vector2, World } from 'skerry/core'
import { first } from '../first.ts'
import type { Picture } from '../picture.ts'
import { gridOf, type Grid } from '../terrain/area.ts'
import { layerWeights } from '../terrain/blend-map.ts'
import type { Heightmap } from '../terrain/from-map.ts'
import type { Ground } from '../terrain/ground.ts'
import { MAX_SIDE } from '../terrain/heightfield.ts'
import { TerrainMaterial } from '../terrain/material.ts'
import { expectGround } from '../terrain/terrain.ts'

/** Which square of endless ground to take. A heightfield is taken whole. */
export interface Excerpt {
  /** [x, z]. Defaults to the origin. */
  centre?: Vector2
  /** Along each side. Defaults to 1025. */
  samples?: number
}

function gridFor(ground: Ground, { centre = [0, 0], samples = 1025 }: Excerpt): Grid {
  if (ground.finite) return gridOf(ground.extent)
  expectNumber('samples', samples, 2, MAX_SIDE)
  const [left, top] = [ground.columnAt(centre[0]), ground.rowAt(centre[1])].map((middle) =>
    Math.round(middle - (samples - 1) / 2),
  )
  const grid = { left, top, columns: samples, rows: samples, stride: 1 }
  ground.expectHeld(grid, 'The excerpt')
  return grid
}

/** The terrain's heights in metres, edits included, for `writeHeightmap`. */
export function terrainHeightmap(world: World, excerpt: Excerpt = {}): Heightmap {
  const ground = expectGround(world, 'terrainHeightmap')
  const grid = gridFor(ground, excerpt)
  return { columns: grid.columns, rows: grid.rows, samples: ground.read(grid), spacing: [...ground.spacing] }
}

/** The blend map with what has been painted on it, a pixel to a sample, for `writePicture`. */
export function terrainBlendMap(world: World, excerpt: Excerpt = {}): Picture {
  const ground = expectGround(world, 'terrainBlendMap')
  const { left, top, columns, rows } = gridFor(ground, excerpt)
  const map = first(world, TerrainMaterial)?.blendMap
  const data = new Uint8ClampedArray(columns * rows * 4)
  for (let row = top, at = 0; row < top + rows; row++)
    for (let column = left; column < left + columns; column++, at += 4)
      if (map || ground.painted.some((paint) => paint.get(column, row)))
        data.set(
          layerWeights(ground, map, column, row).map((weight) => 255 * weight),
          at,
        )
  // An alpha of 255 throughout would be read back as no alpha.
  if (data.every((value, index) => index % 4 < 3 || value === 255)) data[3] = 254
  return { width: columns, height: rows, data }
}
