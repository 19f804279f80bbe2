import type { Vector2 } from 'skerry/core'
import type { Heightmap } from '../terrain/from-map.ts'
import { MAX_SAMPLES, MAX_SIDE } from '../terrain/heightfield.ts'
import type { Crs } from './place/spacing.ts'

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
  /** The files that lie beside it, by name: a world file, a .prj, an .aux.xml, a .hdr or a .msk. */
  sidecars?: Record<string, Uint8Array | ArrayBuffer>
  /** These three outrank the file. Its coordinate system, as `EPSG:2056`, well-known text or a PROJ string. */
  crs?: string
  /** Metres in one unit of height. A negative one turns depths into heights. */
  heightUnit?: number
  /** The value of its voids. With `false`, none is guessed. */
  noData?: number | false
}

export interface DecodedHeightmap extends Heightmap {
  /** What was guessed, or is odd, in words for the user. */
  warnings: string[]
  /** The name of its coordinate system, if it has one that is known. */
  crs?: string
  /** How many samples are voids. */
  voids?: number
}

/** A file on its way to a reader. */
export interface File {
  bytes: Uint8Array
  name: string
  /** The bytes of the file beside it that has this extension. */
  sidecar?(extension: string): Uint8Array | undefined
}

/** One of several files, which is unpacked only if it is wanted. */
export interface Entry {
  name: string
  size: number
  open(): Uint8Array
}

/** Where a grid lies, in its own coordinates: the outer corner of its first cell, and the steps to the next column and row. */
export interface Placement {
  corner: Vector2
  cell: Vector2
}

/** What a reader finds: the numbers as they are stored, and all that the file says of them. */
export interface Grid extends Omit<Heightmap, 'spacing'> {
  placement?: Placement
  crs?: Crs
  noData?: number
  /** A height is a number times the scale, plus the offset, in this unit. */
  scale?: number
  offset?: number
  unitName?: string
  /** Whether floats from 0 to 1 would be black to white. */
  mayBePicture?: boolean
}

/** From six numbers in GDAL's order: x, its steps along a row and down a column, and the same for y. */
export function placementOf([x, a, b, y, d, e]: number[], warnings?: string[]): Placement | undefined {
  const width = Math.hypot(a, d)
  const height = Math.hypot(b, e)
  if (!(width > 0 && height > 0 && Number.isFinite(x + y + width + height))) return undefined
  if (Math.abs(d) <= 1e-6 * width) return { corner: [x, y], cell: [a, e] }
  warnings?.push(
    `Its rows run at ${Math.round((Math.atan2(d, a) * 180) / Math.PI)} degrees to the east, and are shown as if they did not.`,
  )
  // Only a mirrored grid is turned over.
  return { corner: [x, y], cell: [width, height * Math.sign(a * e - b * d)] }
}

/** An image as stored, top row first, with one channel or with four. */
export interface Raster {
  width: number
  height: number
  data: Uint8Array | Uint16Array
  channels: 1 | 4
  fullScale: number
  /** Whether compression has changed its numbers. */
  isLossy?: boolean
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
