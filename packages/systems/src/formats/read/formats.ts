import { ascii, type File, type Grid, type ReadOptions } from '../decoded.ts'
import { isAsciiGrid, readAsciiGrid } from './ascii-grid.ts'
import { readBil } from './bil.ts'
import { readBinaryTerrain } from './binary-terrain.ts'
import { readDted } from './dted.ts'
import { readHgt, TILE_NAME } from './hgt.ts'
import { imageHeights } from './image-heights.ts'
import { decodeImage } from './images.ts'
import { readRaw } from './raw.ts'
import { sidecarText } from './sidecars.ts'
import { readSurfer6, readSurfer7, readSurferText } from './surfer.ts'
import { readTerragen } from './terragen.ts'
import { asUtf8, looksLikeText } from './text.ts'
import { isUsgsDem, readUsgsDem } from './usgs-dem.ts'
import { isXyz, readXyz } from './xyz.ts'

type Reader = (file: File, warnings: string[], options: ReadOptions) => Grid | Promise<Grid>

/* eslint-disable no-control-regex */
/** By how they begin. */
const READERS: [RegExp, Reader][] = [
  [/^(II[*+]\0|MM\0[*+])/, async (...given) => (await import('../tiff/read-tiff.ts')).readTiff(...given)],
  [/^v\/1\x01/, async ({ bytes }) => (await import('./exr.ts')).readExr(bytes)],
  [/^binterr1\.\d/, readBinaryTerrain],
  [/^TERRAGENTERRAIN /, readTerragen],
  [/^DSBB/, readSurfer6],
  [/^DSRB/, readSurfer7],
  [/^(VOL.{77})?(HDR.{77})?UHL1/s, readDted],
]

/** Formats that GDAL can convert. */
const FOREIGN: [RegExp, string][] = [
  [/^CDF[\x01\x02\x05]/, 'NetCDF'],
  [/^.HDF\r\n/, 'HDF5 or NetCDF 4'],
  [/^\x0e\x03\x13\x01/, 'HDF4'],
  [/^EHFA_HEADER_TAG/, 'Erdas Imagine'],
  [/^\0\0\0\x0cjP {2}/, 'JPEG 2000'],
  [/^SQLite format 3/, 'GeoPackage or MBTiles'],
  [/^(PDS_VERSION_ID|Object = IsisCube)/, 'PDS or ISIS'],
  [/^GRIB/, 'GRIB'],
  [/^<VRTDataset/, 'GDAL VRT'],
  [/^\0\0'\x0a\xff\xff/, 'ArcInfo binary grid'],
]
/* eslint-enable no-control-regex */

/** Tells a file's format by content first, and by name second, and reads it. */
export async function readGrid(file: File, options: ReadOptions, warnings: string[]): Promise<Grid> {
  const { bytes, name } = file
  const start = ascii(bytes, 0, 256)
  const reader = READERS.find(([signature]) => signature.test(start))?.[1]
  if (reader) return reader(file, warnings, options)
  const header = sidecarText(file, 'hdr')
  const raster = header && /\.(bil|bsq|bip|flt)$/i.test(name) ? undefined : await decodeImage(file)
  if (raster) return imageHeights(raster, options.encoding, warnings)
  const grid = looksLikeText(bytes) ? readText({ ...file, bytes: asUtf8(bytes) }, warnings) : undefined
  if (grid) return grid

  const foreign = FOREIGN.find(([signature]) => signature.test(start))?.[1]
  if (foreign)
    throw new Error(
      `it is in the ${foreign} format, which is not read. Convert it with GDAL: gdal_translate INPUT dem.tif.`,
    )
  if (start.startsWith('LASF'))
    throw new Error(
      'it is a LAS point cloud. Grid it first, with PDAL: pdal translate INPUT dem.tif --writers.gdal.resolution=1.',
    )
  const isSrtmSized = [1201, 3601].some((side) => bytes.length === 2 * side * side)
  if (/\.hgt$/i.test(name) || (!header && isSrtmSized && TILE_NAME.test(name))) return readHgt(file, warnings)
  const isToldRaw = options.columns || options.rows || options.sampleType
  if (header && !isToldRaw) return readBil(file, header)
  if (isToldRaw || /\.(raw|r8|r16|r32|bin)$/i.test(name)) return readRaw(file, options, warnings)
  if (/\.(bil|bsq|bip|flt)$/i.test(name))
    throw new Error(
      'its size and type are in a .hdr file of the same name. Open the two together, or pass that in the sidecars option.',
    )
  throw new Error(
    'it is not in a known format: GeoTIFF, PNG, JPEG, WebP, BMP, TGA, PGM, EXR, SRTM, DTED, USGS DEM, BIL, Binary Terrain, ' +
      'Terragen, Surfer, Esri ASCII grid or gridded XYZ. If GDAL knows it, convert it: gdal_translate INPUT dem.tif.',
  )
}

function readText(file: File, warnings: string[]): Grid | undefined {
  const { bytes } = file
  if (/^\s*DSAA/.test(ascii(bytes, 0, 16))) return readSurferText(file)
  if (isAsciiGrid(bytes)) return readAsciiGrid(file)
  if (isUsgsDem(bytes)) return readUsgsDem(file)
  if (isXyz(bytes)) return readXyz(file, warnings)
  if (/^\s*<(!doctype|html|\?xml)/i.test(ascii(bytes, 0, 64)))
    throw new Error('it is a web page or XML. The download may have failed.')
  return undefined
}
