import { Deflate } from 'fflate'
import { concat, crc32, unpack } from '../formats/bytes.ts'
import { ascii, MAX_BYTES, viewOf } from '../formats/decoded.ts'
import { VERSION } from './migrate.ts'

// docs/editing.md describes the layout.
const MAGIC = 'SKERRY\r\n'
const HEADER = 24
// Where the header's numbers are.
const VERSION_AT = 8
const CHECKSUM_AT = 12
const TEXT_LENGTH_AT = 16
const LENGTH_AT = 20

/** It covers all that follows it, and from version 3 the version too, since one flipped bit turns a 3 into a 2. */
function checksumOf(file: Uint8Array, version: number): number {
  const crc = crc32(file.subarray(TEXT_LENGTH_AT))
  return version >= 3 ? (crc ^ version) >>> 0 : crc
}

interface Contents {
  version: number
  json: unknown
  /** The typed arrays that the JSON points into. */
  binary: Uint8Array
}

/** Bytes that take a few milliseconds to pack. */
const SLICE = 2 ** 17
/** Milliseconds. */
const LONGEST_STALL = 10

/** Pauses between slices, so that saving does not stall a game. */
async function pack(content: Uint8Array): Promise<Uint8Array> {
  const parts: Uint8Array[] = []
  const stream = new Deflate({ level: 2 }, (part) => void parts.push(part))
  for (let start = 0, since = performance.now(); start < content.length; start += SLICE) {
    stream.push(content.subarray(start, start + SLICE), start + SLICE >= content.length)
    if (performance.now() - since < LONGEST_STALL) continue
    await new Promise<void>((resume) => setTimeout(resume))
    since = performance.now()
  }
  return concat(parts)
}

export async function packContainer(json: unknown, binary: Uint8Array[]): Promise<Uint8Array<ArrayBuffer>> {
  const text = new TextEncoder().encode(JSON.stringify(json))
  const content = concat([text, ...binary])
  if (content.length > MAX_BYTES) throw new Error(`it holds ${content.length} bytes, and the limit is ${MAX_BYTES}.`)
  const file = concat([new TextEncoder().encode(MAGIC), new Uint8Array(HEADER - MAGIC.length), await pack(content)])
  const view = viewOf(file)
  view.setUint32(VERSION_AT, VERSION, true)
  view.setUint32(TEXT_LENGTH_AT, text.length, true)
  view.setUint32(LENGTH_AT, content.length, true)
  view.setUint32(CHECKSUM_AT, checksumOf(file, VERSION), true)
  return file
}

export function isSavedWorld(bytes: Uint8Array): boolean {
  return ascii(bytes, 0, MAGIC.length) === MAGIC
}

export function unpackContainer(file: Uint8Array): Contents {
  if (!isSavedWorld(file)) throw new Error('it is not a saved Skerry world.')
  if (file.length < HEADER) throw new Error('it is cut off.')
  const numberAt = (at: number): number => viewOf(file).getUint32(at, true)
  const version = numberAt(VERSION_AT)
  const textLength = numberAt(TEXT_LENGTH_AT)
  const length = numberAt(LENGTH_AT)
  if (version > VERSION)
    throw new Error(`it is from a newer Skerry: its format version is ${version}, and this one reads up to ${VERSION}.`)
  if (version < 1 || length > MAX_BYTES || checksumOf(file, version) !== numberAt(CHECKSUM_AT))
    throw new Error('it is cut off or damaged.')
  const content = unpack(file.subarray(HEADER), length)
  return {
    version,
    json: JSON.parse(new TextDecoder().decode(content.subarray(0, textLength))),
    binary: content.subarray(textLength),
  }
}
