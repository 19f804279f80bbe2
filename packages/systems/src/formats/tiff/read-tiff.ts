import { fromArrayBuffer, type GeoTIFF, type GeoTIFFImage } from 'geotiff'
import { bufferOf, expectBytes, expectSize, type File, type Grid, type ReadOptions } from '../decoded.ts'
import { imageHeights } from '../read/image-heights.ts'
import { decodeBlock, FLOAT, UNSIGNED } from './blocks.ts'
import { kindOf, layoutOf, MASK, meaningOf } from './tags.ts'

const WHITE_IS_ZERO = 0
const PALETTE = 3
/** Directories that are looked through for a mask. */
const MOST_IMAGES = 32

export async function readTiff(file: File, warnings: string[], { encoding }: ReadOptions): Promise<Grid> {
  const { bytes } = file
  const tiff = await fromArrayBuffer(bufferOf(bytes))
  const image = await tiff.getImage()
  const columns = image.getWidth()
  const rows = image.getHeight()
  const bands = image.getSamplesPerPixel()
  const bits = image.getBitsPerSample()
  const meaning = await meaningOf(image, warnings)
  const alpha = await alphaBand(image)
  const isColour = bands >= 3 && bits === 8
  if (encoding && encoding !== 'red' && !isColour)
    throw new Error(`the ${encoding} encoding needs an 8-bit colour image.`)
  if (!isColour && bands > (alpha ? 2 : 1)) warnings.push(`The file has ${bands} bands, and the first was used.`)

  const { samples, fullScale } = isColour
    ? imageHeights(
        { width: columns, height: rows, data: await readColours(image, bytes), channels: 4, fullScale: 255 },
        encoding,
        warnings,
      )
    : await readGreys(image, bytes, meaning, warnings)
  for (const mask of [alpha && (await readBand(image, bytes, alpha)), await readMask(tiff, image, file)])
    if (mask) for (let index = 0; index < mask.length; index++) if (!(mask[index] > 0)) samples[index] = NaN
  // With a place, its numbers are heights. Without, it is a picture.
  const isPlaced = meaning.placement || file.sidecar?.('tfw') || file.sidecar?.('prj')
  return {
    ...meaning,
    columns,
    rows,
    samples,
    fullScale: isPlaced ? undefined : fullScale,
    mayBePicture: image.getSampleFormat() === FLOAT,
  }
}

async function readGreys(
  image: GeoTIFFImage,
  bytes: Uint8Array,
  { placement, noData }: Partial<Grid>,
  warnings: string[],
): Promise<Pick<Grid, 'samples' | 'fullScale'>> {
  const samples = await readBand(image, bytes, 0, noData)
  const white = 2 ** image.getBitsPerSample() - 1
  const isUnsigned = image.getSampleFormat() === UNSIGNED
  const colours = image.fileDirectory.getValue('PhotometricInterpretation')
  if (colours === WHITE_IS_ZERO && isUnsigned && !placement)
    return { samples: samples.map((value) => white - value), fullScale: white }
  const palette = colours === PALETTE ? await image.fileDirectory.loadValue('ColorMap') : undefined
  if (palette) {
    const isGrey = samples.every(
      (index) =>
        Number.isNaN(index) ||
        (palette[index] === palette[index + white + 1] && palette[index] === palette[index + 2 * white + 2]),
    )
    if (isGrey && !placement) return { samples: samples.map((index) => palette[index] ?? NaN), fullScale: 65_535 }
    warnings.push('The file has a palette. Its numbers were used, and not their colours.')
  }
  // Whole metres or millimetres never come near the top of 32 bits.
  const isPicture = isUnsigned && (white <= 65_535 || samples.some((value) => value > 2 ** 24))
  return { samples, fullScale: isPicture ? white : undefined }
}

async function readColours(image: GeoTIFFImage, bytes: Uint8Array): Promise<Uint8Array> {
  expectSize(image.getWidth(), image.getHeight())
  const rgba = new Uint8Array(4 * image.getWidth() * image.getHeight()).fill(255)
  for (const channel of [0, 1, 2])
    (await readBand(image, bytes, channel)).forEach((value, index) => (rgba[4 * index + channel] = value))
  return rgba
}

async function alphaBand(image: GeoTIFFImage): Promise<number | undefined> {
  const extras = [(await image.fileDirectory.loadValue('ExtraSamples')) ?? []].flatMap((kinds) =>
    typeof kinds === 'number' ? [kinds] : Array.from(kinds),
  )
  const index = extras.findIndex((kind) => kind > 0)
  return index < 0 ? undefined : image.getSamplesPerPixel() - extras.length + index
}

/** Its own mask, or else the one in a .msk file beside it. */
async function readMask(
  tiff: GeoTIFF,
  image: GeoTIFFImage,
  { bytes, sidecar }: File,
): Promise<Float32Array | undefined> {
  const fits = (other: GeoTIFFImage): boolean =>
    other.getWidth() === image.getWidth() && other.getHeight() === image.getHeight()
  for (let index = 1; index < MOST_IMAGES; index++) {
    const other = await tiff.getImage(index).catch(() => undefined)
    if (!other) break
    if (kindOf(other) === MASK && fits(other)) return readBand(other, bytes, 0)
  }
  const beside = sidecar?.('msk')
  const mask = beside && (await (await fromArrayBuffer(bufferOf(beside))).getImage())
  return mask && fits(mask) ? readBand(mask, beside, 0) : undefined
}

/** A block that was never written is a void where the file has a value for those, and else zero. */
async function readBand(image: GeoTIFFImage, bytes: Uint8Array, band: number, noData?: number): Promise<Float32Array> {
  const columns = image.getWidth()
  const rows = image.getHeight()
  const layout = await layoutOf(image)
  expectSize(columns, rows)
  const across = Math.ceil(columns / layout.width)
  const down = Math.ceil(rows / layout.height)
  const starts = await image.fileDirectory.loadValue(image.isTiled ? 'TileOffsets' : 'StripOffsets')
  const lengths = await image.fileDirectory.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts')
  const [first, slot] = image.planarConfiguration === 1 ? [0, band] : [band * across * down, 0]
  if (!starts || !lengths || Math.min(starts.length, lengths.length) < first + across * down)
    throw new Error('its TIFF directory does not say where the data is.')
  for (let index = 0; index < starts.length; index++) expectBytes(bytes, Number(starts[index]) + Number(lengths[index]))

  const samples = new Float32Array(columns * rows).fill(noData === undefined ? 0 : NaN)
  for (let block = 0; block < across * down; block++) {
    const start = Number(starts[first + block])
    const length = Number(lengths[first + block])
    if (length === 0) continue
    const { values, mask } = await decodeBlock(bytes.subarray(start, start + length), layout)
    const left = (block % across) * layout.width
    const top = Math.floor(block / across) * layout.height
    const width = Math.min(layout.width, columns - left)
    const height = Math.min(layout.height, rows - top)
    if (values.length < ((height - 1) * layout.width + width) * layout.bands)
      throw new Error(`its block ${block} is cut off or damaged.`)
    for (let row = 0; row < height; row++)
      for (let column = 0; column < width; column++) {
        const from = row * layout.width + column
        samples[(top + row) * columns + left + column] = mask?.[from] === 0 ? NaN : values[from * layout.bands + slot]
      }
  }
  return samples
}
