import { expectBytes, expectSize, viewOf, type Raster } from '../decoded.ts'

// Written here because each library that we measured misreads some kind of BMP.

const PLAIN = 0
const RLE8 = 1
const RLE4 = 2
const BIT_FIELDS = 3
const ALPHA_BIT_FIELDS = 6
/** What follows a run of no length. Any greater number counts pixels that are stored one by one. */
const END_OF_ROW = 0
const END_OF_PICTURE = 1
const JUMP = 2

export function isBmp(bytes: Uint8Array): boolean {
  const headerSize = bytes.length < 18 ? 12 : viewOf(bytes).getUint32(14, true)
  return bytes[0] === 0x42 && bytes[1] === 0x4d && [12, 16, 40, 52, 56, 64, 108, 124].includes(headerSize)
}

export function decodeBmp(bytes: Uint8Array): Raster {
  expectBytes(bytes, 26)
  const view = viewOf(bytes)
  const start = view.getUint32(10, true)
  const headerSize = view.getUint32(14, true)
  expectBytes(bytes, 14 + headerSize)
  const os2 = headerSize === 12
  const [width, signedHeight] = os2
    ? [view.getUint16(18, true), view.getUint16(20, true)]
    : [view.getInt32(18, true), view.getInt32(22, true)]
  const height = Math.abs(signedHeight)
  const bits = view.getUint16(os2 ? 24 : 28, true)
  const method = headerSize < 40 ? PLAIN : view.getUint32(30, true)
  const runs = (method === RLE8 && bits === 8) || (method === RLE4 && bits === 4)
  const fields = (method === BIT_FIELDS || method === ALPHA_BIT_FIELDS) && (bits === 16 || bits === 32)
  expectSize(width, height)
  if (![1, 2, 4, 8, 16, 24, 32].includes(bits) || !(method === PLAIN || runs || fields))
    throw new Error(
      `it is a BMP of ${bits} bits with compression ${method}, which is not supported. Save it uncompressed.`,
    )
  const rowBytes = Math.ceil((width * bits) / 32) * 4
  expectBytes(bytes, start + (runs ? 2 : rowBytes * (height - 1) + Math.ceil((width * bits) / 8)))

  const data = new Uint8Array(width * height * 4)
  const paint =
    bits <= 8
      ? fromPalette(bytes.subarray(14 + headerSize, start), os2 ? 3 : 4, data)
      : fromMasks(masksOf(view, bits, fields, headerSize > 52 || method === ALPHA_BIT_FIELDS), data)
  const put = (x: number, y: number, value: number): void => {
    if (x < width && y < height) paint(((signedHeight < 0 ? y : height - 1 - y) * width + x) * 4, value)
  }
  if (runs) readRuns(bytes, start, bits, height, put)
  else
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) put(x, y, pixelAt(bytes, start + y * rowBytes, x, bits))
  return { width, height, data, channels: 4, fullScale: 255 }
}

function pixelAt(bytes: Uint8Array, row: number, x: number, bits: number): number {
  const at = row + Math.floor((x * bits) / 8)
  if (bits < 8) return (bytes[at] >> (8 - bits - ((x * bits) % 8))) & (2 ** bits - 1)
  let value = 0
  for (let byte = bits / 8 - 1; byte >= 0; byte--) value = (value << 8) | bytes[at + byte]
  return value
}

type Paint = (offset: number, value: number) => void

function fromPalette(palette: Uint8Array, entrySize: number, data: Uint8Array): Paint {
  return (offset, index) => {
    for (let channel = 0; channel < 3; channel++) data[offset + channel] = palette[index * entrySize + 2 - channel]
    data[offset + 3] = 255
  }
}

function masksOf(view: DataView, bits: number, given: boolean, withAlpha: boolean): number[] {
  if (given) return [54, 58, 62, 66].map((at) => (at < 66 || withAlpha ? view.getUint32(at, true) : 0))
  return bits === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, 0]
}

function fromMasks(masks: number[], data: Uint8Array): Paint {
  return (offset, value) => {
    for (let channel = 0; channel < 4; channel++) {
      const mask = masks[channel]
      if (mask) data[offset + channel] = Math.round((255 * ((value & mask) >>> 0)) / mask)
      else data[offset + channel] = channel === 3 ? 255 : 0
    }
  }
}

function readRuns(
  bytes: Uint8Array,
  at: number,
  bits: number,
  height: number,
  put: (x: number, y: number, index: number) => void,
): void {
  let x = 0
  let y = 0
  while (y < height) {
    expectBytes(bytes, at + 2)
    const count = bytes[at++]
    const code = bytes[at++]
    if (count > 0)
      for (let step = 0; step < count; step++) put(x++, y, pixelAt(bytes, at - 1, bits === 4 ? step & 1 : 0, bits))
    else if (code === END_OF_PICTURE) return
    else if (code === END_OF_ROW) {
      x = 0
      y++
    } else if (code === JUMP) {
      x += bytes[at++]
      y += bytes[at++]
    } else {
      for (let step = 0; step < code; step++) put(x++, y, pixelAt(bytes, at, step, bits))
      at += Math.ceil((code * bits) / 16) * 2
    }
  }
}
