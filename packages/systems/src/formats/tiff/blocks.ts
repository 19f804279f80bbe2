// One strip or tile of a TIFF, from its bytes to its numbers. It takes plain data, so that a worker can do it for a stream.
import { Unzlib } from 'fflate'
import { getDecoder } from 'geotiff'
import { unpack } from '../bytes.ts'
import { bufferOf, viewOf } from '../decoded.ts'

export interface BlockLayout {
  width: number
  height: number
  /** Numbers for each pixel. */
  bands: number
  bits: number
  /** TIFF's own codes. */
  format: number
  compression: number
  predictor: number
  isLittleEndian: boolean
  jpegTables?: Uint8Array
  /** What LERC's bytes are packed with in turn: nothing, deflate or Zstandard. */
  lercPacking?: number
}

export interface Block {
  /** Pixel by pixel. The last strip may be short. */
  values: ArrayLike<number>
  /** LERC's own: 0 for each pixel that has no value. */
  mask?: Uint8Array
}

export const UNSIGNED = 1
export const SIGNED = 2
export const FLOAT = 3
const NONE = 1
const DEFLATE = 8
const OLD_DEFLATE = 32_946
const LERC = 34_887
const LZMA = 34_925
const ZSTD = 50_000
const WEBP = 50_001
/** LZW, JPEG, PackBits and Zstandard. */
const BY_LIBRARY = [5, 7, 32_773, ZSTD]
const DIFFERENCES = 2
const FLOAT_DIFFERENCES = 3

const ARRAYS: Record<
  string,
  (new (buffer: ArrayBuffer, offset: number, length: number) => ArrayLike<number>) | undefined
> = {
  '1 8': Uint8Array,
  '1 16': Uint16Array,
  '1 32': Uint32Array,
  '2 8': Int8Array,
  '2 16': Int16Array,
  '2 32': Int32Array,
  '3 32': Float32Array,
  '3 64': Float64Array,
}

export async function decodeBlock(packed: Uint8Array, layout: BlockLayout): Promise<Block> {
  if (layout.compression === LERC) return decodeLerc(packed, layout)
  if (layout.compression === WEBP) return decodeWebpBlock(packed, layout)
  const bytes = new Uint8Array(await decompress(packed, layout.compression, layout))
  if (layout.bits % 8 !== 0) return { values: unpackBits(bytes, layout) }
  const size = layout.bits / 8
  if (layout.predictor === FLOAT_DIFFERENCES) undoFloatDifferences(bytes, layout)
  else if (!layout.isLittleEndian && size > 1)
    for (let at = 0; at < bytes.length; at += size) bytes.subarray(at, at + size).reverse()
  if (layout.predictor === DIFFERENCES) undoDifferences(bytes, size, layout.width * layout.bands, layout.bands)
  return { values: numbersIn(bytes, layout) }
}

const bytesOf = ({ width, height, bands, bits }: BlockLayout): number => height * Math.ceil((width * bands * bits) / 8)

async function decompress(packed: Uint8Array, compression: number, layout: BlockLayout): Promise<Uint8Array> {
  // A block may be padded, and LERC's bytes may be more than the numbers' own.
  const limit = 2 * bytesOf(layout) + 65_536
  if (compression === NONE) return packed
  if (compression === DEFLATE || compression === OLD_DEFLATE) return unpack(packed, limit, Unzlib)
  if (compression === LZMA) return (await import('./xz.ts')).unpackXz(packed, limit)
  if (!BY_LIBRARY.includes(compression))
    throw new Error(
      `its TIFF compression, number ${compression}, is not read. Convert it with GDAL: gdal_translate -co COMPRESS=DEFLATE INPUT dem.tif.`,
    )
  const { width: tileWidth, height: tileHeight, bits, jpegTables: JPEGTables } = layout
  const parameters = { tileWidth, tileHeight, predictor: 1, bitsPerSample: bits, planarConfiguration: 1, JPEGTables }
  return new Uint8Array(await (await getDecoder(compression, parameters)).decodeBlock(bufferOf(packed)))
}

