import { placementOf, type File, type Grid } from '../decoded.ts'
import { readSamples } from './binary.ts'

export const TILE_NAME = /([NS])(\d\d)_?([EW])(\d{3})/i

/** An SRTM tile: one degree each way of big-endian 16-bit metres, named after its south-west corner. */
export function readHgt({ bytes, name }: File, warnings: string[]): Grid {
  // Tiles far from the equator can be half as wide.
  const [columns, rows] =
    bytes.length === 2 * 1801 * 3601 ? [1801, 3601] : [Math.sqrt(bytes.length / 2), Math.sqrt(bytes.length / 2)]
  if (!Number.isInteger(columns) || columns < 2)
    throw new Error(`an SRTM tile is a square of 2-byte samples, and ${bytes.length} bytes are not. It may be cut off.`)
  const samples = readSamples(bytes, { columns, rows, type: 'int16', isBigEndian: true, start: 0 })
  const [, side, north = 0, half, east = 0] = TILE_NAME.exec(name) ?? []
  if (!side)
    warnings.push('The name does not place the tile, as N44W072.hgt does, so its width is that at the equator.')
  const lon = Number(east) * (/w/i.test(half) ? -1 : 1)
  const lat = Number(north) * (/s/i.test(side) ? -1 : 1)
  const width = 1 / (columns - 1)
  const height = 1 / (rows - 1)
  const placement = placementOf([lon - width / 2, width, 0, lat + 1 + height / 2, 0, -height])
  return { columns, rows, samples, placement, crs: 'EPSG:4326' }
}
