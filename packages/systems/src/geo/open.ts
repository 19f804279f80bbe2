import { expectNumber, expectOneOf, expectOptions } from '@skerry/core/internal'
import { shared, type Vector2 } from 'skerry/core'
import { ascii } from '../formats/decoded.ts'
import { publicAddress, resolveAddress } from '../formats/download.ts'
import type { Imagery, StreamSource } from '../terrain/stream.ts'
import type { Fetch } from './attempt.ts'
import { expectCredit, type Credit } from './credit.ts'
import type { Encoding } from './decode.ts'
import { asFetchError, DROPPED, FetchError } from './fetch-error.ts'
import { ALWAYS, Fetcher, type StopSignal } from './fetcher.ts'
import { expectSameSpacing, type Settled } from './settled.ts'
import { gridOf, streamSource, USUAL_MEMORY, type SourceOptions } from './source.ts'
import { tileJsonSet } from './tile-json.ts'
import { tilePyramid } from './tile-pyramid.ts'
import { limited, templateSet, type TileSet, type TileSetOptions } from './tile-set.ts'

export { servesFor } from './settled.ts'

export interface ImageryOptions extends TileSetOptions {
  /** Whom to thank, in place of what the source says. */
  credit?: Credit
  /** In place of the standard one: to add a header, say. */
  fetch?: Fetch
  /** Ends the opening, and every later request. */
  signal?: StopSignal
}

export interface OpenTerrainOptions extends ImageryOptions, SourceOptions {
  /** Degrees of longitude and latitude, which become x = 0 and z = 0. Defaults to the source's own centre. */
  origin?: Vector2
  /** Without it, the source's own word is taken, or else the first tile shows it. */
  encoding?: Encoding
}

/** What a saved world opens its stream with. */
interface SavedOptions extends OpenTerrainOptions {
  settled?: Settled
}

const SHARED_OPTIONS = ['minZoom', 'maxZoom', 'scheme', 'credit', 'fetch', 'signal']
const TERRAIN_OPTIONS = [...SHARED_OPTIONS, 'origin', 'encoding', 'seaDepth', 'detail', 'seed', 'memory']
/** Degrees north and south at which Web Mercator ends. */
const MERCATOR_LIMIT = 85.06

/** Opens real ground: a {z}/{x}/{y} template, a TileJSON, a PMTiles archive or a cloud-optimised GeoTIFF. */
export function openTerrain(url: string, options: OpenTerrainOptions = {}): Promise<StreamSource> {
  return opening(url, options, async (address, fetcher) => {
    const { settled: saved, ...given } = options as SavedOptions
    expectOptions('openTerrain', given, TERRAIN_OPTIONS)
    const { origin, encoding, seaDepth = 0, memory = USUAL_MEMORY } = options
    if (encoding) expectOneOf('encoding', encoding, ['terrain-rgb', 'terrarium'])
    if (origin) expectNumber("The origin's longitude", origin[0], -180, 180)
    expectNumber('seaDepth', seaDepth, 0)
    expectNumber('memory', memory, 1)
    const kind = await kindOf(address, fetcher)
    const limit = kind === 'cog' ? 90 : MERCATOR_LIMIT
    if (origin) expectNumber("The origin's latitude", origin[1], -limit, limit)
    const zooms = { minZoom: options.minZoom ?? saved?.minZoom, maxZoom: options.maxZoom ?? saved?.maxZoom }
    const found = await (kind === 'cog'
      ? (await import('./cog-pyramid.ts')).cogPyramid(fetcher, address, origin, encoding)
      : tilePyramid(await tileSetAt(kind, address, fetcher, { ...options, ...zooms }), address, origin, encoding))
    const pyramid = { ...found, floor: saved?.floor ?? found.floor, credit: options.credit ?? found.credit }
    const { spacing } = gridOf(pyramid)
    expectSameSpacing(spacing, saved)
    const settled = saved ?? { ...pyramid.zooms, floor: pyramid.floor, spacing }
    const kept = savable({ ...options, encoding: pyramid.encoding ?? encoding, origin: pyramid.origin, settled })
    return streamSource(pyramid, fetcher, { kind: 'terrain', url: publicAddress(address), options: kept }, options)
  })
}

