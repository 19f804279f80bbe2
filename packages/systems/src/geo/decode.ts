// From a tile's bytes to its heights. It takes and gives plain data, so that a worker can do it.
import { ascii, viewOf, type Raster } from '../formats/decoded.ts'
import { imageHeights } from '../formats/read/image-heights.ts'
import { decodeImage } from '../formats/read/images.ts'
import type { BlockLayout } from '../formats/tiff/blocks.ts'
import { fillVoids } from '../terrain/voids.ts'

export type Encoding = 'terrain-rgb' | 'terrarium'

export interface DecodeJob {
  bytes: Uint8Array
  /** Without it, an image's is detected. */
  encoding?: Encoding
  /** For a block of a GeoTIFF: its layout, the part of it that lies on the map, and what its numbers mean. */
  block?: {
    layout: BlockLayout
    used: number[]
    noData?: number
    scale: number
    offset: number
    mask?: { bytes: Uint8Array; layout: BlockLayout }
  }
}

/** A tile's heights in metres, with its voids filled. */
export interface Page {
  width: number
  height: number
  /** Undefined if all of it is void. */
  heights?: Float32Array
  encoding?: Encoding
}

/** Pixels along a tile's side, at most. */
const LARGEST_SIDE = 4096
/** Metres. No ground on Earth or on Mars lies outside these, so what does is a void that was not declared. */
const DEEPEST = -11_500
const HIGHEST = 22_000
/** What files mark voids with, often without saying so: in metres, and as a stored number. */
const USUAL_VOID = -9999
const INT16_VOID = -32_768
/** Pixels that a bordered tile repeats of its neighbours, by its side: Mapbox's are 258, 260, 514 and 516. */
const BORDERS: Record<number, number> = { 258: 1, 260: 2, 514: 1, 516: 2 }

export function expectTileSize(width: number, height: number): void {
  if (width * height > LARGEST_SIDE ** 2)
    throw new Error(`at ${width}x${height} it is over the limit of ${LARGEST_SIDE}x${LARGEST_SIDE} samples for a tile.`)
}

export async function decodePage(job: DecodeJob): Promise<Page> {
  const page = job.block ? await fromBlock(job) : await fromImage(job)
  const heights = page.heights!.map((metres) =>
    metres > DEEPEST && metres < HIGHEST && metres !== USUAL_VOID ? metres : NaN,
  )
  if (heights.every(Number.isNaN)) return { ...page, heights: undefined }
  fillVoids(heights, page.width, page.height)
  return { ...page, heights }
}

async function fromImage({ bytes, encoding }: DecodeJob): Promise<Page> {
  if (ascii(bytes, 1, 4) === 'PNG' && bytes.length > 24)
    expectTileSize(viewOf(bytes).getUint32(16), viewOf(bytes).getUint32(20))
  if (ascii(bytes, 8, 12) === 'WEBP' && bytes.length >= 30)
    expectTileSize(...(await import('../formats/read/webp.ts')).sizeOf(bytes))
  if (bytes[0] === 0xff && bytes[1] === 0xd8)
    throw new Error('it is a JPEG, which is too lossy for heights. Use PNG or lossless WebP.')
  const raster = /^(.PNG|RIFF)/.test(ascii(bytes, 0, 4)) ? await decodeImage({ bytes, name: '' }) : undefined
  if (!raster) throw new Error('it is not a PNG or a WebP image.')
  return withoutBorder(fromColours(raster, encoding))
}

function withoutBorder(page: Page): Page {
  const border = page.width === page.height && BORDERS[page.width]
  if (!border) return page
  const side = page.width - 2 * border
  const heights = new Float32Array(side * side)
  for (let row = 0; row < side; row++) {
    const start = (row + border) * page.width + border
    heights.set(page.heights!.subarray(start, start + side), row * side)
  }
  return { ...page, width: side, height: side, heights }
}

function fromColours(raster: Raster, given: Encoding | undefined): Page {
  // Red is near 1 in Terrain-RGB, and near 128 in Terrarium.
  const encoding = given ?? (raster.data.some((red, at) => at % 4 === 0 && red > 64) ? 'terrarium' : 'terrain-rgb')
  return { width: raster.width, height: raster.height, heights: imageHeights(raster, encoding, []).samples, encoding }
}

async function fromBlock({ bytes, encoding, block }: DecodeJob): Promise<Page> {
  const { decodeBlock } = await import('../formats/tiff/blocks.ts')
  const { layout, used, noData, scale, offset } = block!
  const { width, height, bands } = layout
  const { values, mask } = await decodeBlock(bytes, layout)
  const outer = block!.mask && (await decodeBlock(block!.mask.bytes, block!.mask.layout)).values
  if (values.length < ((used[1] - 1) * width + used[0]) * bands) throw new Error('its block is cut off or damaged.')
  const isColour = bands >= 3 && layout.bits === 8
  const colours = isColour ? fromColours(rasterOf(values, layout), encoding).heights : undefined
  const heights = new Float32Array(width * height).map((_, at) => {
    const isOffMap = at % width >= used[0] || at >= used[1] * width
    if (isOffMap || mask?.[at] === 0 || outer?.[at] === 0) return NaN
    if (colours) return colours[at]
    const value = values[at * bands]
    return Math.fround(value) === noData || value === INT16_VOID ? NaN : value * scale + offset
  })
  return { width, height, heights }
}

/** A block of three or more bands of bytes, as RGBA. */
function rasterOf(values: ArrayLike<number>, { width, height, bands }: BlockLayout): Raster {
  const data = new Uint8Array(4 * width * height).map((_, at) =>
    at % 4 < bands ? values[(at >> 2) * bands + (at % 4)] : 255,
  )
  return { width, height, data, channels: 4, fullScale: 255 }
}
