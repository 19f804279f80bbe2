import library from 'xz-decompress'
import { concat, crc32 } from '../bytes.ts'
import { viewOf } from '../decoded.ts'

/** By the .xz format, version 1.2: where the first block's header starts. */
const BLOCK = 12
/** The id of the delta filter. */
const DELTA = 3

/** Stops as soon as it passes `limit` bytes. */
export async function unpackXz(packed: Uint8Array, limit: number): Promise<Uint8Array> {
  const stream = new Uint8Array(packed)
  const distance = takeOutDelta(stream)
  const reader = new library.XzReadableStream(new Blob([stream.buffer]).stream()).getReader()
  const parts: Uint8Array[] = []
  let size = 0
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value.slice())
    size += part.value.length
    if (size <= limit) continue
    await reader.cancel()
    throw new Error('it unpacks to more than it says it holds.')
  }
  const bytes = concat(parts)
  for (let at = distance; distance > 0 && at < bytes.length; at++) bytes[at] += bytes[at - distance]
  return bytes
}

/** libtiff stores each byte less an earlier one, which the library cannot undo. Gives how much earlier, or 0. */
function takeOutDelta(stream: Uint8Array): number {
  const header = stream.subarray(BLOCK, BLOCK + 4 * stream[BLOCK])
  const [, flags, filter, , distance] = header
  // Two filters, and no sizes before them.
  if (flags !== 1 || filter !== DELTA) return 0
  // The second filter takes the first one's three bytes, and the flags then say that there is one.
  header.copyWithin(2, 5).fill(0, -3)
  header[1] = 0
  viewOf(stream).setUint32(BLOCK + header.length, crc32(header), true)
  return distance + 1
}
