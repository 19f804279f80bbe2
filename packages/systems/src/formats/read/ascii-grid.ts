import { expectSize, placementOf, type File, type Grid } from '../decoded.ts'
import { expectNumberAt, firstLines, linesOf, splitterFor } from './text.ts'

const HEADER_LINE =
  /^[\s"]*(ncols|nrows|[xy]llcorner|[xy]llcent(?:er|re)|cellsize|d[xy]|nodata(?:_value)?)[\s",;:=|]+([^\s";|]*[^\s",;|])/i

export function isAsciiGrid(bytes: Uint8Array): boolean {
  return firstLines(bytes).some((line) => /^n(cols|rows)$/i.test(HEADER_LINE.exec(line)?.[1] ?? ''))
}

/** Esri's ASCII grid: a header of names and values, then every height, north row first, in lines of any length. */
export function readAsciiGrid({ bytes }: File): Grid {
  const head = firstLines(bytes)
  const header: Record<string, number> = {}
  let headerEnd = 0
  let inset = 0
  for (const [index, line] of head.entries()) {
    const [, name, value] = HEADER_LINE.exec(line) ?? []
    if (!name) continue
    header[name.toLowerCase().replace(/(corner|cent..|_value)$/, '')] = expectNumberAt(
      value.replace(',', '.'),
      index + 1,
    )
    if (/cent/i.test(name)) inset = 0.5
    headerEnd = index + 1
  }
  const { ncols: columns, nrows: rows, xll = 0, yll = 0, cellsize, dx = cellsize, dy = cellsize, nodata } = header
  if (columns === undefined || rows === undefined) throw new Error('its header lacks ncols or nrows.')
  expectSize(columns, rows)
  if (bytes.length < columns * rows)
    throw new Error(`it is cut off: ${bytes.length} bytes cannot hold ${columns}x${rows} values.`)

  const split = splitterFor(head.slice(headerEnd).filter((line) => !line.startsWith('#')))
  const samples = new Float32Array(columns * rows)
  let count = 0
  let lineNumber = 0
  for (const line of linesOf(bytes)) {
    if (++lineNumber <= headerEnd || line.startsWith('#')) continue
    for (const field of split(line)) {
      const value = expectNumberAt(field, lineNumber)
      samples[count++] = value === nodata ? NaN : value
    }
  }
  if (count !== samples.length)
    throw new Error(
      `it has ${count} values, and its header says ${columns}x${rows}.${count < samples.length ? ' It is cut off.' : ''}`,
    )
  return {
    columns,
    rows,
    samples,
    placement: placementOf([xll - inset * dx, dx, 0, yll + (rows - inset) * dy, 0, -dy]),
  }
}