async function decodeLerc(packed: Uint8Array, layout: BlockLayout): Promise<Block> {
  const bytes = await decompress(packed, [NONE, DEFLATE, ZSTD][layout.lercPacking ?? 0], layout)
  // After its name and its version, and from version 3 a checksum, come its height and its width.
  const view = viewOf(bytes)
  const size = view.getInt32(6, true) >= 3 ? 14 : 10
  if (view.getUint32(size, true) > layout.height || view.getUint32(size + 4, true) !== layout.width)
    throw new Error('its LERC data is damaged.')
  const { default: lerc } = await import('lerc')
  const { pixels, mask } = lerc.decode(bufferOf(bytes), { returnPixelInterleavedDims: true })
  return { values: pixels[0], mask: mask ?? undefined }
}

async function decodeWebpBlock(packed: Uint8Array, { bands }: BlockLayout): Promise<Block> {
  const { data } = await (await import('../read/webp.ts')).decodeWebp(packed)
  return { values: data.filter((_, at) => at % 4 < bands) }
}

/** Each row starts on a byte, with the highest bit first. */
function unpackBits(bytes: Uint8Array, { width, bands, bits }: BlockLayout): Uint32Array {
  const across = width * bands
  const rowBytes = Math.ceil((across * bits) / 8)
  return new Uint32Array(across * Math.floor(bytes.length / rowBytes)).map((_, index) => {
    const start = 8 * rowBytes * Math.floor(index / across) + (index % across) * bits
    let value = 0
    for (let bit = start; bit < start + bits; bit++)
      value = 2 * value + ((bytes[Math.floor(bit / 8)] >> (7 - (bit % 8))) & 1)
    return value
  })
}

/** Each whole number of `size` bytes was stored less the one a pixel before it. */
function undoDifferences(bytes: Uint8Array, size: number, across: number, bands: number): void {
  const Words = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array }[size] as Uint32ArrayConstructor
  const words = new Words(bytes.buffer, 0, Math.floor(bytes.length / size))
  for (let start = 0; start < words.length; start += across)
    for (let at = start + bands, end = Math.min(words.length, start + across); at < end; at++)
      words[at] += words[at - bands]
}

/** By TIFF Technical Note 3, a row has all its highest bytes first, and those are stored as differences. */
function undoFloatDifferences(bytes: Uint8Array, { width, bands, bits }: BlockLayout): void {
  const size = bits / 8
  const across = width * bands
  undoDifferences(bytes, 1, size * across, bands)
  for (let start = 0; start < bytes.length; start += size * across) {
    const row = bytes.slice(start, start + size * across)
    for (let byte = 0; byte < size; byte++)
      for (let at = 0; at < across; at++) bytes[start + size * at + byte] = row[(size - 1 - byte) * across + at]
  }
}

function numbersIn({ buffer, length }: Uint8Array<ArrayBuffer>, { format, bits }: BlockLayout): ArrayLike<number> {
  const Numbers = ARRAYS[`${format} ${bits}`]
  const count = Math.floor((8 * length) / bits)
  if (Numbers) return new Numbers(buffer, 0, count)
  if (format === FLOAT && bits === 16) return Float32Array.from(new Uint16Array(buffer, 0, count), fromHalf)
  if (bits === 64 && format <= SIGNED) return Float64Array.from(new BigInt64Array(buffer, 0, count), Number)
  throw new Error(
    `its samples, of ${bits} bits in format ${format}, are not read. Convert it with GDAL: gdal_translate -ot Float32 INPUT dem.tif.`,
  )
}

function fromHalf(half: number): number {
  const exponent = (half >> 10) & 31
  const fraction = (half & 1023) / 1024
  const size = exponent === 31 ? NaN : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15)
  return half >> 15 ? -size : size
}
