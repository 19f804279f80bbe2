import { ascii, expectBytes, expectSize, viewOf, type Raster } from '../decoded.ts'
import { unwrapped } from '../unwrapped.ts'

const HEADER = 18

/** TGA has no signature at its start, so it needs a sound header and its name, its footer, or just the right length. */
export function isTga(bytes: Uint8Array, name: string): boolean {
  if (bytes.length < HEADER) return false
  const [, hasPalette, imageType] = bytes
  const bits = bytes[16]
  if (hasPalette > 1 || ![1, 2, 3, 9, 10, 11].includes(imageType) || ![8, 15, 16, 24, 32].includes(bits)) return false
  return (
    /\.tga$/i.test(name) ||
    ascii(bytes, bytes.length - 18, bytes.length - 8) === 'TRUEVISION' ||
    tgaLength(bytes) === bytes.length
  )
}

/** Where the pixels end, or a place past the file's end if it is cut off. */
function tgaLength(bytes: Uint8Array): number {
  const view = viewOf(bytes)
  const pixelBytes = Math.ceil(bytes[16] / 8)
  let pixels = view.getUint16(12, true) * view.getUint16(14, true)
  let at = HEADER + bytes[0] + bytes[1] * view.getUint16(5, true) * Math.ceil(bytes[7] / 8)
  if (bytes[2] < 9) return at + pixels * pixelBytes
  while (pixels > 0 && at <= bytes.length) {
    const count = (bytes[at] & 127) + 1
    at += 1 + (bytes[at] > 127 ? 1 : count) * pixelBytes
    pixels -= count
  }
  return at
}

export async function decodeTga(bytes: Uint8Array): Promise<Raster> {
  expectSize(viewOf(bytes).getUint16(12, true), viewOf(bytes).getUint16(14, true))
  expectBytes(bytes, tgaLength(bytes))
  const { image } = await unwrapped(await import('@lunapaint/tga-codec')).decodeTga(new Uint8Array(bytes))
  return { ...image, channels: 4, fullScale: 255 }
}
