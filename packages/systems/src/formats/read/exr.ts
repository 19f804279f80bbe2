import parseExr from 'parse-exr'
import { ascii, expectSize, flipRows, viewOf, type Grid } from '../decoded.ts'

/** parse-exr's name for 32-bit output. */
const FLOAT = 1015

/** From this number on come PXR24, B44 and DWA, for which a second library is fetched. */
const FIRST_LOSSY = 5

export async function readExr(file: Uint8Array): Promise<Grid> {
  const bytes = new Uint8Array(file)
  const header = ascii(bytes, 0, 65_536)
  const valueOf = (attribute: string): number => {
    if (!header.includes(attribute)) throw new Error('its EXR header is cut off or damaged.')
    return header.indexOf(attribute) + attribute.length + 4
  }
  const [left, top, right, bottom] = [0, 4, 8, 12].map((offset) =>
    viewOf(bytes).getInt32(valueOf('dataWindow\0box2i\0') + offset, true),
  )
  expectSize(right - left + 1, bottom - top + 1)
  // The library reads a lone channel only if it is called Y, and terrain tools also call it R or Z.
  const channels = valueOf('channels\0chlist\0')
  if (bytes[channels + 1] === 0 && bytes[channels + 18] === 0) bytes[channels] = 'Y'.charCodeAt(0)

  const isLossy = bytes[valueOf('compression\0compression\0')] >= FIRST_LOSSY
  const { width, height, data } = isLossy ? (await import('hdrify')).readExr(bytes) : parseExr(bytes.buffer, FLOAT)
  const stride = data.length / (width * height)
  const samples = new Float32Array(width * height).map((_, index) => data[index * stride])
  if (!isLossy) flipRows(samples, width)
  return { columns: width, rows: height, samples, mayBePicture: true }
}
