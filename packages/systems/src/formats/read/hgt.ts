import type { Heightmap } from '../../terrain/from-map.ts'
import { expectSize, viewOf, type File } from '../decoded.ts'
import { degreesToMetres } from '../geography.ts'

export const TILE_NAME = /([NS])(\d\d)[EW]\d{3}/i

/** An SRTM tile: one degree each way of big-endian 16-bit metres, named after its south-west corner. */
export function readHgt({ bytes, name }: File, warnings: string[]): Heightmap {
  // Tiles far from the equator can be half as wide.
  const [columns, rows] =
    bytes.length === 2 * 1801 * 3601 ? [1801, 3601] : [Math.sqrt(bytes.length / 2), Math.sqrt(bytes.length / 2)]
  if (!Number.isInteger(columns) || columns < 2)
    throw new Error(`an SRTM tile is a square of 2-byte samples, and ${bytes.length} bytes are not. It may be cut off.`)
  expectSize(columns, rows)
  const view = viewOf(bytes)
  const samples = new Float32Array(columns * rows)
  for (let index = 0; index < samples.length; index++) samples[index] = view.getInt16(2 * index)
  const [, side, degrees] = TILE_NAME.exec(name) ?? []
  if (!side)
    warnings.push('The name does not place the tile, as N44W072.hgt does, so its width is that at the equator.')
  const latitude = side ? (side.toUpperCase() === 'S' ? -1 : 1) * Number(degrees) + 0.5 : 0
  return { columns, rows, samples, spacing: degreesToMetres([1 / (columns - 1), 1 / (rows - 1)], latitude) }
}
