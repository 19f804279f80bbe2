// Golden Software's three grids. Each gives the places of its outermost samples, and its south row first.
import { ascii, expectBytes, expectSize, placementOf, viewOf, type File, type Grid } from '../decoded.ts'
import { readSamples } from './binary.ts'
import { expectNumberAt, firstLines, linesOf, splitterFor } from './text.ts'

/** A blank is 1.70141e38, which is a void in any format. */
function gridOf(columns: number, rows: number, samples: Float32Array, [west, east, south, north]: number[]): Grid {
  const width = (east - west) / (columns - 1)
  const height = (north - south) / (rows - 1)
  const placement = placementOf([west - width / 2, width, 0, south - height / 2, 0, height])
  if (!placement) throw new Error('its Surfer header is damaged: it gives no cell size.')
  return { columns, rows, samples, placement }
}

export function readSurfer6({ bytes }: File): Grid {
  expectBytes(bytes, 56)
  const view = viewOf(bytes)
  const [columns, rows] = [4, 6].map((at) => view.getInt16(at, true))
  const samples = readSamples(bytes, { columns, rows, type: 'float32', start: 56 })
  return gridOf(
    columns,
    rows,
    samples,
    [8, 16, 24, 32].map((at) => view.getFloat64(at, true)),
  )
}

export function readSurfer7({ bytes }: File): Grid {
  const view = viewOf(bytes)
  const sectionOf = (name: string): number => {
    for (let at = 0; ; at += 8 + view.getUint32(at + 4, true)) {
      expectBytes(bytes, at + 8)
      if (ascii(bytes, at, at + 4) === name) return at + 8
    }
  }
  const header = sectionOf('GRID')
  const start = sectionOf('DATA')
  const [rows, columns] = [0, 4].map((at) => view.getInt32(header + at, true))
  const [west, south, width, height, , , , blank] = [0, 1, 2, 3, 4, 5, 6, 7].map((at) =>
    view.getFloat64(header + 8 + 8 * at, true),
  )
  const samples = readSamples(bytes, { columns, rows, type: 'float64', start })
  return {
    ...gridOf(columns, rows, samples, [west, west + (columns - 1) * width, south, south + (rows - 1) * height]),
    noData: blank,
  }
}

/** Numbers before the heights: the size, and the ranges of x, y and z. */
const HEADER = 8

export function readSurferText({ bytes }: File): Grid {
  const split = splitterFor(firstLines(bytes).slice(1))
  const header: number[] = []
  let samples = new Float32Array()
  let count = 0
  let lineNumber = 0
  for (const line of linesOf(bytes)) {
    lineNumber++
    for (const field of line.startsWith('#') ? [] : split(line.replace('DSAA', ''))) {
      const value = expectNumberAt(field, lineNumber)
      if (header.length === HEADER) {
        samples[count++] = value
        continue
      }
      header.push(value)
      if (header.length < HEADER) continue
      expectSize(header[0], header[1])
      expectBytes(bytes, header[0] * header[1])
      samples = new Float32Array(header[0] * header[1])
    }
  }
  if (count === 0 || count !== samples.length)
    throw new Error(`it has ${count} values, and its header says ${header[0]}x${header[1]}. It may be cut off.`)
  return gridOf(header[0], header[1], samples, header.slice(2))
}
