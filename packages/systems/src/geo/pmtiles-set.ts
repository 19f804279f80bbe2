import { Gunzip } from 'fflate'
import { Compression, EtagMismatch, PMTiles, ResolvedValueCache, type Source } from 'pmtiles'
import { unpack } from '../formats/bytes.ts'
import { bufferOf } from '../formats/decoded.ts'
import type { Want } from '../terrain/stream.ts'
import { LARGEST_TILE, type Fetched } from './attempt.ts'
import { creditFrom } from './credit.ts'
import { missingFile } from './fetch-error.ts'
import { ALWAYS, type Fetcher } from './fetcher.ts'
import type { TileSet } from './tile-set.ts'

/** Directories that are kept. */
const DIRECTORIES = 64

async function decompress(packed: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> {
  if (compression <= Compression.None) return packed
  if (compression === Compression.Gzip) return bufferOf(unpack(new Uint8Array(packed), LARGEST_TILE, Gunzip))
  throw new Error(`it is packed with ${Compression[compression]}, and only gzip is read. Write it again with gzip.`)
}

export async function pmtilesSet(fetcher: Fetcher, address: string): Promise<TileSet> {
  // This cache keeps no failure, and does not share requests either, so those under way are shared here.
  const underWay = new Map<string, Promise<Fetched | undefined>>()
  /** The library passes a tile's signal on, and that carries the Want. */
  async function getBytes(
    offset: number,
    length: number,
    signal?: unknown,
    etag?: string,
  ): ReturnType<Source['getBytes']> {
    const key = `${offset} ${length}`
    const want = (signal as { want: Want } | undefined)?.want ?? ALWAYS
    // The library starts with a guess at the size of the header and the root directory.
    const range = { start: offset, length, mayEndEarly: offset === 0 }
    const request = underWay.get(key) ?? fetcher.get({ address, range }, want)
    if (want === ALWAYS) underWay.set(key, request)
    const fetched = await request.finally(() => underWay.delete(key))
    if (!fetched) throw missingFile(address)
    if (etag && fetched.etag && etag !== fetched.etag) throw new EtagMismatch('the archive has been replaced.')
    return { data: bufferOf(fetched.bytes), etag: fetched.etag }
  }
  const cache = new ResolvedValueCache(DIRECTORIES, true, decompress)
  const directoryOf = cache.getDirectory.bind(cache)
  // A directory serves many tiles, so no one tile may cancel it.
  cache.getDirectory = (source, offset, length, header) => directoryOf(source, offset, length, header)
  const archive = new PMTiles({ getKey: () => address, getBytes }, cache, decompress)
  const { minZoom, maxZoom, centerLon, centerLat } = await archive.getHeader()
  const { encoding, attribution } = ((await archive.getMetadata()) ?? {}) as Record<string, string>
  return {
    minZoom,
    maxZoom,
    encoding,
    centre: [centerLon, centerLat],
    credit: creditFrom(attribution),
    addressOf: (zoom, x, y) => `${address.split('?')[0]}/${zoom}/${x}/${y}`,
    async read(zoom, x, y, want) {
      const tile = await archive.getZxy(zoom, x, y, { want, throwIfAborted() {} } as never)
      return tile && new Uint8Array(tile.data)
    },
  }
}
