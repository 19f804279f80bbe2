import { Gunzip } from 'fflate'
import { crc32, unpack } from '../bytes.ts'
import { expectBytes, MAX_BYTES, viewOf, type Entry, type File } from '../decoded.ts'

/** Bytes that one packed byte can stand for: more than deflate ever gives. */
const BEST_PACKING = 1100
/** More than it gives for real heights. */
const USUAL_PACKING = 20

function expectRoom(size: number): void {
  if (size > MAX_BYTES) throw new Error(`it unpacks to ${size} bytes, which is over the limit of ${MAX_BYTES}.`)
}

export function openGzip({ bytes, name }: File): File {
  expectBytes(bytes, 18)
  const [checksum, size] = [8, 4].map((back) => viewOf(bytes).getUint32(bytes.length - back, true))
  if (size > BEST_PACKING * bytes.length) throw new Error('its packed data is cut off or damaged.')
  expectRoom(size)
  // Several files can be joined into one, and the trailer is then the last one's alone.
  const content = unpack(bytes, Math.max(size, Math.min(MAX_BYTES, USUAL_PACKING * bytes.length)), Gunzip)
  if (size > content.length || crc32(content.subarray(content.length - size)) !== checksum)
    throw new Error('its packed data is cut off or damaged: the checksum does not match.')
  return { bytes: content, name: name.replace(/\.gz$/i, '') }
}

/** How a zip's records begin. These, and the offsets within them, are from PKWARE's APPNOTE. */
const DIRECTORY_ENTRY = 0x02014b50
const DIRECTORY_END = 0x06054b50
const ZIP64_LOCATOR = 0x07064b50
/** Bytes from the file's end within which the directory ends, since a comment may follow it. */
const LONGEST_TAIL = 66_000
const STORED = 0
const DEFLATED = 8
/** Stands for a number that is in the entry's Zip64 field. */
const TOO_LARGE = 0xffffffff

/** Reads the directory here, since fflate's own reader trusts sizes and checks no sums. */
export function listZip(bytes: Uint8Array): Entry[] {
  const zip = new Zip(bytes)
  const entries: Entry[] = []
  for (let at = zip.directoryStart(); zip.isEntry(at); at = zip.entryAfter(at)) entries.push(zip.entry(at))
  return entries
}

class Zip {
  readonly #bytes: Uint8Array
  readonly #view: DataView

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes
    this.#view = viewOf(bytes)
  }

  directoryStart(): number {
    const { length } = this.#bytes
    let end = length - 22
    while (end >= 0 && end > length - LONGEST_TAIL && this.#u32(end) !== DIRECTORY_END) end--
    if (end < 0 || this.#u32(end) !== DIRECTORY_END) throw new Error('the archive is cut off: it has no directory.')
    const isZip64 = end >= 20 && this.#u32(end - 20) === ZIP64_LOCATOR
    return isZip64 ? this.#u64(this.#u64(end - 12) + 48) : this.#u32(end + 16)
  }

  isEntry(at: number): boolean {
    return this.#u32(at) === DIRECTORY_ENTRY
  }

  /** Past its name, its extra fields and its comment. */
  entryAfter(at: number): number {
    return this.#nameEnd(at) + this.#u16(at + 30) + this.#u16(at + 32)
  }

  entry(at: number): Entry {
    const name = new TextDecoder().decode(this.#bytes.subarray(at + 46, this.#nameEnd(at)))
    const [size, packedSize, header] = this.#sizesAndPlace(at)
    const open = (): Uint8Array => {
      expectRoom(size)
      const isEncrypted = this.#u16(at + 8) & 1
      if (isEncrypted) throw new Error(`${name} needs a password. Unpack it first.`)
      const method = this.#u16(at + 10)
      if (method !== STORED && method !== DEFLATED)
        throw new Error(`${name} is packed by a method other than deflate. Unpack it first.`)
      const start = header + 30 + this.#u16(header + 26) + this.#u16(header + 28)
      const packed = this.#bytes.subarray(start, start + packedSize)
      const content = method === STORED ? packed : unpack(packed, size)
      if (crc32(content) !== this.#u32(at + 16)) throw new Error(`${name} is damaged: the checksum does not match.`)
      return content
    }
    return { name, size, open }
  }

  /** Its size, its packed size, and where its own header is. Zip64 lists those that did not fit, in this order. */
  #sizesAndPlace(at: number): number[] {
    const numbers = [24, 20, 42].map((offset) => this.#u32(at + offset))
    if (!numbers.includes(TOO_LARGE)) return numbers
    let field = this.#nameEnd(at)
    while (this.#u16(field) !== 1) field += 4 + this.#u16(field + 2)
    let taken = 0
    return numbers.map((number) => (number === TOO_LARGE ? this.#u64(field + 4 + 8 * taken++) : number))
  }

  #nameEnd(at: number): number {
    return at + 46 + this.#u16(at + 28)
  }

  #u16(at: number): number {
    return this.#view.getUint16(at, true)
  }

  #u32(at: number): number {
    return this.#view.getUint32(at, true)
  }

  #u64(at: number): number {
    return this.#u32(at) + 2 ** 32 * this.#u32(at + 4)
  }
}
