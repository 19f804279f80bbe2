import type { World } from 'skerry/core'
import { bilinear } from '../lattice.ts'
import { gridOf, grow, intersect } from '../terrain/area.ts'
import type { Ground } from '../terrain/ground.ts'
import { createHeightfield, MAX_SAMPLES, MAX_SIDE } from '../terrain/heightfield.ts'
import { CHUNK, chunkArea, chunksOver, type SparseLayer } from '../terrain/sparse-layer.ts'
import { expectGround, Terrain } from '../terrain/terrain.ts'
import { reader } from '../terrain/voids.ts'

/**
 * Doubles the resolution of the terrain's heightfield, with its edits and paint. A new sample on an edge is the mean of
 * its two neighbours, and one in a cell's centre the mean of four. The history starts afresh.
 */
export function subdivide(world: World): void {
  const coarse = expectGround(world, 'subdivide')
  if (!coarse.finite)
    throw new Error('subdivide needs a heightfield, and this terrain is endless. Give its source a finer spacing.')
  const grid = gridOf(coarse.extent)
  const columns = 2 * grid.columns - 1
  const rows = 2 * grid.rows - 1
  if (columns * rows > MAX_SAMPLES)
    throw new Error(`Subdividing would give ${columns}x${rows} samples, and the limit is ${MAX_SIDE}x${MAX_SIDE}.`)
  const at = reader(coarse.readUnshaped(grid), grid.columns, grid.rows)
  const heights = new Float32Array(columns * rows)
  for (let row = 0, index = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) heights[index++] = bilinear(at, column / 2, row / 2)

  const source = createHeightfield({ columns, rows, heights, spacing: [coarse.spacing[0] / 2, coarse.spacing[1] / 2] })
  world.set(world.query(Terrain)[0], Terrain, { source })
  const fine = expectGround(world, 'subdivide')
  for (const [index, layer] of coarse.painted.entries()) doublePaint(layer, fine.painted[index], fine)
}

function doublePaint(from: SparseLayer, to: SparseLayer, { extent }: Ground): void {
  const at = (column: number, row: number): number => from.get(column, row) || 0
  for (const chunk of from.chunks.values()) {
    const { left, top, right, bottom } = chunkArea(chunk.x, chunk.z)
    const doubled = grow({ left: 2 * left, top: 2 * top, right: 2 * right, bottom: 2 * bottom }, 1)
    for (const [x, z] of chunksOver(intersect(doubled, extent)!)) {
      if (to.chunk(x, z)) continue
      const weight = (index: number): number =>
        bilinear(at, (x * CHUNK + (index % CHUNK)) / 2, (z * CHUNK + Math.floor(index / CHUNK)) / 2)
      const values = new Float32Array(CHUNK * CHUNK).map((_, index) => weight(index) || NaN)
      if (values.some(Boolean)) to.put(x, z, values)
    }
  }
}
