// Where the points of a table start, and which of their fields hold x, y and z.
import { clamp } from 'skerry/core'
import { cellTidier } from './cells.ts'
import { columnsNamed, namesIn, type NamedColumns } from './column-names.ts'
import { FIELD, firstLines, linesOf, numberOf, splitterFor, type Splitter } from './text.ts'

export interface Layout {
  fieldsOf: Splitter
  firstLine: number
  /** Which fields hold x, y and z. */
  order: number[]
  /** What the header calls those, if it has names that are not known. */
  unknownNames?: string[]
}

/** Points may carry a colour or a class, but a row of a bare table is no point. */
const MOST_NUMBERS = 7
/** Lines within which a coordinate of any grid has repeated. */
const LONGEST_ROW = 100_000

/** Which fields are numbers. */
const numbersIn = (fields: string[]): number[] => [...fields.keys()].filter((at) => numberOf(fields[at]) !== undefined)

/** Undefined for a file that is no table of points. */
export function layoutOf(bytes: Uint8Array): Layout | undefined {
  const tidy = cellTidier(firstLines(bytes))
  const head = firstLines(bytes).map(tidy)
  const data = head.filter((line) => /\d/.test(line) && numbersIn(line.match(FIELD) ?? []).length >= 3)
  if (data.length === 0) return undefined
  // A title may hold numbers too, so the lines further down say what a point looks like. It may have a name or a remark.
  const typical = data.slice(data.length >> 1)
  const split = splitterFor(
    typical.map((line) => line.replace(FIELD, (field) => (/^[\d.+-]+$/.test(field) ? field : '0'))),
  )
  const point = split(typical[0])
  const numbers = numbersIn(point)
  const firstLine = head.findIndex((line) => numbers.every((at) => numberOf(split(line)[at] ?? '?') !== undefined))
  if (numbers.length < 3 || firstLine < 0) return undefined
  const fieldsOf: Splitter = (line) => split(tidy(line))
  const counts = (field: number): boolean => isCounter(bytes, firstLine, (line) => fieldsOf(line)[field])
  const measures = withoutCounters(numbers, counts)

  for (let heading = firstLine - 1; heading >= 0; heading--) {
    const named = fieldsUnder(head[heading], typical[0], point.length, measures)
    if (!named || !numbers.includes(named.east) || !numbers.includes(named.north)) continue
    const height = named.height ?? unnamedHeight(named, measures, counts)
    if (height === undefined || !numbers.includes(height))
      throw new Error(`its points have no heights under the header in line ${heading + 1}. Add a column named z.`)
    const order = [named.east, named.north, height]
    // Under column names, a line with a bad number is a point to report, and no title.
    const below = head.findIndex((line, at) => at > heading && numbersIn(split(line)).length >= 2)
    return { fieldsOf, firstLine: below, order }
  }
  if (numbers.length > MOST_NUMBERS) return undefined
  const order = measures.slice(0, 3)
  const above = namesIn(head.slice(0, firstLine).findLast((line) => /\p{L}/u.test(line)) ?? '')
  const unknownNames = above.length === point.length ? order.map((field) => above[field]) : undefined
  return { fieldsOf, firstLine, order, unknownNames }
}

/** The fields of a point that a header names, if it names both axes. */
function fieldsUnder(header: string, point: string, fields: number, measures: number[]): NamedColumns | undefined {
  const names = namesIn(header)
  const named = columnsNamed(names)
  if (!named) return undefined
  const { east, north, height } = named
  // pandas and R's write.csv leave the index's name empty.
  const emptyNames = emptyCellsBefore(header) - emptyCellsBefore(point)
  // R's write.table leaves it out, so that an axis falls on the index, or the numbers outlast the names.
  const missingNames = Math.max(measures[0] - Math.min(east, north), measures.at(-1)! + 1 - names.length)
  const unnamed = clamp(
    Math.max(emptyNames, Math.min(measures[0], missingNames)),
    0,
    Math.max(0, fields - names.length),
  )
  return { east: east + unnamed, north: north + unnamed, height: height === undefined ? height : height + unnamed }
}

/** The measure after the axes, or else one before them that is no index. */
function unnamedHeight(
  { east, north }: NamedColumns,
  measures: number[],
  counts: (field: number) => boolean,
): number | undefined {
  const others = measures.filter((field) => field !== east && field !== north)
  return others.find((field) => field > Math.max(east, north)) ?? others.find((field) => !counts(field))
}

function emptyCellsBefore(line: string): number {
  return /^[\s",;|]*/.exec(line)![0].replace(/[ "]/g, '').length
}

function withoutCounters(numbers: number[], counts: (field: number) => boolean): number[] {
  let first = 0
  while (numbers.length - first > 3 && counts(numbers[first])) first++
  return numbers.slice(first)
}

/** Whether a column holds whole numbers that never repeat, as an index does and no coordinate of a grid can. */
function isCounter(bytes: Uint8Array, firstLine: number, cellOf: (line: string) => string | undefined): boolean {
  const seen = new Set<number>()
  let lineNumber = 0
  for (const line of linesOf(bytes)) {
    lineNumber++
    const value = lineNumber > firstLine ? numberOf(cellOf(line) ?? '?') : undefined
    if (value === undefined) continue
    if (!Number.isInteger(value) || seen.has(value)) return false
    seen.add(value)
    if (seen.size > LONGEST_ROW) break
  }
  return true
}
