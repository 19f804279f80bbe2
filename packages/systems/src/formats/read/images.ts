import type { Picture } from '../../picture.ts'
import { MAX_SAMPLES } from '../../terrain/heightfield.ts'
import { ascii, expectBytes, expectSize, viewOf, type File, type Raster } from '../decoded.ts'
import { unwrapped } from '../unwrapped.ts'
import { decodeBmp, isBmp } from './bmp.ts'
import { decodePgm } from './pgm.ts'
import { asUtf8 } from './text.ts'
import { decodeTga, isTga } from './tga.ts'

/** Decodes a file if it is an image. Each library is fetched only when its format comes up. */
export async function decodeImage({ bytes, name }: File): Promise<Raster | undefined> {
  if (bytes[0] === 0x89 && ascii(bytes, 1, 4) === 'PNG') return decodePng(bytes)
  if (isJpeg(bytes) && !/\.(raw|r16|r32)$/i.test(name)) return decodeJpeg(bytes)
  if (ascii(bytes, 0, 4) === 'RIFF' && ascii(bytes, 8, 12) === 'WEBP')
    return (await import('./webp.ts')).decodeWebp(bytes)
  if (isBmp(bytes)) return decodeBmp(bytes)
  if (/^P5\s+[\d#]/.test(ascii(bytes, 0, 16))) return decodePgm(bytes)
  if (/^P2\s+[\d#]/.test(ascii(asUtf8(bytes.subarray(0, 64)), 0, 16))) return decodePgm(asUtf8(bytes))
  if (isTga(bytes, name)) return decodeTga(bytes)
}

export async function decodePicture(file: File): Promise<Picture> {
  const raster = await decodeImage(file)
  if (!raster) throw new Error('it is not a PNG, JPEG, WebP, BMP, TGA or PGM image.')
  const { width, height, data, fullScale } = raster
  const bytes = new Uint8Array(fullScale === 255 ? data : data.map((value) => Math.round((255 * value) / fullScale)))
  return { width, height, data: bytes }
}

async function decodePng(bytes: Uint8Array): Promise<Raster> {
  expectBytes(bytes, 33)
  const view = viewOf(bytes)
  expectSize(view.getUint32(16), view.getUint32(20))
  for (let at = 8; ascii(bytes, at + 4, at + 8) !== 'IEND'; at += 12 + view.getUint32(at)) expectBytes(bytes, at + 12)
  const { image, warnings } = await unwrapped(await import('@lunapaint/png-codec')).decodePng(new Uint8Array(bytes))
  if (warnings.some(({ message }) => /CRC.*"(IDAT|IHDR|PLTE)"/.test(message)))
    throw new Error('it is damaged: a checksum does not match.')
  const { width, height, data } = image
  return { width, height, data, channels: 4, fullScale: data.BYTES_PER_ELEMENT === 2 ? 65_535 : 255 }
}

export function isJpeg(bytes: Uint8Array): boolean {
  return bytes[0] === 0xff && bytes[1] === 0xd8 && bytes[2] === 0xff
}

/** Those before the picture's own data. */
export function* jpegSegments(bytes: Uint8Array): Generator<{ marker: number; start: number; end: number }> {
  let start = 2
  while (start + 9 < bytes.length && bytes[start] === 0xff) {
    const end = start + 2 + viewOf(bytes).getUint16(start + 2)
    yield { marker: bytes[start + 1], start, end }
    start = end
  }
}

export function expectJpegSize(bytes: Uint8Array): void {
  const view = viewOf(bytes)
  for (const { marker, start } of jpegSegments(bytes))
    if ([0xc0, 0xc1, 0xc2].includes(marker)) expectSize(view.getUint16(start + 7), view.getUint16(start + 5))
}

async function decodeJpeg(bytes: Uint8Array): Promise<Raster> {
  expectJpegSize(bytes)
  const { decode } = unwrapped(await import('jpeg-js'))
  const { width, height, data } = decode(bytes, {
    useTArray: true,
    maxResolutionInMP: MAX_SAMPLES / 1e6 + 1,
    maxMemoryUsageInMB: 2048,
  })
  return { width, height, data, channels: 4, fullScale: 255, isLossy: true }
}
