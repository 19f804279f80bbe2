import type { Heightmap } from '../terrain/from-map.ts'
import { MAX_SAMPLES, MAX_SIDE } from '../terrain/heightfield.ts'

export interface ReadOptions {
  /** The file's name. It goes into errors, places an SRTM tile, and tells formats that have no signature. */
  name?: string
  /** How a colour image holds heights. Without it, elevation tiles are detected, and others give their red channel. */
  encoding?: 'red' | 'terrain-rgb' | 'terrarium'
  /** For RAW files, which have no header. What is left out is inferred. */
  columns?: number
  rows?: number
  sampleType?: 'uint8' | 'uint16' | 'int16' | 'float32'
  byteOrder?: 'little' | 'big'
  rowOrder?: 'north-first' | 'south-first'
}

export interface DecodedHeightmap extends Heightmap {
  /** What was guessed, or is odd, in words for the user. */
  warnings: string[]
}

/** A file on its way to a reader. */
export interface File {
  bytes: Uint8Array
  name: string
  /** The text of a .prj that was in the same archive. */
  projection?: string
}

/** An image as stored, top row first, with one channel or with four. */
export interface Raster {
  width: number
  height: number
  data: Uint8Array | Uint16Array
  channels: 1 | 4
  fullScale: number
}

/** The largest map as doubles, or as text, with room to spare. */
export const MAX_BYTES = 2 ** 30

/** Call this before taking memory for what a header claims. */
export function expectSize(columns: number, rows: number): void {
  if (!(Number.isInteger(columns) && Number.isInteger(rows) && columns > 0 && rows > 0))
    throw new Error(`its size, ${columns}x${rows}, is not a size.`)
  if (columns * rows > MAX_SAMPLES)
    throw new Error(
      `at ${columns}x${rows} it is over the limit of ${MAX_SIDE}x${MAX_SIDE} samples. Crop it or scale it down.`,
    )
}

export function expectBytes(bytes: Uint8Array, needed: number): void {
  if (!(bytes.length >= needed))
    throw new Error(`it is cut off: it has ${bytes.length} bytes, and needs at least ${needed}.`)
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

export function ascii(bytes: Uint8Array, start: number, end: number): string {
  return new TextDecoder('latin1').decode(bytes.subarray(start, end))
}

/** For libraries that take a whole ArrayBuffer. It copies only if it must. */
export function bufferOf(bytes: Uint8Array): ArrayBuffer {
  return (bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer
}

export function flipRows(samples: Float32Array, columns: number): void {
  for (let top = 0, bottom = samples.length - columns; top < bottom; top += columns, bottom -= columns) {
    const row = samples.slice(top, top + columns)
    samples.copyWithin(top, bottom, bottom + columns).set(row, bottom)
  }
}
