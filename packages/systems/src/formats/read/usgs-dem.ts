// The US Geological Survey's text format: a header in fixed columns, then profiles from the west, each from the south.
import { ascii, expectSize, placementOf, type File, type Grid } from '../decoded.ts'
import { US_SURVEY_FOOT } from '../place/units.ts'

const VOID = -32_767
/** Bytes in a block. */
const BLOCK = 1024
/** Bytes in the header of the oldest files. */
const OLD_HEADER = 864
/** Its codes for units. */
const RADIANS = 0
const FEET = 1
const SECONDS = 3
/** Degrees or metres in each unit of place. Metres are the other one. */
const UNITS: Record<number, number> = { [RADIANS]: 180 / Math.PI, [FEET]: US_SURVEY_FOOT, [SECONDS]: 1 / 3600 }

const fortran = (text: string): number => Number(text.replace(/d/i, 'e'))

export function isUsgsDem(bytes: Uint8Array): boolean {
  return /^ {5}[0-3] {5}[12] {5}4$/.test(ascii(bytes, 528, 546))
}

interface Profile {
  x: number
  y: number
  heights: number[]
}

export function readUsgsDem({ bytes }: File): Grid {
  const field = (at: number, length: number): number => fortran(ascii(bytes, at, at + length))
  const [groundUnit, heightUnit, count] = [528, 534, 858].map((at) => field(at, 6))
  const [width, height, step] = [816, 828, 840].map((at) => field(at, 12))
  const profiles = readProfiles(bytes, headerEnd(bytes), count, step)

  const south = profiles.reduce((least, { y }) => Math.min(least, y), Infinity)
  const firstRow = ({ y }: Profile): number => Math.round((y - south) / height)
  const columns = profiles.length
  const rows = profiles.reduce((most, profile) => Math.max(most, firstRow(profile) + profile.heights.length), 0)
  expectSize(columns, rows)
  const samples = new Float32Array(columns * rows).fill(NaN)
  for (const [column, profile] of profiles.entries())
    for (const [row, value] of profile.heights.entries()) samples[(firstRow(profile) + row) * columns + column] = value
  const unit = UNITS[groundUnit] ?? 1
  const placement = placementOf(
    [profiles[0].x - width / 2, width, 0, south - height / 2, 0, height].map((value) => value * unit),
  )
  if (!placement) throw new Error('its USGS DEM header is damaged: it gives no cell size.')
  const crs =
    groundUnit === RADIANS || groundUnit === SECONDS ? 'EPSG:4326' : 'LOCAL_CS["UTM or State Plane",UNIT["metre",1]]'
  return { columns, rows, samples, placement, crs, heightUnit: heightUnit === FEET ? US_SURVEY_FOOT : undefined }
}

/** A header fills a block, unless it is of the oldest kind or a line's end cuts it short. */
function headerEnd(bytes: Uint8Array): number {
  if (/^ {5}1 {5}1 /.test(ascii(bytes, OLD_HEADER, OLD_HEADER + 13))) return OLD_HEADER
  const lineEnd = bytes.subarray(OLD_HEADER, BLOCK).indexOf(10)
  return lineEnd < 0 ? BLOCK : OLD_HEADER + lineEnd
}

/** Fields touch where they are full, as in 1234-32767, so each is found by its own form. */
function readProfiles(bytes: Uint8Array, start: number, count: number, step: number): Profile[] {
  const text = ascii(bytes, start, bytes.length)
  const number = /\s*([-+]?(?:\d*\.\d*(?:[de][-+]?\d{1,3})?|\d+))/iy
  const profiles: Profile[] = []
  const next = (): number => {
    const value = fortran(number.exec(text)?.[1] ?? '?')
    if (Number.isNaN(value))
      throw new Error(`its USGS DEM profile ${profiles.length + 1} of ${count} is cut off or damaged.`)
    return value
  }
  while (profiles.length < count) {
    const [, , length, , x, y, datum] = Array.from({ length: 9 }, next)
    const heights: number[] = []
    while (heights.length < length) {
      const value = next()
      heights.push(value === VOID ? NaN : datum + value * step)
    }
    profiles.push({ x, y, heights })
  }
  return profiles
}
