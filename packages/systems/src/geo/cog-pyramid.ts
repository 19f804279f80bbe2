// A cloud-optimised GeoTIFF: its image and its overviews, block by block.
import { GeoTIFF, type GeoTIFFImage } from 'geotiff'
import type { Vector2 } from 'skerry/core'
import { concat } from '../formats/bytes.ts'
import { loadSystem } from '../formats/place/spacing.ts'
import { unitNamed } from '../formats/place/units.ts'
import { kindOf, layoutOf, MASK, meaningOf } from '../formats/tiff/tags.ts'
import { rangeOf } from '../lattice.ts'
import type { Want } from '../terrain/stream.ts'
import { LARGEST_TILE, type ByteRange } from './attempt.ts'
import { expectTileSize, type DecodeJob, type Encoding } from './decode.ts'
import { decodeOffThread } from './decoder.ts'
import { FetchError, missingFile } from './fetch-error.ts'
import { ALWAYS, type Fetcher } from './fetcher.ts'
import type { Level, Pyramid } from './pyramid.ts'

/** Bytes of its directories that are fetched at a time. */
const PIECE = 32_768
const LARGEST_DIRECTORY = LARGEST_TILE / 8
const MOST_IMAGES = 64

type Block = NonNullable<DecodeJob['block']>

interface CogFile {
  address: string
  readRange: ReadRange
  /** The whole one first. */
  images: GeoTIFFImage[]
  meaning: Pick<Block, 'noData' | 'scale' | 'offset'>
  encoding?: Encoding
}

type ReadRange = (range: ByteRange, want: Want) => Promise<Uint8Array>

export async function cogPyramid(
  fetcher: Fetcher,
  address: string,
  given: Vector2 | undefined,
  encoding?: Encoding,
): Promise<Pyramid> {
  const readRange = rangeReader(fetcher, address)
  const images = await imagesOf(readRange)
  const { placement, crs, noData, scale = 1, offset = 0, unitName } = await meaningOf(images[0], [])
  if (!placement || !crs) throw new Error('it has no place on Earth. Read it as a file, with readHeightmap.')
  if (placement.cell[0] < 0 || placement.cell[1] > 0)
    throw new Error('it is not north up. Convert it with GDAL: gdalwarp -of COG INPUT dem.tif.')
  const system = await loadSystem(crs).catch((error) =>
    Promise.reject(new Error(`its coordinate system, ${error.message}, is not known.`)),
  )
  if (!system.toLonLat)
    throw new Error('its axes are its own, with no place on Earth. Read it as a file, with readHeightmap.')
  const unit = unitNamed(unitName ?? '') ?? system.heightUnit ?? 1
  const meaning = {
    noData: noData === undefined ? undefined : Math.fround(noData),
    scale: scale * unit,
    offset: offset * unit,
  }

  const width = images[0].getWidth()
  const height = images[0].getHeight()
  const file = { address, readRange, images, meaning, encoding }
  const levels = await Promise.all(
    images.filter((image) => !(kindOf(image) & MASK)).map((image) => levelOf(file, image)),
  )
  levels.sort((a, b) => a.scale[0] - b.scale[0])

  const { corner, cell } = placement
  const origin = given ?? system.toLonLat([corner[0] + (cell[0] * width) / 2, corner[1] + (cell[1] * height) / 2])
  const pixel = system.fromLonLat!(origin).map((value, axis) => (value - corner[axis]) / cell[axis])
  if (!(Math.min(...pixel) >= 0 && pixel[0] <= width && pixel[1] <= height))
    throw new Error(`the origin, ${origin.join(', ')}, lies outside it. Check that it is [longitude, latitude].`)
  const coarsest = levels.at(-1)!
  const [x, y] = pixel.map((value, axis) => Math.floor(value / coarsest.scale[axis] / coarsest.size[axis]))
  const page = await coarsest.read(x, y, ALWAYS)
  const read = coarsest.read
  // Every first view needs this page too, and is spared a second request.
  coarsest.read = async (...place) => (place[0] === x && place[1] === y ? page : read(...place))
  return {
    system,
    placement,
    levels,
    origin,
    floor: rangeOf(page?.heights ?? Float32Array.of(0))[0],
  }
}

