// TileJSON 3.0, which says that an optional value that is invalid counts as absent.
import type { Vector2 } from 'skerry/core'
import { creditFrom } from './credit.ts'
import { FetchError, missingFile } from './fetch-error.ts'
import { ALWAYS, type Fetcher } from './fetcher.ts'
import { FINEST_ZOOM, templateSet, type TileSet } from './tile-set.ts'

export async function tileJsonSet(fetcher: Fetcher, address: string, scheme?: string): Promise<TileSet> {
  const fetched = await fetcher.get({ address }, ALWAYS)
  if (!fetched) throw missingFile(address)
  const json = parse(address, fetched.bytes)
  const template: unknown = Array.isArray(json.tiles) && json.tiles[0]
  if (typeof template !== 'string') throw new FetchError(address, 'it lists no tiles, so it is no TileJSON.')
  const minZoom = zoomFrom(json.minzoom) ?? 0
  const maxZoom = zoomFrom(json.maxzoom)
  const isInOrder = maxZoom === undefined || minZoom <= maxZoom
  return {
    ...templateSet(fetcher, template, scheme ?? String(json.scheme), fetched.movedTo ?? address),
    minZoom: isInOrder ? minZoom : 0,
    maxZoom: isInOrder ? maxZoom : undefined,
    bounds: boundsFrom(json.bounds),
    centre: centreFrom(json.center),
    encoding: String(json.encoding),
    credit: creditFrom(json.attribution),
  }
}

function parse(address: string, bytes: Uint8Array): Record<string, unknown> {
  try {
    return JSON.parse(new TextDecoder().decode(bytes)) ?? {}
  } catch {
    throw new FetchError(address, 'it is not a TileJSON, a PMTiles archive or a GeoTIFF, and has no {z}, {x} and {y}.')
  }
}

function zoomFrom(value: unknown): number | undefined {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= FINEST_ZOOM ? value : undefined
}

function numbersFrom(list: unknown, count: number): number[] | undefined {
  return Array.isArray(list) && list.length >= count && list.every(Number.isFinite) ? list.slice(0, count) : undefined
}

/** Degrees. Tools that cut whole pixels write bounds a little past the world's edge. */
const OVERHANG = 1

function isOnEarth(longitude: number, latitude: number): boolean {
  return Math.abs(longitude) <= 180 + OVERHANG && Math.abs(latitude) <= 90 + OVERHANG
}

function boundsFrom(value: unknown): number[] | undefined {
  const bounds = numbersFrom(value, 4)
  if (!bounds) return undefined
  const [west, south, east, north] = bounds
  return isOnEarth(west, south) && isOnEarth(east, north) && south < north ? bounds : undefined
}

function centreFrom(value: unknown): Vector2 | undefined {
  const centre = numbersFrom(value, 2) as Vector2 | undefined
  return centre && isOnEarth(...centre) ? centre : undefined
}
