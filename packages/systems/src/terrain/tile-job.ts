import { messageOf } from '@skerry/core/internal'
import { readSource, type EndlessSource } from './height-source.ts'
import type { NoiseRecipe } from './noise/recipe.ts'
import { createTileData, deriveTile, PADDED, tileGrid, type TileAddress, type TileData } from './tile-data.ts'

export interface TileJob extends TileAddress {
  readonly smooth: boolean
  readonly recipe?: NoiseRecipe
}

type TileReply = TileData | { error: string }

const ROWS_PER_SLICE = 4

/** Makes a tile of the bare source, pausing often enough to share the main thread. */
export function* makeTile(source: Pick<EndlessSource, 'get' | 'spacing'>, job: TileJob): Generator<void, TileData> {
  const data = createTileData()
  const grid = tileGrid(job)
  for (let row = 0; row < PADDED; row += ROWS_PER_SLICE) {
    const slice = { ...grid, top: grid.top + row * grid.stride, rows: Math.min(ROWS_PER_SLICE, PADDED - row) }
    readSource(source, slice, data.heights.subarray(row * PADDED))
    yield
  }
  deriveTile(data, job.level, source.spacing, job.smooth)
  return data
}

interface WorkerScope {
  onmessage: ((event: { data: TileJob }) => void) | null
  postMessage(reply: TileReply, transfer?: unknown[]): void
}

/** Call this in a worker to have it make the tiles of a height source of your own. */
export function serveTiles(source: EndlessSource): void {
  const scope = globalThis as unknown as WorkerScope
  scope.onmessage = ({ data: job }) => {
    try {
      const slices = makeTile(source, job)
      let slice = slices.next()
      while (!slice.done) slice = slices.next()
      const { heights, normals, blocks } = slice.value
      scope.postMessage(slice.value, [heights.buffer, normals.buffer, blocks.buffer])
    } catch (error) {
      scope.postMessage({ error: messageOf(error) })
    }
  }
}
