import { expectSize, placementOf, type File, type Grid } from '../decoded.ts'
import { expectNumberAt, linesOf } from './text.ts'
import { layoutOf } from './xyz-layout.ts'

export function isXyz(bytes: Uint8Array): boolean {
  return layoutOf(bytes) !== undefined
}

/** Points on a regular grid, one to a line, in any order. Places with no point are voids. */
export function readXyz({ bytes }: File, warnings: string[]): Grid {
  const { fieldsOf, firstLine, order, unknownNames } = layoutOf(bytes)!
  if (unknownNames) {
    const [x, y, z] = unknownNames.map((name) => `"${name.slice(0, 20)}"`)
    warnings.push(
      `Its columns ${x}, ${y} and ${z} were taken as east, north and height. Name them x, y and z to choose.`,
    )
  }
  const xs: number[] = []
  const ys: number[] = []
  const heights: number[] = []
  let lineNumber = 0
  for (const line of linesOf(bytes)) {
    lineNumber++
    const fields = lineNumber <= firstLine || line.startsWith('#') ? [] : fieldsOf(line)
    if (fields.length === 0) continue
    if (fields.length <= Math.max(...order))
      throw new Error(`line ${lineNumber} has no x, y and z. The file may be cut off.`)
    const [x, y, z] = order.map((field) => expectNumberAt(fields[field], lineNumber))
    if (!Number.isFinite(x + y)) throw new Error(`line ${lineNumber} has no place.`)
    xs.push(x)
    ys.push(y)
    heights.push(z)
  }
  const east = axisOf(xs)
  const north = axisOf(ys)
  const columns = east.count
  const rows = north.count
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
  const first = lines[0]
  const last = lines[lines.length - 1]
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
