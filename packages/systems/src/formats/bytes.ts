import { Inflate } from 'fflate'
import { concatenate } from '../lists.ts'

export function concat(parts: ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  return concatenate(Uint8Array, parts)
}

const CRC_TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0)
  return value
})

/** The checksum of zip, gzip and PNG. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1
  for (let index = 0; index < bytes.length; index++) crc = CRC_TABLE[(crc ^ bytes[index]) & 255] ^ (crc >>> 8)
  return ~crc >>> 0
}

/** Deflate packs 1,000 to 1 at most, so one slice unpacks to 16 MB or less. */
const SLICE = 16_384

interface Unpacker {
  push(chunk: Uint8Array, final: boolean): void
}

/** Unpacks a stream, and stops as soon as it passes `limit` bytes, whatever its header claimed. */
export function unpack(
  packed: Uint8Array,
  limit: number,
  Stream: new (take: (chunk: Uint8Array) => void) => Unpacker = Inflate,
): Uint8Array {
  const parts: Uint8Array[] = []
  let size = 0
  const stream = new Stream((chunk) => {
    parts.push(chunk)
    size += chunk.length
  })
  for (let start = 0; start < packed.length; start += SLICE) {
    try {
      stream.push(packed.subarray(start, start + SLICE), start + SLICE >= packed.length)
    } catch (cause) {
      throw new Error('its packed data is cut off or damaged.', { cause })
    }
    if (size > limit) throw new Error('it unpacks to more than it says it holds, or to more than the limit.')
  }
  return concat(parts)
}
