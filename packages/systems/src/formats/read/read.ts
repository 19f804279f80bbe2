import { expectNumber, expectOneOf } from '@skerry/core/internal'
import { ascii, type DecodedHeightmap, type Entry, type File, type Grid, type ReadOptions } from '../decoded.ts'
import { entriesOf, mapsAmong, sidecarsOf } from './folder.ts'
import { ENCODINGS } from './image-heights.ts'
import { Mosaic } from './mosaic.ts'
import { reasonFor } from './reason.ts'
import { settle, tidy } from './settle.ts'
import { withSidecars } from './sidecars.ts'

/** A .hgt.gz in a .zip is as deep as real files go. */
const MAX_NESTING = 3

/** Reads an elevation file or a heightmap image. It tells the format by content first, and by name second. */
export function readHeightmap(bytes: Uint8Array | ArrayBuffer, options: ReadOptions = {}): Promise<DecodedHeightmap> {
  return reading(bytes, options.name, (file) =>
    mapFrom(options, (job) =>
      readFile({ ...file, sidecar: sidecarsOf(file.name, entriesOf(options.sidecars ?? {}), true) }, job),
    ),
  )
}

/** Reads files that came together, by their names: a map and its sidecars, or tiles on one grid, which become one map. */
export function readHeightmapFiles(
  files: Record<string, Uint8Array | ArrayBuffer>,
  options: Omit<ReadOptions, 'name' | 'sidecars'> = {},
): Promise<DecodedHeightmap> {
  const names = Object.keys(files)
  return blaming(names.length > 3 ? `${names.length} files` : names.join(', '), () =>
    mapFrom(options, (job) => readFolder(entriesOf(files), job)),
  )
}

interface Job {
  options: ReadOptions
  warnings: string[]
  /** How many archives it is within. */
  depth: number
}

async function mapFrom(options: ReadOptions, read: (job: Job) => Promise<Grid>): Promise<DecodedHeightmap> {
  if (options.encoding) expectOneOf('encoding', options.encoding, ENCODINGS)
  if (options.heightUnit !== undefined) expectNumber('heightUnit', options.heightUnit)
  if (options.noData) expectNumber('noData', options.noData)
  const warnings: string[] = []
  const map = await settle(await read({ options, warnings, depth: 0 }), options, warnings)
  return { ...map, warnings: [...new Set(warnings)] }
}

async function readFile(file: File, job: Job): Promise<Grid> {
  const { bytes } = file
  const { options, warnings, depth } = job
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8
  if (!isGzip && !['PK\x03\x04', 'PK\x05\x06'].includes(ascii(bytes, 0, 4))) {
    const grid = await (await import('./formats.ts')).readGrid(file, options, warnings)
    return tidy(withSidecars(grid, file, warnings), options, warnings)
  }
  if (depth === MAX_NESTING) throw new Error('it is archives within archives. Unpack it first.')
  const { openGzip, listZip } = await import('./archive.ts')
  const within = { ...job, depth: depth + 1 }
  return isGzip ? readFile({ ...file, ...openGzip(file) }, within) : readFolder(listZip(bytes), within, file.sidecar)
}

async function readFolder(entries: Entry[], job: Job, outer?: File['sidecar']): Promise<Grid> {
  const maps = mapsAmong(entries)
  if (maps.length === 0)
    throw new Error(entries.length > 0 ? 'there is no map among the files.' : 'the archive holds no files.')
  const read = ({ name, open }: Entry): Promise<Grid> => {
    const beside = sidecarsOf(name, entries, maps.length === 1)!
    return readFile({ name, bytes: open(), sidecar: (extension) => beside(extension) ?? outer?.(extension) }, job)
  }
  const first = await read(maps[0])
  const mosaic = new Mosaic(first)
  const left: string[] = []
  for (const entry of maps.slice(1)) {
    const tile =
      first.placement &&
      (await read(entry).catch((error) => void job.warnings.push(`${entry.name} was left out: ${reasonFor(error)}`)))
    if (!tile || !mosaic.add(tile)) left.push(entry.name)
  }
  if (mosaic.count > 1) job.warnings.push(`${mosaic.count} tiles were joined.`)
  if (left.length > 0)
    job.warnings.push(
      `There are several maps, which are not tiles on one grid. Only ${maps[0].name}${mosaic.count > 1 ? ' and its neighbours were' : ' was'} read, and not ${left.slice(0, 3).join(', ')}.`,
    )
  return mosaic.join()
}

/** Gives every error the file's name. */
export function reading<Result>(
  data: Uint8Array | ArrayBuffer,
  name = '',
  read: (file: File) => Promise<Result>,
): Promise<Result> {
  return blaming(name, () => {
    if (typeof data?.byteLength !== 'number') throw new Error('its bytes must be a Uint8Array or an ArrayBuffer.')
    if (data.byteLength === 0) throw new Error('it is empty.')
    const bytes = ArrayBuffer.isView(data)
      ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
      : new Uint8Array(data)
    return read({ bytes, name })
  })
}

async function blaming<Result>(name: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read()
  } catch (cause) {
    throw new Error(`Cannot read ${name || 'the file'}: ${reasonFor(cause)}`, { cause })
  }
}
