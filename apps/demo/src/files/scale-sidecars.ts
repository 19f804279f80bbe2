// PNG and RAW files hold bare numbers. These are the sidecars from which Skerry and GDAL read their scale.
import type { Vector2 } from 'skerry/core'
import { integerRange, type WriteOptions } from 'skerry/formats'
import type { Heightmap } from 'skerry/systems'

type BareFormat = 'png' | 'r16' | 'r32'

export const isBare = (format: WriteOptions['format']): format is BareFormat => format !== 'tiff' && format !== 'glb'

const WHITE = 65_535
/** ENVI's codes for 16-bit unsigned integers and for floats. */
const ENVI_TYPES = { r16: 12, r32: 4 }

/** The heights of black and white. The highest sample stays one step short of white, which readers may take for a void. */
export function greyRange(map: Heightmap): Vector2 {
  const [low, high] = integerRange(map)
  return [low, low + ((high - low || 1) * WHITE) / (WHITE - 1)]
}

/** The text of each sidecar of the file `name`, by its own name. */
export function scaleSidecars(name: string, map: Heightmap, format: BareFormat): Record<string, string> {
  const sidecars = { [`${name}.aux.xml`]: auxiliary(map, format) }
  if (format !== 'png') sidecars[`${name}.hdr`] = enviHeader(map, ENVI_TYPES[format])
  return sidecars
}

function auxiliary(map: Heightmap, format: BareFormat): string {
  const [east, south] = map.spacing!
  const [black, white] = greyRange(map)
  const greys = `<Offset>${black}</Offset><Scale>${(white - black) / WHITE}</Scale>`
  return `<PAMDataset>
  <GeoTransform>0, ${east}, 0, ${map.rows * south}, 0, ${-south}</GeoTransform>
  <PAMRasterBand band="1">${format === 'r32' ? '' : greys}<UnitType>m</UnitType></PAMRasterBand>
</PAMDataset>
`
}

function enviHeader({ columns, rows }: Heightmap, type: number): string {
  return `ENVI
samples = ${columns}
lines = ${rows}
bands = 1
header offset = 0
data type = ${type}
interleave = bsq
byte order = 0
`
}