/** Where nothing names the finest zoom of pictures. Those that are missing are made up for by coarser ones. */
const USUAL_FINEST = 18

/** Opens pictures to drape over a stream: a template, a TileJSON or a PMTiles archive, of PNG, JPEG or WebP. */
export function openImagery(url: string, options: ImageryOptions = {}): Promise<Imagery> {
  return opening(url, options, async (address, fetcher) => {
    expectOptions('openImagery', options, SHARED_OPTIONS)
    const kind = await kindOf(address, fetcher)
    if (kind === 'cog')
      throw new FetchError(address, 'imagery must be tiles. Cut it with gdal2tiles, or convert it to PMTiles.')
    const {
      minZoom,
      maxZoom = Math.max(minZoom, USUAL_FINEST),
      credit: ownCredit,
      read,
      addressOf,
    } = await tileSetAt(kind, address, fetcher, options)
    const tile: Imagery['tile'] = async (zoom, x, y, want) => {
      try {
        const bytes = await read(zoom, x, y, want)
        if (bytes?.length && !/^(.PNG|\xff\xd8|RIFF|.{4}ftypavif)/s.test(ascii(bytes, 0, 12)))
          throw new Error('it is not a PNG, JPEG, WebP or AVIF image.')
        return bytes?.length ? bytes : undefined
      } catch (cause) {
        if (cause !== DROPPED) fetcher.report(asFetchError(addressOf(zoom, x, y), cause))
        throw cause
      }
    }
    const credit = options.credit ?? ownCredit
    return shared({
      address: { kind: 'imagery', url: publicAddress(address), options: savable(options) },
      credit: credit?.text ?? '',
      creditUrl: credit?.url,
      minZoom,
      maxZoom,
      tile,
      prune: () => fetcher.prune(),
      currentFailure: () => fetcher.currentFailure,
      watchFailures: () => fetcher.watchFailures(),
    })
  })
}

/** Gives every error the address. */
async function opening<Opened>(
  url: string,
  { credit, fetch, signal }: ImageryOptions,
  open: (address: string, fetcher: Fetcher) => Promise<Opened>,
): Promise<Opened> {
  if (typeof url !== 'string' || !url) throw new Error(`A stream needs an address, but got ${url}.`)
  expectCredit(credit)
  const address = resolveAddress(url).replaceAll('%7B', '{').replaceAll('%7D', '}')
  if (!/^(https?|blob|data):/.test(address) && !fetch)
    throw new FetchError(address, 'a stream needs a web address. Serve the folder, or give the fetch option.')
  try {
    return await open(address, new Fetcher(fetch, signal))
  } catch (cause) {
    if (signal?.aborted) throw signal.reason
    const isOption = cause instanceof Error && /must be|got the option/.test(cause.message)
    throw isOption ? cause : asFetchError(address, cause)
  }
}

function savable(options: SavedOptions): object {
  return JSON.parse(JSON.stringify({ ...options, fetch: undefined, signal: undefined }))
}

type Kind = 'template' | 'json' | 'pmtiles' | 'cog'

/** By its name, or else by how it begins. */
async function kindOf(address: string, fetcher: Fetcher): Promise<Kind> {
  const [, extension] = /\.(json|pmtiles|tiff?)$/i.exec(address.split(/[?#]/)[0]) ?? []
  if (address.includes('{')) return 'template'
  if (extension) return /^tif/i.test(extension) ? 'cog' : (extension.toLowerCase() as Kind)
  const fetched = await fetcher.get({ address, range: { start: 0, length: 8, mayEndEarly: true } }, ALWAYS)
  const start = ascii(fetched?.bytes ?? new Uint8Array(), 0, 8)
  return start.startsWith('PMTiles') ? 'pmtiles' : /^(II|MM)/.test(start) ? 'cog' : 'json'
}

async function tileSetAt(kind: Kind, address: string, fetcher: Fetcher, options: TileSetOptions): Promise<TileSet> {
  const { scheme } = options
  if (scheme) expectOneOf('scheme', scheme, ['xyz', 'tms'])
  if (kind === 'template') return limited(templateSet(fetcher, address, scheme), options)
  if (kind === 'json') return limited(await tileJsonSet(fetcher, address, scheme), options)
  return limited(await (await import('./pmtiles-set.ts')).pmtilesSet(fetcher, address), options)
}
