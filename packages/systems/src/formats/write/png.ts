import { zlibSync } from 'fflate'
import { concat, crc32 } from '../bytes.ts'
import { viewOf } from '../decoded.ts'

/** [bit depth, colour type, bytes a pixel] */
const KINDS = { grey16: [16, 0, 2], rgba8: [8, 6, 4] }
const SUBTRACT_LEFT = 1

/** Written here because the decoding library cannot write 16-bit grey without four channels in memory. */
export function encodePng(
  width: number,
  height: number,
  pixels: Uint8Array,
  kind: keyof typeof KINDS,
): Uint8Array<ArrayBuffer> {
  const [depth, colourType, step] = KINDS[kind]
  const rowBytes = width * step
  const rows = new Uint8Array((rowBytes + 1) * height)
  for (let from = 0, to = 0; from < pixels.length;) {
    rows[to++] = SUBTRACT_LEFT
    for (let byte = 0; byte < rowBytes; byte++, from++)
      rows[to++] = pixels[from] - (byte < step ? 0 : pixels[from - step])
  }
  const header = concat([bigEndian(width), bigEndian(height), [depth, colourType, 0, 0, 0]])
  return concat([
    [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10],
    ...chunk('IHDR', header),
    ...chunk('IDAT', zlibSync(rows)),
    ...chunk('IEND', []),
  ])
}

function chunk(type: string, content: ArrayLike<number>): Uint8Array[] {
  const body = concat([new TextEncoder().encode(type), content])
  return [bigEndian(content.length), body, bigEndian(crc32(body))]
}

function bigEndian(value: number): Uint8Array {
  const bytes = new Uint8Array(4)
  viewOf(bytes).setUint32(0, value)
  return bytes
}
