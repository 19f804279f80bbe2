import { expectNumber } from '@skerry/core/internal'
import { shared, wrap, type Vector2 } from 'skerry/core'
import { metresPerUnit } from '../formats/place/spacing.ts'
import { areaOf, type Grid } from '../terrain/area.ts'
import { detailFactor, refiner } from '../terrain/detail.ts'
import type { Failure, HeightStream, Holding, Sampler, StreamAddress, StreamSource, Want } from '../terrain/stream.ts'
import type { Fetcher } from './fetcher.ts'
import { HeldGround } from './held-ground.ts'
import { Pages } from './pages.ts'
import type { Pyramid } from './pyramid.ts'
import { PyramidReader } from './reader.ts'
import { sinkSea } from './sink-sea.ts'

export interface SourceOptions {
  /** Metres to sink a sea that the tiles have at 0. Defaults to 0, which is off. */
  seaDepth?: number
  /** Refines the ground to about a metre, with relief from `seed`. */
  detail?: boolean
  seed?: number
  /** Megabytes for decoded tiles. Defaults to 64. */
  memory?: number
}

export const USUAL_MEMORY = 64
/** Metres that hold all ground on Earth and on Mars. */
const RANGE: Vector2 = [-12_000, 23_000]
/** True samples along a chunk's side. */
const CHUNK = 64

interface WorldGrid {
  /** The origin, in the source's coordinates. */
  home: Vector2
  /** The origin, in the finest level's pixels. */
  pixel: Vector2
  /** Metres in a unit of the source's coordinates. */
  east: number
  north: number
  /** Metres between true samples. */
  spacing: Vector2
}

/** The world's grid is the pyramid's own, from the pixel at the origin, and scaled to true metres there. */
export function gridOf({ system, placement, origin }: Pyramid): WorldGrid {
  const home = system.fromLonLat!(origin)
  const [east, north] = metresPerUnit(system, home) ?? [NaN, NaN]
  const pixel = home.map((value, axis) => (value - placement.corner[axis]) / placement.cell[axis] - 0.5) as Vector2
  if (!Number.isFinite(east + pixel[0] + pixel[1]))
    throw new Error(`the origin, ${origin.join(', ')}, lies outside its coordinate system.`)
  return { home, pixel, east, north, spacing: [placement.cell[0] * east, -placement.cell[1] * north] }
}

export function streamSource(
  pyramid: Pyramid,
  fetcher: Fetcher,
  address: StreamAddress,
  options: SourceOptions,
): StreamSource {
  const { system, origin, credit } = pyramid
  const { home, pixel, east, north, spacing } = gridOf(pyramid)
  const factor = options.detail ? detailFactor(spacing) : 1
  const reader = new PyramidReader(pyramid, new Pages(pyramid.levels, fetcher, options.memory ?? USUAL_MEMORY), pixel)
  const first = pixel.map(Math.floor) as Vector2
  return shared({
    address,
    credit: credit?.text ?? '',
    creditUrl: credit?.url,
    range: RANGE,
    spacing: [spacing[0] / factor, spacing[1] / factor],
    corner: [(first[0] - pixel[0]) * spacing[0], (first[1] - pixel[1]) * spacing[1]],
    stream: new Stream(reader, fetcher, first, spacing, options),
    get: (column, row) => reader.provisional(first[0] + column / factor, first[1] + row / factor),
    toLocal(lon, lat) {
      expectNumber('A longitude', lon)
      expectNumber('A latitude', lat, -90, 90)
      const [x, y] = system.fromLonLat!([origin[0] + wrap(lon - origin[0] + 180, 360) - 180, lat])
      return [(x - home[0]) * east, (home[1] - y) * north]
    },
    toLonLat(x, z) {
      const [lon, lat] = system.toLonLat!([home[0] + x / east, home[1] - z / north])
      return [wrap(lon + 180, 360) - 180, lat]
    },
  })
}

/** True samples from the shore within which a sea's floor slopes. */
const SHELF = 8

class Stream implements HeightStream {
  readonly chunk: number
  readonly #reader: PyramidReader
  readonly #fetcher: Fetcher
  /** The pixel that is sample (0, 0). */
  readonly #first: Vector2
  readonly #factor: number
  readonly #refine: ReturnType<typeof refiner>
  readonly #seaDepth: number

  constructor(
    reader: PyramidReader,
    fetcher: Fetcher,
    first: Vector2,
    spacing: Vector2,
    { detail, seed = 1, seaDepth = 0 }: SourceOptions,
  ) {
    this.#reader = reader
    this.#fetcher = fetcher
    this.#first = first
    this.#factor = detail ? detailFactor(spacing) : 1
    this.#refine = refiner(spacing, seed)
    this.#seaDepth = seaDepth
    this.chunk = CHUNK * this.#factor
  }

  async load(grid: Grid, want: Want, mayCoarsen: boolean): Promise<Sampler> {
    const factor = this.#factor
    const [firstX, firstY] = this.#first
    const stride = Math.max(1, grid.stride / factor)
    const isRefined = grid.stride < factor
    const shelf = this.#seaDepth > 0 ? Math.ceil(SHELF / stride) : 0
    const margin = shelf + (isRefined ? 2 : 0)
    const area = areaOf(grid)
    const left = Math.floor(area.left / factor / stride) - margin
    const top = Math.floor(area.top / factor / stride) - margin
    const columns = Math.ceil(area.right / factor / stride) + margin + 1 - left
    const rows = Math.ceil(area.bottom / factor / stride) + margin + 1 - top
    const places = areaOf({ left: firstX + left * stride, top: firstY + top * stride, columns, rows, stride })
    const heightAt = await this.#reader.load(this.#reader.levelFor(stride), places, want, mayCoarsen)
    const heights = new Float32Array(columns * rows)
    for (let row = 0, index = 0; row < rows; row++)
      for (let column = 0; column < columns; column++)
        heights[index++] = heightAt(places.left + column * stride, places.top + row * stride)
    if (shelf > 0) sinkSea(heights, columns, shelf, this.#seaDepth)
    const coarse: Sampler = (column, row) => heights[(row - top) * columns + column - left]
    return isRefined ? this.#refine(coarse) : (column, row) => coarse(column / factor / stride, row / factor / stride)
  }

  startHolding(source: StreamSource): Holding {
    return new HeldGround(source)
  }

  prune(): void {
    this.#fetcher.prune()
  }

  currentFailure(): Failure | undefined {
    return this.#fetcher.currentFailure
  }

  watchFailures(): () => Failure[] {
    return this.#fetcher.watchFailures()
  }
}
