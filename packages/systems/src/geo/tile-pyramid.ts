import type { Vector2 } from 'skerry/core'
import { EARTH, WEB_MERCATOR } from '../formats/place/spacing.ts'
import { reasonFor } from '../formats/read/reason.ts'
import { rangeOf } from '../lattice.ts'
import type { Want } from '../terrain/stream.ts'
import type { Encoding, Page } from './decode.ts'
import { decodeOffThread } from './decoder.ts'
import { FetchError } from './fetch-error.ts'
import type { Level, Pyramid } from './pyramid.ts'
import type { TileSet } from './tile-set.ts'
import { coarsestZoom, firstTile } from './zoom-probe.ts'

/** By the names that sets give them. */
const ENCODINGS = new Map<string | undefined, Encoding>([
  ['mapbox', 'terrain-rgb'],
  ['terrain-rgb', 'terrain-rgb'],
  ['terrarium', 'terrarium'],
])

export async function tilePyramid(
  set: TileSet,
  address: string,
  given: Vector2 | undefined,
  told?: Encoding,
): Promise<Pyramid> {
  const { bounds } = set
  const origin =
    given ?? set.centre ?? (bounds && ([(bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2] as Vector2))
  if (!origin) throw new FetchError(address, 'it names no centre. Give the origin option, as [longitude, latitude].')
  let encoding = told ?? ENCODINGS.get(set.encoding)

  async function read(zoom: number, x: number, y: number, want: Want): Promise<Page | undefined> {
    const bytes = await set.read(zoom, x, y, want)
    if (!bytes?.length) return undefined
    return decodeOffThread({ bytes, encoding }).catch((error) => {
      throw new FetchError(set.addressOf(zoom, x, y), reasonFor(error))
    })
  }

  const first = await firstTile(set, origin, read)
  if (!first)
    throw new FetchError(
      address,
      `it has no tile at ${origin.join(', ')}. Check the address, and that the origin is [longitude, latitude].`,
    )
  const { page } = first
  const maxZoom = set.maxZoom ?? first.zoom
  const side = page.width
  encoding ??= page.encoding
  const minZoom = set.maxZoom === undefined ? await coarsestZoom(set, first) : set.minZoom
  const levels = Array.from({ length: maxZoom - minZoom + 1 }, (_, level): Level => {
    const zoom = maxZoom - level
    return {
      scale: [2 ** level, 2 ** level],
      size: [side, side],
      addressOf: (x, y) => set.addressOf(zoom, x, y),
      read: async (x, y, want) =>
        zoom === first.zoom && x === first.x && y === first.y ? page : read(zoom, x, y, want),
    }
  })
  const half = Math.PI * EARTH[0]
  const cell = (2 * half) / (side * 2 ** maxZoom)
  const floor = Math.max(0, rangeOf(page.heights ?? Float32Array.of(0))[0])
  const placement = { corner: [-half, half] as Vector2, cell: [cell, -cell] as Vector2 }
  return {
    system: WEB_MERCATOR,
    placement,
    levels,
    origin,
    floor,
    credit: set.credit,
    encoding,
    zooms: { minZoom, maxZoom },
  }
}
