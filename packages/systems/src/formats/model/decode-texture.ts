// From a texture's file to its pixels. It takes and gives plain data, so that a worker can do it.
import type { Picture } from '../../picture.ts'
import { concat } from '../bytes.ts'
import { decodePicture, expectJpegSize, isJpeg, jpegSegments } from '../read/images.ts'

export interface PictureJob {
  bytes: Uint8Array
  name: string
  /** Whether its pixels must be the same in every browser, and in Node. */
  isExact: boolean
}

interface Bitmap {
  width: number
  height: number
  close(): void
}

interface Context {
  drawImage(bitmap: Bitmap, x: number, y: number): void
  getImageData(x: number, y: number, width: number, height: number): { data: Uint8ClampedArray }
}

declare const Blob: new (parts: Uint8Array[]) => object
declare function createImageBitmap(file: object, options: object): Promise<Bitmap>
declare class OffscreenCanvas {
  constructor(width: number, height: number)
  getContext(kind: '2d', options: object): Context
}

/** The marker of the segment that holds EXIF. */
const APP1 = 0xe1

/**
 * A browser decodes a JPEG many times faster than JavaScript can. Other formats do not go through its canvas, which
 * multiplies alpha in and so loses the colours of what is clear.
 */
export async function decodeTexture({ bytes, name, isExact }: PictureJob): Promise<Picture> {
  if (isExact || !isJpeg(bytes) || !('OffscreenCanvas' in globalThis)) return decodePicture({ bytes, name })
  expectJpegSize(bytes)
  return decodeInBrowser(bytes).catch(() => decodePicture({ bytes, name }))
}

async function decodeInBrowser(jpeg: Uint8Array): Promise<Picture> {
  const bitmap = await createImageBitmap(new Blob([withoutExif(jpeg)]), { colorSpaceConversion: 'none' })
  try {
    const { width, height } = bitmap
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
    context.drawImage(bitmap, 0, 0)
    const { data } = context.getImageData(0, 0, width, height)
    // A canvas that is over the device's limit stays clear.
    if (data.at(-1) === 0) throw new Error('the browser drew nothing.')
    return { width, height, data: new Uint8Array(data.buffer) }
  } finally {
    bitmap.close()
  }
}

/** A browser turns a picture as its EXIF says, and glTF takes pixels as they are stored. */
function withoutExif(jpeg: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = []
  let from = 0
  for (const { marker, start, end } of jpegSegments(jpeg)) {
    if (marker !== APP1) continue
    parts.push(jpeg.subarray(from, start))
    from = end
  }
  return concat([...parts, jpeg.subarray(from)])
}
