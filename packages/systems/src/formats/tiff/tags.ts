// What a TIFF's directory says, for a file and for a stream alike.
import type { GeoTIFFImage } from 'geotiff'
import { expectSize, MAX_BYTES, placementOf, type Grid } from '../decoded.ts'
import type { BlockLayout } from './blocks.ts'

/** A bit of NewSubfileType. */
export const MASK = 4

export const kindOf = ({ fileDirectory }: GeoTIFFImage): number => Number(fileDirectory.getValue('NewSubfileType') ?? 0)

export async function layoutOf(image: GeoTIFFImage): Promise<BlockLayout> {
  const { fileDirectory } = image
  const layout = {
    width: image.getTileWidth(),
    height: image.getTileHeight(),
    bands: image.planarConfiguration === 1 ? image.getSamplesPerPixel() : 1,
    bits: image.getBitsPerSample() || 1,
    format: image.getSampleFormat(),
    compression: fileDirectory.getValue('Compression') ?? 1,
    predictor: (await fileDirectory.loadValue('Predictor')) ?? 1,
    isLittleEndian: image.littleEndian,
    jpegTables: (await fileDirectory.loadValue('JPEGTables')) as Uint8Array | undefined,
    lercPacking: (await fileDirectory.loadValue('LercParameters'))?.[1],
  }
  expectSize(layout.width, layout.height)
  if ((layout.width * layout.height * layout.bands * layout.bits) / 8 > MAX_BYTES)
    throw new Error(`one of its blocks unpacks to more than the limit of ${MAX_BYTES} bytes.`)
  return layout
}

const PIXEL_IS_POINT = 2

/** Where it lies, and what its numbers mean. */
export async function meaningOf(
  image: GeoTIFFImage,
  warnings: string[],
): Promise<Omit<Grid, 'columns' | 'rows' | 'samples'>> {
  const { fileDirectory } = image
  const size = await fileDirectory.loadValue('ModelPixelScale')
  const tie = (await fileDirectory.loadValue('ModelTiepoint')) ?? [0, 0, 0, 0, 0]
  const matrix = await fileDirectory.loadValue('ModelTransformation')
  for (const tag of ['GeoKeyDirectory', 'GeoDoubleParams', 'GeoAsciiParams', 'GDAL_NODATA'] as const)
    await fileDirectory.loadValue(tag)
  const keys = image.getGeoKeys() ?? undefined
  const transform = size
    ? [tie[3] - tie[0] * size[0], size[0], 0, tie[4] + tie[1] * size[1], 0, -size[1]]
    : matrix && [3, 0, 1, 7, 4, 5].map((at) => matrix[at])
  if (transform && keys?.GTRasterTypeGeoKey === PIXEL_IS_POINT)
    for (const at of [0, 3]) transform[at] -= (transform[at + 1] + transform[at + 2]) / 2
  const tags = { ...(await image.getGDALMetadata()), ...(await image.getGDALMetadata(0)) }
  const hasSystem = keys && Object.keys(keys).some((key) => key !== 'GTRasterTypeGeoKey')
  return {
    placement: placementOf(transform ?? [], warnings),
    crs: hasSystem ? keys : undefined,
    noData: image.getGDALNoData() ?? undefined,
    scale: Number(tags.SCALE ?? 1),
    offset: Number(tags.OFFSET ?? 0),
    unitName: tags.UNITTYPE ? String(tags.UNITTYPE) : undefined,
  }
}
