// Heights between pages and between levels. Places are the finest level's pixels, with whole numbers at their middles.
import type { Vector2 } from 'skerry/core'
import { bilinear } from '../lattice.ts'
import { intersect, union, type Area } from '../terrain/area.ts'
import type { Sampler, Want } from '../terrain/stream.ts'
import { FetchError } from './fetch-error.ts'
import type { Pages } from './pages.ts'
import type { Level, Pyramid } from './pyramid.ts'

/** Pages along the side of the most that one area is read from. A far view of a set with no coarse zooms would need thousands. */
const MOST_PAGES = 5
/** An overview's size is rounded, so its scale may be this much over a power of two. */
const ROUNDED_SCALE = 1.05

const toLevel = (place: number, scale: number): number => (place + 0.5) / scale - 0.5
const fromLevel = (pixel: number, scale: number): number => (pixel + 0.5) * scale - 0.5

/** One page's heights: its own, by its level's pixels, or else a coarser level's, by places. */
interface LoadedPage {
  pixel?: Sampler
  coarser?: Sampler
}

export class PyramidReader {
  readonly #pyramid: Pyramid
  readonly #pages: Pages
  /** The origin's place. */
  readonly #home: Vector2

  constructor(pyramid: Pyramid, pages: Pages, home: Vector2) {
    this.#pyramid = pyramid
    this.#pages = pages
    this.#home = home
  }

  /** The coarsest level that has a pixel for each sample, when those are this many places apart. */
  levelFor(stride: number): number {
    return Math.max(
      0,
      this.#pyramid.levels.findLastIndex(({ scale }) => scale[0] <= ROUNDED_SCALE * stride),
    )
  }

  /** Fetches what an area needs. Where a page is missing, the next coarser level answers. */
  async load(index: number, area: Area, want: Want, mayCoarsen: boolean): Promise<Sampler> {
    const level = this.#pyramid.levels[index]
    const { floor } = this.#pyramid
    if (!level) return () => floor
    const { scale, size } = level
    const all = pagesOver(level, area)
    const isTooWide = mayCoarsen && all.right - all.left >= MOST_PAGES && index === this.#pyramid.levels.length - 1
    const wanted = isTooWide ? intersect(all, this.#pagesAtHome(level)) : all
    const across = all.right - all.left + 1
    const pages: LoadedPage[] = []
    const missing: Vector2[] = []
    const slotOf = (x: number, y: number): number => (y - all.top) * across + x - all.left
    const loadPage = async (x: number, y: number): Promise<void> => {
      const heights = await this.#pages.get(index, x, y, want).catch((error) => {
        if (!mayCoarsen || !(error instanceof FetchError)) throw error
        want.gotStandIn = true
        return undefined
      })
      if (heights)
        pages[slotOf(x, y)] = { pixel: (column, row) => heights[(row - y * size[1]) * size[0] + column - x * size[0]] }
      else missing.push([x, y])
    }
    const loads: Promise<void>[] = []
    if (wanted)
      for (let y = wanted.top; y <= wanted.bottom; y++)
        for (let x = wanted.left; x <= wanted.right; x++) loads.push(loadPage(x, y))
    await Promise.all(loads)
    if (missing.length > 0) {
      // One load for all of them. One for each would grow fourfold with each level that is missing at a corner.
      const needed = missing.map(([x, y]) => neededOfPage(level, x, y, area)).reduce((a, b) => union(a, b))
      const coarser = await this.load(index + 1, needed, want, mayCoarsen)
      for (const [x, y] of missing) pages[slotOf(x, y)] = { coarser }
    }
    const pageAt = (column: number, row: number): LoadedPage | undefined =>
      pages[slotOf(Math.floor(column / size[0]), Math.floor(row / size[1]))]
    const pixel: Sampler = (column, row) => {
      const page = pageAt(column, row)
      return (
        page?.pixel?.(column, row) ?? page?.coarser?.(fromLevel(column, scale[0]), fromLevel(row, scale[1])) ?? floor
      )
    }
    // Within a missing page it does not blend as well, or the work would grow fourfold with each level that is missing.
    return (u, v) => {
      const column = toLevel(u, scale[0])
      const row = toLevel(v, scale[1])
      return pageAt(Math.round(column), Math.round(row))?.coarser?.(u, v) ?? bilinear(pixel, column, row)
    }
  }

  /** From the finest page that happens to be in memory. */
  provisional(u: number, v: number): number {
    for (const [index, { scale, size }] of this.#pyramid.levels.entries()) {
      const column = Math.round(toLevel(u, scale[0]))
      const row = Math.round(toLevel(v, scale[1]))
      const x = Math.floor(column / size[0])
      const y = Math.floor(row / size[1])
      const heights = this.#pages.peek(index, x, y)
      if (heights) return heights[(row - y * size[1]) * size[0] + column - x * size[0]]
    }
    return this.#pyramid.floor
  }

  #pagesAtHome({ scale, size }: Level): Area {
    const [x, y] = this.#home.map((place, axis) => Math.floor(place / scale[axis] / size[axis]))
    const across = (MOST_PAGES - 1) / 2
    const down = Math.ceil((across * size[0]) / size[1])
    return { left: x - across, top: y - down, right: x + across, bottom: y + down }
  }
}

function pagesOver({ scale, size }: Level, { left, top, right, bottom }: Area): Area {
  const page = (place: number, axis: number, past: number): number =>
    Math.floor((Math.floor(toLevel(place, scale[axis])) + past) / size[axis])
  return { left: page(left, 0, 0), top: page(top, 1, 0), right: page(right, 0, 1), bottom: page(bottom, 1, 1) }
}

/** The places of a page that an area reads, with the pixel round them that blending looks at. */
function neededOfPage({ scale, size }: Level, x: number, y: number, area: Area): Area {
  const page = {
    left: x * size[0] * scale[0] - 1,
    top: y * size[1] * scale[1] - 1,
    right: (x + 1) * size[0] * scale[0],
    bottom: (y + 1) * size[1] * scale[1],
  }
  const near = {
    left: area.left - scale[0],
    top: area.top - scale[1],
    right: area.right + scale[0],
    bottom: area.bottom + scale[1],
  }
  return intersect(page, near) ?? near
}
