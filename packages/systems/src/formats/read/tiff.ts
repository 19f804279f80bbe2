import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff'
import type { Heightmap } from '../../terrain/from-map.ts'
import { bufferOf, expectBytes, expectSize, flipRows } from '../decoded.ts'
import { georeference } from './tiff-place.ts'

const [UNSIGNED, HORIZONTAL_PREDICTOR] = [1, 2]

export async function readTiff(bytes: Uint8Array, warnings: string[]): Promise<Heightmap> {
  const image = await (await fromArrayBuffer(bufferOf(bytes))).getImage()
  const [columns, rows] = [image.getWidth(), image.getHeight()]
  expectSize(columns, rows)
  expectSize(image.getTileWidth(), image.getTileHeight())
  await expectAllBlocks(image, bytes)
  const stored = await firstBand(image)

  const tags = { ...(await image.getGDALMetadata()), ...(await image.getGDALMetadata(0)) }
  const [scale, offset] = [Number(tags.SCALE ?? 1), Number(tags.OFFSET ?? 0)]
  const declared = image.getGDALNoData() ?? NaN
  const noData = stored instanceof Float32Array ? Math.fround(declared) : declared
  const samples = new Float32Array(columns * rows)
  for (let index = 0; index < samples.length; index++)
    samples[index] = stored[index] === noData || stored[index] === -32_768 ? NaN : stored[index] * scale + offset

  const place = await georeference(image, String(tags.UNITTYPE ?? ''))
  if (place?.southFirst) flipRows(samples, columns)
  if (image.getSamplesPerPixel() > 1)
    warnings.push(`The file has ${image.getSamplesPerPixel()} bands, and the first was used.`)
  // With no place on Earth and no scale, it is a picture.
  const bits = image.getBitsPerSample()
  const isPicture = !place && scale === 1 && offset === 0 && image.getSampleFormat() === UNSIGNED && bits <= 16
  return {
    columns,
    rows,
    samples,
    fullScale: isPicture ? 2 ** bits - 1 : undefined,
    spacing: place?.spacing,
    heightUnit: place?.heightUnit,
  }
}

async function expectAllBlocks({ fileDirectory, isTiled }: GeoTIFFImage, bytes: Uint8Array): Promise<void> {
  const starts = await fileDirectory.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets')
  const lengths = await fileDirectory.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts')
  if (!starts || !lengths) throw new Error('its TIFF directory does not say where the data is.')
  for (let index = 0; index < starts.length; index++) expectBytes(bytes, Number(starts[index]) + Number(lengths[index]))
}

/** geotiff undoes predictors as if every file were little-endian. This puts big-endian ones right. */
async function firstBand(image: GeoTIFFImage): Promise<ArrayLike<number>> {
  const predictor = (await image.fileDirectory.loadValue('Predictor')) ?? 1
  const misread = !image.littleEndian && predictor > 1
  if (misread) image.littleEndian = true
  const [band] = await image.readRasters({ samples: [0] })
  if (!misread || predictor !== HORIZONTAL_PREDICTOR || band.BYTES_PER_ELEMENT === 1) return band

  const wide = band.BYTES_PER_ELEMENT === 4
  const words = wide ? new Uint32Array(band.buffer) : new Uint16Array(band.buffer)
  const swap16 = (word: number): number => ((word & 255) << 8) | ((word >> 8) & 255)
  const [columns, blockWidth] = [image.getWidth(), image.getTileWidth()]
  for (let index = 0, wrong = 0, right = 0; index < words.length; index++) {
    if ((index % columns) % blockWidth === 0) wrong = right = 0
    const step = words[index] - wrong
    wrong = words[index]
    words[index] = right = (right + (wide ? (swap16(step) << 16) | swap16(step >> 16) : swap16(step))) | 0
  }
  return band
}
