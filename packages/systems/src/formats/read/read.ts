import { expectOneOf, messageOf } from '@skerry/core/internal'
import type { Picture } from '../../picture.ts'
import type { Heightmap } from '../../terrain/from-map.ts'
import { ascii, type DecodedHeightmap, type File, type ReadOptions } from '../decoded.ts'
import { isAsciiGrid, readAsciiGrid } from './ascii-grid.ts'
import { readHgt, TILE_NAME } from './hgt.ts'
import { ENCODINGS, imageHeights } from './image-heights.ts'
import { decodeImage, toPicture } from './images.ts'
import { readRaw } from './raw.ts'
import { asUtf8, looksLikeText } from './text.ts'
import { isXyz, readXyz } from './xyz.ts'

/** A .hgt.gz in a .zip is as deep as real files go. */
const MAX_NESTING = 3

/** Reads an elevation file or a heightmap image. It tells the format by content first, and by name second. */
export function readHeightmap(bytes: Uint8Array | ArrayBuffer, options: ReadOptions = {}): Promise<DecodedHeightmap> {
  return reading(bytes, options.name, async (given) => {
    if (options.encoding) expectOneOf('encoding', options.encoding, ENCODINGS)
    const warnings: string[] = []
    const map = await decode(await unpacked(given, warnings), options, warnings)
    const voids = markVoids(map.samples)
    if (voids === map.samples.length) throw new Error('it has no heights: every sample is a void.')
    if (voids > 0) warnings.push(`${voids} of ${map.samples.length} samples are voids, with no height.`)
    return { ...map, warnings }
  })
}

/** Reads a PNG, JPEG, WebP, BMP, TGA or PGM as it is stored: no colour profile, and alpha is not multiplied in. */
export function readPicture(bytes: Uint8Array | ArrayBuffer, { name }: { name?: string } = {}): Promise<Picture> {
  return reading(bytes, name, async (file) => {
    const raster = await decodeImage(file)
    if (!raster) throw new Error('it is not a PNG, JPEG, WebP, BMP, TGA or PGM image.')
    return toPicture(raster)
  })
}

/** Gives every error the file's name. */
export async function reading<Result>(
  data: Uint8Array | ArrayBuffer,
  name = '',
  read: (file: File) => Promise<Result>,
): Promise<Result> {
  try {
    if (typeof data?.byteLength !== 'number') throw new Error('its bytes must be a Uint8Array or an ArrayBuffer.')
    if (data.byteLength === 0) throw new Error('it is empty.')
    const bytes = ArrayBuffer.isView(data)
      ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
      : new Uint8Array(data)
    return await read({ bytes, name })
  } catch (cause) {
    // Our own messages are sentences. The rest come from a library, or from reading past the end.
    const message = messageOf(cause)
    const ours = cause instanceof Error && cause.constructor === Error && /^[^A-Z].*\.$/s.test(message)
    const reason = ours ? message : `it is cut off, damaged, or of a kind that is not supported (${message}).`
    throw new Error(`Cannot read ${name || 'the file'}: ${reason}`, { cause })
  }
}

async function unpacked(file: File, warnings: string[]): Promise<File> {
  for (let depth = 0; ; depth++) {
    const { bytes } = file
    const gzip = bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8
    if (!gzip && !['PK\x03\x04', 'PK\x05\x06'].includes(ascii(bytes, 0, 4))) return file
    if (depth === MAX_NESTING) throw new Error('it is archives within archives. Unpack it first.')
    const { openGzip, openZip } = await import('./archive.ts')
    file = gzip ? openGzip(file) : openZip(file, warnings)
  }
}

async function decode(file: File, options: ReadOptions, warnings: string[]): Promise<Heightmap> {
  const { bytes, name } = file
  const signature = ascii(bytes, 0, 4)
  if (['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].includes(signature))
    return (await import('./tiff.ts')).readTiff(bytes, warnings)
  if (signature === 'v/1\x01') return (await import('./exr.ts')).readExr(bytes)
  const raster = await decodeImage(file)
  if (raster) return imageHeights(raster, options.encoding, warnings)

  if (looksLikeText(bytes)) {
    const text = { ...file, bytes: asUtf8(bytes) }
    if (isAsciiGrid(text.bytes)) return readAsciiGrid(text, warnings)
    if (isXyz(text.bytes)) return readXyz(text, warnings)
    if (/^\s*<(!doctype|html|\?xml)/i.test(ascii(text.bytes, 0, 64)))
      throw new Error('it is a web page or XML. The download may have failed.')
  }
  const srtmSized = [1201, 3601].some((side) => bytes.length === 2 * side * side)
  if (/\.hgt$/i.test(name) || (srtmSized && TILE_NAME.test(name))) return readHgt(file, warnings)
  if (/\.(raw|r8|r16|r32|bin)$/i.test(name) || options.columns || options.rows || options.sampleType)
    return readRaw(file, options, warnings)
  throw new Error(
    'it is not in a known format: PNG, JPEG, BMP, TGA, PGM, EXR, GeoTIFF, SRTM .hgt, Esri ASCII grid or gridded XYZ. ' +
      'If it is RAW, name it .raw, .r16 or .r32, or set the columns and rows options.',
  )
}

/** Files that declare no void use the lowest 16-bit integer, or a float at the end of its range. */
function markVoids(samples: Float32Array): number {
  let count = 0
  for (let index = 0; index < samples.length; index++) {
    if (samples[index] !== -32_768 && Math.abs(samples[index]) < 1e30) continue
    samples[index] = NaN
    count++
  }
  return count
}
