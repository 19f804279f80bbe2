import createDecoder from '@jsquash/webp/codec/dec/webp_dec.js'
import wasm from '@jsquash/webp/codec/dec/webp_dec.wasm?url&inline'
import { ascii, bufferOf, expectBytes, expectSize, viewOf, type Raster } from '../decoded.ts'
import { inlineWasm } from '../wasm.ts'

interface Decoder {
  decode(bytes: ArrayBuffer): { width: number; height: number; data: Uint8ClampedArray } | null
}

let decoder: Promise<Decoder> | undefined

export async function decodeWebp(bytes: Uint8Array): Promise<Raster> {
  expectBytes(bytes, 30)
  expectSize(...sizeOf(bytes))
  decoder ??= inlineWasm(wasm).then((options) => createDecoder(options) as Promise<Decoder>)
  const image = (await decoder).decode(bufferOf(bytes))
  if (!image) throw new Error('it is cut off, damaged, or an animation.')
  return {
    width: image.width,
    height: image.height,
    data: new Uint8Array(image.data),
    channels: 4,
    fullScale: 255,
    isLossy: isLossy(bytes),
  }
}

/** By RFC 9649: the first chunk is extended, lossless or lossy, and each keeps the size in its own way. */
export function sizeOf(bytes: Uint8Array): [number, number] {
  const kind = ascii(bytes, 12, 16)
  const view = viewOf(bytes)
  if (kind === 'VP8X') return [(view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1]
  if (kind === 'VP8L')
    return [(view.getUint32(21, true) & 0x3fff) + 1, ((view.getUint32(21, true) >>> 14) & 0x3fff) + 1]
  return [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff]
}

function isLossy(bytes: Uint8Array): boolean {
  for (let at = 12; at + 8 <= bytes.length; at += 8 + 2 * Math.ceil(viewOf(bytes).getUint32(at + 4, true) / 2))
    if (ascii(bytes, at, at + 4) === 'VP8 ') return true
  return false
}
