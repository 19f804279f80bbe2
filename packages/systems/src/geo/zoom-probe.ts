// Finds out which zooms a set has, by asking for the tiles at the origin.
import { clamp, type Vector2 } from 'skerry/core'
import type { Want } from '../terrain/stream.ts'
import type { Page } from './decode.ts'
import { FetchError } from './fetch-error.ts'
import { ALWAYS } from './fetcher.ts'
import { mercatorShares, type TileSet } from './tile-set.ts'

/** Where nothing names the finest zoom, it is looked for from here down. */
const FINEST_LIKELY = 16
/** Where it is known, the first tile is taken this many zooms coarser, since every view needs that one early. */
const COARSER = 4

export type ReadPage = (zoom: number, x: number, y: number, want: Want) => Promise<Page | undefined>

export interface FoundTile {
  zoom: number
  x: number
  y: number
  page: Page
}

/** A tile at the origin, which shows the size of all. It goes on past failures, and throws the first if it finds none. */
export async function firstTile(set: TileSet, origin: Vector2, read: ReadPage): Promise<FoundTile | undefined> {
  const want = { ...ALWAYS }
  const [across, down] = mercatorShares(...origin)
  const ask = async (zoom: number): Promise<FoundTile | FetchError | undefined> => {
    const x = Math.floor(across * 2 ** zoom)
    const y = Math.floor(down * 2 ** zoom)
    try {
      const page = await read(zoom, x, y, want)
      return page && { zoom, x, y, page }
    } catch (error) {
      if (error instanceof FetchError && error.kind !== 'stalled') return error
      if (!want.isDropped) throw error
    }
  }

  const zooms = zoomsToTry(set)
  const failures: FetchError[] = []
  const early = new Map<number, ReturnType<typeof ask>>()
  try {
    for (const [index, zoom] of zooms.entries()) {
      const answer = await (early.get(zoom) ?? ask(zoom))
      if (answer instanceof FetchError) failures.push(answer)
      else if (answer) return warnOfCoarser(set, answer, failures)
      // A failure may have taken seconds of retries, so the other zooms do not wait for each other.
      if (failures.length === 0 || early.size > 0) continue
      for (const other of zooms.slice(index + 1)) early.set(other, ask(other))
      for (const pending of early.values()) pending.catch(() => {})
    }
  } finally {
    want.isDropped = true
  }
  if (failures.length > 0) throw failures[0]
}

function zoomsToTry({ minZoom, maxZoom }: TileSet): number[] {
  const finest = maxZoom ?? Math.max(FINEST_LIKELY, minZoom)
  const likeliest = maxZoom === undefined ? finest : clamp(maxZoom - COARSER, minZoom, maxZoom)
  const all = Array.from({ length: finest - minZoom + 1 }, (_, level) => finest - level)
  return [...new Set([likeliest, ...all])]
}

function warnOfCoarser(set: TileSet, found: FoundTile, failures: FetchError[]): FoundTile {
  const failure = failures.findLast(({ mayMeanMissing }) => !mayMeanMissing)
  if (failure && set.maxZoom === undefined)
    console.warn(`${failure.message} Zoom ${found.zoom} is taken as the finest. Give the maxZoom option to choose.`)
  return found
}

/** A bare template may have all the coarser zooms, or only a few. */
export async function coarsestZoom({ minZoom, read }: TileSet, { zoom, x, y }: FoundTile): Promise<number> {
  const has = async (up: number): Promise<boolean> => {
    if (zoom - up < minZoom) return false
    // One that fails may well be there, and it does no harm to ask for a zoom that is not.
    return read(zoom - up, x >> up, y >> up, ALWAYS).then(Boolean, () => true)
  }
  if (await has(COARSER)) return minZoom
  let up = 0
  while (up < COARSER - 1 && (await has(up + 1))) up++
  return zoom - up
}
