import { expectBytes, placementOf, viewOf, type File, type Grid } from '../decoded.ts'
import { FOOT, US_SURVEY_FOOT } from '../place/units.ts'
import { bytesIn, readSamples } from './binary.ts'

const HEADER = 256
/** By their codes. 0 is degrees. */
const UNITS = [undefined, 1, FOOT, US_SURVEY_FOOT]

/** The Virtual Terrain Project's .bt: columns from the west, each from the south. */
export function readBinaryTerrain({ bytes }: File): Grid {
  expectBytes(bytes, HEADER)
  const view = viewOf(bytes)
  const [columns, rows] = [10, 14].map((at) => view.getInt32(at, true))
  const [size, isFloat, units] = [18, 20, 22].map((at) => view.getInt16(at, true))
  const type = isFloat === 1 ? 'float32' : size === 4 ? 'int32' : 'int16'
  const samples = readSamples(bytes, {
    columns,
    rows,
    type,
    start: HEADER,
    columnStep: rows * bytesIn(type),
    rowStep: bytesIn(type),
  })
  const [west, east, south, north] = [28, 36, 44, 52].map((at) => view.getFloat64(at, true))
  const placement = placementOf([west, (east - west) / columns, 0, south, 0, (north - south) / rows])
  const crs = units === 0 ? 'EPSG:4326' : `LOCAL_CS["its own",UNIT["",${UNITS[units] ?? 1}]]`
  // Only version 1.3 has the metres in a unit of height, where 0 is 1.
  const unit = bytes[9] === '3'.charCodeAt(0) ? view.getFloat32(62, true) : 0
  return { columns, rows, samples, placement, crs, heightUnit: unit > 0 && unit < Infinity ? unit : undefined }
}
