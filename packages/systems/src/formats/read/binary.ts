import { expectBytes, expectSize, viewOf } from '../decoded.ts'

const GETTERS = {
  int8: 'getInt8',
  uint8: 'getUint8',
  int16: 'getInt16',
  uint16: 'getUint16',
  int32: 'getInt32',
  uint32: 'getUint32',
  float32: 'getFloat32',
  float64: 'getFloat64',
} as const

export type NumberType = keyof typeof GETTERS

export const isNumberType = (name: string): name is NumberType => Object.hasOwn(GETTERS, name)
export const bytesIn = (type: NumberType): number => Number(/\d+/.exec(type)) / 8

/** Where a grid's numbers lie in a file. Steps are bytes, and default to rows that follow each other closely. */
export interface Storage {
  columns: number
  rows: number
  type: NumberType
  start: number
  isBigEndian?: boolean
  columnStep?: number
  rowStep?: number
}

/** Checks the size and the file's length before it takes memory. */
export function readSamples(
  bytes: Uint8Array,
  { columns, rows, type, start, isBigEndian, ...steps }: Storage,
): Float32Array {
  expectSize(columns, rows)
  const { columnStep = bytesIn(type), rowStep = columns * columnStep } = steps
  if (!(Math.min(columnStep, rowStep) > 0 && start >= 0)) throw new Error('its header is damaged.')
  expectBytes(bytes, start + (rows - 1) * rowStep + (columns - 1) * columnStep + bytesIn(type))
  const view = viewOf(bytes)
  const getter = GETTERS[type]
  const samples = new Float32Array(columns * rows)
  for (let row = 0, index = 0; row < rows; row++)
    for (let column = 0; column < columns; column++)
      samples[index++] = view[getter](start + row * rowStep + column * columnStep, !isBigEndian)
  return samples
}
