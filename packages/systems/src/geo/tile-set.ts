// Tiles in Web Mercator, by zoom, column and row: from a template, a TileJSON or a PMTiles archive.
import { expectNumber } from '@skerry/core/internal'
import { wrap, type Vector2 } from 'skerry/core'
import { resolveAddress } from '../formats/download.ts'
import type { Want } from '../terrain/stream.ts'
import type { Credit } from './credit.ts'
import { FetchError } from './fetch-error.ts'
import type { Fetcher } from './fetcher.ts'
import { TileFiles } from './tile-files.ts'

export interface TileSet {
  minZoom: number
  /** Undefined where nothing says. */
  maxZoom?: number
  /** West, south, east and north, in degrees. */
  bounds?: number[]
  centre?: Vector2
  encoding?: string
  credit?: Credit
  addressOf(zoom: number, x: number, y: number): string
  read(zoom: number, x: number, y: number, want: Want): Promise<Uint8Array | undefined>
}

export interface TileSetOptions {
  minZoom?: number
  maxZoom?: number
  /** With `tms`, or with `{-y}` in a template, rows count from the south. */
  scheme?: 'xyz' | 'tms'
}

export const FINEST_ZOOM = 30
/** Degrees. It is past the map's edge, and short of the pole, where Mercator has no value. */
const PAST_EDGE = 89

/** A place as shares of the whole map's width, from its north-west corner. */
export function mercatorShares(lon: number, lat: number): Vector2 {
  return [lon / 360 + 0.5, 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)]
}

export function templateSet(fetcher: Fetcher, template: string, scheme = 'xyz', base?: string): TileSet {
  if (!/\{z\}/.test(template) || !/\{x\}/.test(template) || !/\{-?y\}/.test(template))
    throw new FetchError(template, 'a template needs {z}, {x} and {y}.')
  // A URL would escape the braces, so they are filled in first.
  const addressOf: TileSet['addressOf'] = (z, x, y) => {
    const values: Record<string, number> = { z, x, y: scheme === 'tms' ? 2 ** z - 1 - y : y, '-y': 2 ** z - 1 - y }
    return resolveAddress(
      template.replace(/\{(z|x|-?y)\}/g, (_, name: string) => String(values[name])),
      base,
    )
  }
  const files = new TileFiles(fetcher)
  return {
    minZoom: 0,
    addressOf,
    read: (z, x, y, want) => files.read(addressOf(z, x, y), want),
  }
}

/** What the caller says outranks the set. The result wraps at 180 degrees, and asks for nothing outside its bounds. */
export function limited(set: TileSet, { minZoom = set.minZoom, maxZoom = set.maxZoom }: TileSetOptions): TileSet {
  expectNumber('minZoom', minZoom, 0, FINEST_ZOOM)
  expectNumber('maxZoom', maxZoom ?? FINEST_ZOOM, minZoom, FINEST_ZOOM)
  const [west, south, east, north] = set.bounds ?? [-180, -90, 180, 90]
  const [left, top] = mercatorShares(west, Math.min(north, PAST_EDGE))
  const [right, bottom] = mercatorShares(east, Math.max(south, -PAST_EDGE))
  const read: TileSet['read'] = async (zoom, column, y, want) => {
    const tiles = 2 ** zoom
    const x = wrap(column, tiles)
    const isEastOfLeft = x + 1 > left * tiles
    const isWestOfRight = x < right * tiles
    const isAcross = left <= right ? isEastOfLeft && isWestOfRight : isEastOfLeft || isWestOfRight
    const isDown = y >= 0 && y < tiles && y + 1 > top * tiles && y < bottom * tiles
    return isAcross && isDown ? set.read(zoom, x, y, want) : undefined
  }
  return { ...set, minZoom, maxZoom, read, addressOf: (zoom, x, y) => set.addressOf(zoom, wrap(x, 2 ** zoom), y) }
}
