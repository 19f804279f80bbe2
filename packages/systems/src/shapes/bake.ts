// Writes the heights that shapes give into a ground's `shaped` layer, so that a query costs no more than one of sculpted ground.
import { squareKey } from '../lattice.ts'
import { intersect, union, type Area } from '../terrain/area.ts'
import type { Ground } from '../terrain/ground.ts'
import type { Rectangle } from '../terrain/shapes.ts'
import { CHUNK, chunkArea, chunksOver } from '../terrain/sparse-layer.ts'
import type { LaidShape } from './shape.ts'
import type { SquareIndex } from './square-index.ts'

export function bakeShapes(ground: Ground, shapes: SquareIndex<LaidShape>, changes: readonly Rectangle[]): void {
  const parts = new Map<number, { x: number; z: number; area: Area }>()
  for (const change of changes) {
    const area = intersect(ground.areaOver(change), ground.extent)
    if (!area) continue
    for (const [x, z] of chunksOver(area)) {
      const part = intersect(area, chunkArea(x, z))!
      parts.set(squareKey(x, z), { x, z, area: union(parts.get(squareKey(x, z))?.area ?? part, part) })
    }
  }
  for (const { x, z, area } of parts.values()) {
    bakeChunk(ground, shapes, x, z, area)
    ground.edits.add(area)
  }
}

function bakeChunk(ground: Ground, shapes: SquareIndex<LaidShape>, chunkX: number, chunkZ: number, area: Area): void {
  const values = ground.shaped.writable(chunkX, chunkZ)
  for (let row = area.top; row <= area.bottom; row++)
    for (let column = area.left; column <= area.right; column++)
      values[(row - chunkZ * CHUNK) * CHUNK + column - chunkX * CHUNK] = shapedHeight(ground, shapes, column, row)
  if (values.every(Number.isNaN)) ground.shaped.put(chunkX, chunkZ, undefined)
}

/** NaN where they leave the ground as it is. */
function shapedHeight(ground: Ground, shapes: SquareIndex<LaidShape>, column: number, row: number): number {
  const x = ground.xOf(column)
  const z = ground.zOf(row)
  const near = shapes.at(x, z)
  if (near.length === 0 || !ground.covers(column, row)) return NaN
  const bare = ground.unshaped(column, row)
  let height = bare
  for (const shape of near) height = shape.heightAt(x, z, height)
  return height === bare ? NaN : height
}
