import { expectSize, placementOf, type File, type Grid } from '../decoded.ts'
import { cellTidier } from './cells.ts'
import { expectNumberAt, FIELD, firstLines, linesOf, numberOf, splitterFor, type Splitter } from './text.ts'

const COLUMN_NAMES = [
  /^(x|e|east|easting|lon|long|lng|longitude)(?![a-z])/i,
  /^(y|n|north|northing|lat|latitude)(?![a-z])/i,
  /^(z|h|height|elev|elevation|alt|altitude|depth|value)(?![a-z])/i,
]

interface Layout {
  tidy(line: string): string
  split: Splitter
  firstLine: number
  /** Which fields hold x, y and z. */
  order: number[]
}

/** Which fields are numbers. */
const numbersIn = (fields: string[]): number[] => [...fields.keys()].filter((at) => numberOf(fields[at]) !== undefined)

/** Which fields of a line are named as x, y and z, with -1 for any that is not. */
function columnsNamedIn(line: string): number[] {
  const names = line.replace(/\(.*?\)|\[.*?\]|^\W+/g, '').match(FIELD) ?? []
  return COLUMN_NAMES.map((pattern) => names.findIndex((name) => pattern.test(name)))
}

function layoutOf(bytes: Uint8Array): Layout | undefined {
  const tidy = cellTidier(firstLines(bytes))
  const head = firstLines(bytes).map(tidy)
  const data = head.filter((line) => /\d/.test(line) && numbersIn(line.match(FIELD) ?? []).length >= 3)
  if (data.length === 0) return undefined
  // A title may hold numbers too, so the lines further down say what a point looks like. It may have a name or a remark.
  const typical = data.slice(data.length >> 1)
  const split = splitterFor(
    typical.map((line) => line.replace(FIELD, (field) => (/^[\d.+-]+$/.test(field) ? field : '0'))),
  )
  const numbers = numbersIn(split(typical[0]))
  const firstLine = head.findIndex((line) => numbers.every((at) => numberOf(split(line)[at] ?? '?') !== undefined))
  if (numbers.length < 3 || firstLine < 0) return undefined
  const isHeading = (line: string): boolean => columnsNamedIn(line).every((at) => numbers.includes(at))
  const heading = head.slice(0, firstLine).findLastIndex(isHeading)
  if (heading >= 0) {
    // Under column names, a line with a bad number is a point to report, and no title.
    const below = head.findIndex((line, at) => at > heading && numbersIn(split(line)).length >= 2)
    return { tidy, split, firstLine: below, order: columnsNamedIn(head[heading]) }
  }
  // Points may carry a colour or a class, but a row of a bare table is no point.
  return numbers.length <= 7 ? { tidy, split, firstLine, order: numbers.slice(0, 3) } : undefined
}

export function isXyz(bytes: Uint8Array): boolean {
  return layoutOf(bytes) !== undefined
}

/** Points on a regular grid, one to a line, in any order. Places with no point are voids. */
export function readXyz({ bytes }: File, warnings: string[]): Grid {
  const { tidy, split, firstLine, order } = layoutOf(bytes)!
  const xs: number[] = []
  const ys: number[] = []
  const heights: number[] = []
  let lineNumber = 0
  for (const line of linesOf(bytes)) {
    const fields = lineNumber++ < firstLine || line.startsWith('#') ? [] : split(tidy(line))
    if (fields.length === 0) continue
    if (fields.length <= Math.max(...order))
      throw new Error(`line ${lineNumber} has no x, y and z. The file may be cut off.`)
    const [x, y, z] = order.map((field) => expectNumberAt(fields[field], lineNumber))
    if (!Number.isFinite(x + y)) throw new Error(`line ${lineNumber} has no place.`)
    xs.push(x)
    ys.push(y)
    heights.push(z)
  }
  const [east, north] = [axisOf(xs), axisOf(ys)]
  const [columns, rows] = [east.count, north.count]
  if (columns < 2 || rows < 2 || columns * rows > 20 * heights.length)
    throw new Error(`its ${heights.length} points do not lie on a regular grid. Grid them first, as gdal_grid does.`)
  expectSize(columns, rows)
  const samples = new Float32Array(columns * rows).fill(NaN)
  let repeated = 0
  for (const [point, height] of heights.entries()) {
    const index = (rows - 1 - north.places.get(ys[point])!) * columns + east.places.get(xs[point])!
    if (!Number.isNaN(samples[index]) && samples[index] !== Math.fround(height)) repeated++
    samples[index] = height
  }
  if (repeated > 0) warnings.push(`${repeated} places have more than one height, and the last was used.`)
  const placement = placementOf([east.edge, east.step, 0, north.edge + rows * north.step, 0, -north.step])
  return { columns, rows, samples, placement }
}

/** Numbers the grid lines along one axis. It counts gap by gap, so rounded coordinates do not drift. */
function axisOf(values: number[]): { places: Map<number, number>; count: number; step: number; edge: number } {
  const lines = Float64Array.from(new Set(values)).sort()
  const [first, last] = [lines[0], lines[lines.length - 1]]
  const gaps = lines.subarray(1).map((line, index) => line - lines[index])
  const real = gaps.filter((gap) => gap > (last - first) * 1e-6).sort()
  const typical = real[(real.length - 1) >> 1]
  const places = new Map([[first, 0]])
  let place = 0
  for (const [index, gap] of gaps.entries()) {
    place += Math.round(gap / typical)
    places.set(lines[index + 1], place)
  }
  return { places, count: place + 1, step: (last - first) / place, edge: first - (last - first) / place / 2 }
}
