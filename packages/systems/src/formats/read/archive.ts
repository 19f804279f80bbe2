import { Gunzip } from 'fflate'
import { crc32, unpack } from '../bytes.ts'
import { expectBytes, MAX_BYTES, viewOf, type Entry, type File } from '../decoded.ts'

function expectRoom(size: number): void {
  if (size > MAX_BYTES) throw new Error(`it unpacks to ${size} bytes, which is over the limit of ${MAX_BYTES}.`)
}

export function openGzip({ bytes, name }: File): File {
  expectBytes(bytes, 18)
  const [checksum, size] = [8, 4].map((back) => viewOf(bytes).getUint32(bytes.length - back, true))
  if (size > 1100 * bytes.length) throw new Error('its packed data is cut off or damaged.')
  expectRoom(size)
  // Several files can be joined into one, and the trailer is then the last one's alone.
  const content = unpack(bytes, Math.max(size, Math.min(MAX_BYTES, 20 * bytes.length)), Gunzip)
  if (size > content.length || crc32(content.subarray(content.length - size)) !== checksum)
    throw new Error('its packed data is cut off or damaged: the checksum does not match.')
  return { bytes: content, name: name.replace(/\.gz$/i, '') }
}

/** Reads the directory here, since fflate's own reader trusts sizes and checks no sums. Offsets are from PKWARE's APPNOTE. */
export function listZip(bytes: Uint8Array): Entry[] {
  const view = viewOf(bytes)
  const u16 = (at: number): number => view.getUint16(at, true)
  const u32 = (at: number): number => view.getUint32(at, true)
  const u64 = (at: number): number => u32(at) + 2 ** 32 * u32(at + 4)
  let end = bytes.length - 22
  while (end >= 0 && end > bytes.length - 66_000 && u32(end) !== 0x06054b50) end--
  if (end < 0 || u32(end) !== 0x06054b50) throw new Error('the archive is cut off: it has no directory.')

  const entries: Entry[] = []
  const zip64 = end >= 20 && u32(end - 20) === 0x07064b50
  for (
    let at = zip64 ? u64(u64(end - 12) + 48) : u32(end + 16);
    u32(at) === 0x02014b50;
    at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)
  ) {
    const [flags, method, checksum] = [u16(at + 8), u16(at + 10), u32(at + 16)]
    let extra = at + 46 + u16(at + 28)
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra))
    const [size, packedSize, header] = [24, 20, 42].map((offset, index, all) => {
      if (u32(at + offset) !== 0xffffffff) return u32(at + offset)
      // Zip64 lists the numbers that did not fit, in this order.
      while (u16(extra) !== 1) extra += 4 + u16(extra + 2)
      return u64(extra + 4 + 8 * all.slice(0, index).filter((other) => u32(at + other) === 0xffffffff).length)
    })
    const open = (): Uint8Array => {
      expectRoom(size)
      if (flags & 1) throw new Error(`${name} needs a password. Unpack it first.`)
      if (method !== 0 && method !== 8)
        throw new Error(`${name} is packed by a method other than deflate. Unpack it first.`)
      const start = header + 30 + u16(header + 26) + u16(header + 28)
      const packed = bytes.subarray(start, start + packedSize)
      const content = method === 0 ? packed : unpack(packed, size)
      if (crc32(content) !== checksum) throw new Error(`${name} is damaged: the checksum does not match.`)
      return content
    }
    entries.push({ name, size, open })
  }
  return entries
}