/** Every part must come from the same version of the file. */
function rangeReader(fetcher: Fetcher, address: string): ReadRange {
  let firstEtag: string | undefined
  return async (range, want) => {
    const fetched = await fetcher.get({ address, range }, want)
    if (!fetched) throw missingFile(address)
    firstEtag ||= fetched.etag
    if (fetched.etag && fetched.etag !== firstEtag)
      throw new FetchError(address, 'the file has been replaced. Open it again.')
    return fetched.bytes
  }
}

async function levelOf(
  { address, readRange, images, meaning, encoding }: CogFile,
  image: GeoTIFFImage,
): Promise<Level> {
  const layout = await layoutOf(image)
  const columns = image.getWidth()
  const rows = image.getHeight()
  expectTileSize(layout.width, layout.height)
  const mask = images.find(
    (other) => kindOf(other) & MASK && other.getWidth() === columns && other.getTileWidth() === layout.width,
  )
  return {
    // An overview's size is rounded, so its scale is not a power of two.
    scale: [images[0].getWidth() / columns, images[0].getHeight() / rows],
    size: [layout.width, layout.height],
    addressOf: () => address,
    async read(x, y, want) {
      const used = [
        Math.min(layout.width, columns - x * layout.width),
        Math.min(layout.height, rows - y * layout.height),
      ]
      const index = y * Math.ceil(columns / layout.width) + x
      const bytes =
        Math.min(x, y) >= 0 && Math.min(...used) > 0 ? await blockOf(image, index, readRange, want) : undefined
      const maskBytes = bytes && mask && (await blockOf(mask, index, readRange, want))
      if (!bytes || (mask && !maskBytes)) return undefined
      const block: Block = {
        layout,
        used,
        ...meaning,
        mask: maskBytes && { bytes: maskBytes, layout: await layoutOf(mask!) },
      }
      return decodeOffThread({ bytes, encoding, block })
    },
  }
}

/** The library reads the directories, from pieces that are fetched once. */
async function imagesOf(readRange: ReadRange): Promise<GeoTIFFImage[]> {
  const pieces = new Map<number, Promise<Uint8Array>>()
  const pieceAt = (index: number): Promise<Uint8Array> => {
    const known = pieces.get(index)
    if (known) return known
    const piece = readRange({ start: index * PIECE, length: PIECE, mayEndEarly: true }, ALWAYS)
    pieces.set(index, piece)
    piece.catch(() => pieces.delete(index))
    return piece
  }
  async function slice({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> {
    if (length > LARGEST_DIRECTORY)
      throw new Error(`a directory of ${length} bytes is over the limit of ${LARGEST_DIRECTORY}.`)
    const first = Math.floor(offset / PIECE)
    const parts: Uint8Array[] = []
    // A short piece is the file's last.
    for (let index = first; index * PIECE < offset + length && (parts.at(-1)?.length ?? PIECE) === PIECE; index++)
      parts.push(await pieceAt(index))
    return concat(parts).slice(offset - first * PIECE, offset - first * PIECE + length).buffer
  }
  const source = { fetch: (slices: Parameters<typeof slice>[0][]) => Promise.all(slices.map(slice)) }
  const tiff = await GeoTIFF.fromSource(source as never)
  const images = [await tiff.getImage()]
  while (images.length < MOST_IMAGES) {
    const image = await tiff.getImage(images.length).catch(unlessPastEnd)
    if (!image) break
    images.push(image)
  }
  return images
}

function unlessPastEnd(error: Error): undefined {
  if (!('index' in error)) throw error
}

async function blockOf(
  { fileDirectory, isTiled }: GeoTIFFImage,
  index: number,
  readRange: ReadRange,
  want: Want,
): Promise<Uint8Array | undefined> {
  const start = Number(await fileDirectory.loadValueIndexed(isTiled ? 'TileOffsets' : 'StripOffsets', index))
  const length = Number(await fileDirectory.loadValueIndexed(isTiled ? 'TileByteCounts' : 'StripByteCounts', index))
  return length > 0 ? readRange({ start, length }, want) : undefined
}
