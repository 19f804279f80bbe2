import { ascii, placementOf, type File, type Grid } from '../decoded.ts'
import { readSamples } from './binary.ts'

/** Bytes in the three headers, by MIL-PRF-89020B. */
const HEADERS = 3428
/** Bytes before and after the heights of each column. */
const BEFORE = 8
const AFTER = 4
const VOID = -32_767
const SENTINEL = 0xaa

/** Columns from the west, each from the south, in whole metres with a sign bit. */
export function readDted({ bytes }: File): Grid {
  const start = ascii(bytes, 0, 256).indexOf('UHL1')
  const field = (at: number, length: number): string => ascii(bytes, start + at, start + at + length)
  const angle = (at: number): number =>
    (Number(field(at, 3)) + Number(field(at + 3, 2)) / 60 + Number(field(at + 5, 2)) / 3600) *
    (/[WS]/.test(field(at + 7, 1)) ? -1 : 1)
  const [columns, rows] = [47, 51].map((at) => Number(field(at, 4)))
  const columnStep = BEFORE + 2 * rows + AFTER
  const stored = readSamples(bytes, {
    columns,
    rows,
    type: 'uint16',
    isBigEndian: true,
    start: start + HEADERS + BEFORE,
    columnStep,
    rowStep: 2,
  })
  for (let column = 0; column < columns; column++)
    if (bytes[start + HEADERS + column * columnStep] !== SENTINEL)
      throw new Error(`its DTED column ${column} is damaged.`)
  const samples = stored.map(heightOf)
  const [width, height] = [20, 24].map((at) => Number(field(at, 4)) / 36_000)
  const placement = placementOf([angle(4) - width / 2, width, 0, angle(12) - height / 2, 0, height])
  if (!placement) throw new Error('its DTED header is damaged.')
  return { columns, rows, samples, placement, crs: 'EPSG:4326', noData: VOID }
}

/** Some makers write two's complement in place of a sign bit. No ground is 16 km deep, which tells the two apart. */
function heightOf(word: number): number {
  if (word < 0x8000) return word
  if (word === 0xffff) return VOID
  return word >= 0xc000 ? word - 0x10000 : 0x8000 - word
}
