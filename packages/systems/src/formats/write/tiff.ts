import type { Heightmap } from '../../terrain/from-map.ts'
import { concat } from '../bytes.ts'

const TYPES = new Map<unknown, number>([
  [Uint8Array, 2],
  [Uint16Array, 3],
  [Uint32Array, 4],
  [Float64Array, 12],
])

type Values = Uint8Array | Uint16Array | Uint32Array | Float64Array

const short = (...values: number[]): Uint16Array => Uint16Array.from(values)
const long = (...values: number[]): Uint32Array => Uint32Array.from(values)
const bytesOf = (values: ArrayBufferView): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength)

/** One plain strip of little-endian floats. With a spacing, it is a GeoTIFF in metres about the map's centre. */
export function encodeTiff({ columns, rows, samples, spacing }: Heightmap): Uint8Array<ArrayBuffer> {
  const place: [number, Values][] = spacing
    ? [
        [33_550, Float64Array.of(...spacing, 0)], // pixel scale
        [33_922, Float64Array.of(0, 0, 0, (-columns * spacing[0]) / 2, (rows * spacing[1]) / 2, 0)], // tie point
        [34_735, short(1, 1, 0, 3, 1024, 0, 1, 32_767, 1025, 0, 1, 1, 3076, 0, 1, 9001)], // local axes, in metres
      ]
    : []
  const tags: [number, Values][] = [
    [256, long(columns)],
    [257, long(rows)],
    [258, short(32)], // bits a sample
    [259, short(1)], // no compression
    [262, short(1)], // black is zero
    [273, long(8)], // where the strip starts
    [277, short(1)], // bands
    [278, long(rows)], // rows in the strip
    [279, long(samples.byteLength)],
    [339, short(3)], // floats
    ...place,
    [42_113, new TextEncoder().encode('nan\0')], // GDAL's void
  ]
  const directory = 8 + samples.byteLength
  const overflow: Uint8Array[] = []
  let free = directory + 2 + 12 * tags.length + 4
  const entries = tags.flatMap(([tag, values]) => {
    const fits = values.byteLength <= 4
    const field = fits ? concat([bytesOf(values), new Uint8Array(4 - values.byteLength)]) : long(free)
    if (!fits) {
      overflow.push(bytesOf(values))
      free += values.byteLength
    }
    return [short(tag, TYPES.get(values.constructor)!), long(values.length), field]
  })
  return concat(
    [short(0x4949, 42), long(directory), samples, short(tags.length), ...entries, long(0), ...overflow].map(bytesOf),
  )
}
