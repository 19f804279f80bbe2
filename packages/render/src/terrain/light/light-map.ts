import { overlaps, type Area } from '@skerry/systems/internal'
import { vec3 } from 'gl-matrix'
import { clamp, type Vector3 } from 'skerry/core'
import { APRON, PADDED, TILE_CELLS, TILE_SAMPLES } from '../tiles/layout.ts'
import type { TileCache } from '../tiles/tile-cache.ts'
import { bakeSky, bakeSun, bakeWater, MAX_SHADOW_DEPTH } from './bake.ts'
import { LIGHT_TILES } from './levels.ts'
import type { Relief } from './sweep.ts'

export const LIGHT_SIZE = LIGHT_TILES * TILE_CELLS + 1

/** Radians that the sun may move before shadows follow. */
const SUN_STEP = 0.002
/** Among the tiles in view, at about the middle distance. */
const PRIORITY = 600

/** Channels of the map. */
const SUN = 0
const SHADOW = 3

/** The samples that a light map takes: `stride` apart, over this area. */
export interface Grid extends Area {
  stride: number
}

/** Sunlight, skylight and water depth over a square of ground round the eye, baked in slices when they change. */
export class LightMap {
  /** The last finished bake. */
  readonly rgba = new Uint8Array(LIGHT_SIZE ** 2 * 4)
  /** What it covers: a new object after each bake. */
  baked: Grid | undefined
  readonly #cache: TileCache
  readonly #level: number
  readonly #changes: () => readonly Area[]
  readonly #relief: Relief
  readonly #draft = new Uint8Array(this.rgba.length)
  readonly #scratch = [0, 1].map(() => new Float32Array(LIGHT_SIZE ** 2))
  #grid: Grid | undefined
  #seaLevel = NaN
  #sun: Vector3 = [0, 0, 0]
  #stale = true
  #slices: Generator<void> | undefined

  constructor(cache: TileCache, level: number) {
    const [dx, dz] = cache.ground.spacing.map((metres) => metres * 2 ** level)
    this.#cache = cache
    this.#level = level
    this.#changes = cache.ground.watch()
    this.#relief = { heights: new Float32Array(LIGHT_SIZE ** 2), size: LIGHT_SIZE, dx, dz }
  }

  get settled(): boolean {
    return !this.#slices && !this.#stale
  }

  /** The share of the sun that reaches the ground at a place. */
  readonly sunAt = (x: number, z: number): number => (this.#byteAt(x, z, SUN) ?? 255) / 255

  /** Metres of the land's shadow above a place. */
  readonly shadowDepthAt = (x: number, z: number): number =>
    (MAX_SHADOW_DEPTH * (this.#byteAt(x, z, SHADOW) ?? 0)) / 255

  /** Works until `deadline`, on the clock of `performance.now`. `seaLevel` is -Infinity where there is no sea. */
  update(eye: Readonly<Vector3>, sun: Readonly<Vector3>, seaLevel: number, deadline: number): void {
    const grid = this.#gridAround(eye)
    const edited = this.#changes().some((area) => overlaps(area, grid))
    this.#stale ||= edited || grid !== this.#grid || seaLevel !== this.#seaLevel
    this.#grid = grid
    this.#seaLevel = seaLevel
    const tiles = this.#stale ? this.#tilesOf(grid) : undefined
    if (!this.#slices && (tiles || (!this.#stale && vec3.distance(sun, this.#sun) > SUN_STEP))) {
      if (tiles) this.#copy(grid, tiles)
      this.#sun = [...sun]
      this.#slices = this.#bake(grid, this.#stale)
      this.#stale = false
    }
    while (this.#slices && performance.now() < deadline) if (this.#slices.next().done) this.#slices = undefined
  }

  #byteAt(x: number, z: number, channel: number): number | undefined {
    const { ground } = this.#cache
    const grid = this.baked
    if (!grid) return undefined
    const column = (ground.columnAt(x) - grid.left) / grid.stride
    const row = (ground.rowAt(z) - grid.top) / grid.stride
    const isInside = Math.min(column, row) >= 0 && Math.max(column, row) < LIGHT_SIZE - 1
    return isInside ? this.rgba[4 * (Math.round(row) * LIGHT_SIZE + Math.round(column)) + channel] : undefined
  }

  *#bake(grid: Grid, reliefChanged: boolean): Generator<void> {
    if (reliefChanged) {
      yield* bakeWater(this.#relief, this.#seaLevel, this.#draft)
      yield* bakeSky(this.#relief, this.#draft, this.#scratch)
    }
    yield* bakeSun(this.#relief, this.#sun, this.#draft, this.#scratch)
    this.rgba.set(this.#draft)
    this.baked = { ...grid }
  }

  /** Whole tiles, which move only once the eye is well off their middle. A small map lies in the middle of them. */
  #gridAround([x, , z]: Readonly<Vector3>): Grid {
    const { ground } = this.#cache
    const stride = 2 ** this.#level
    const span = TILE_CELLS * stride
    const place = (eye: number, cells: number, current = NaN): number => {
      const spare = Math.ceil(cells / span) - LIGHT_TILES
      if (spare <= 0) return Math.ceil(spare / 2) * span
      const ideal = clamp(eye / span - LIGHT_TILES / 2, ground.finite ? 0 : -Infinity, spare)
      return Math.abs(ideal - current / span) < 0.7 ? current : Math.round(ideal) * span
    }
    const left = place(ground.columnAt(x), ground.extent.right, this.#grid?.left)
    const top = place(ground.rowAt(z), ground.extent.bottom, this.#grid?.top)
    if (left === this.#grid?.left && top === this.#grid.top) return this.#grid
    return { left, top, right: left + LIGHT_TILES * span, bottom: top + LIGHT_TILES * span, stride }
  }

  /** The heights of each tile by its offset in the map, or undefined until all are there. */
  #tilesOf({ left, top, stride }: Grid): Map<number, Float32Array> | undefined {
    const { ground } = this.#cache
    const found = new Map<number, Float32Array>()
    let complete = true
    for (let z = 0; z < LIGHT_SIZE - 1; z += TILE_CELLS)
      for (let x = 0; x < LIGHT_SIZE - 1; x += TILE_CELLS) {
        const column = left + x * stride
        const row = top + z * stride
        if (ground.finite && !ground.covers(column + 0.5, row + 0.5)) continue
        const tile = this.#cache.find(this.#level, column, row, PRIORITY)
        if (tile) found.set(z * LIGHT_SIZE + x, tile.data.heights)
        else complete = false
      }
    // With a pool too small to hold them, the ground goes without shadows.
    if (!complete && this.#cache.pending === 0) this.#stale = false
    return complete ? found : undefined
  }

  #copy({ left, top, stride }: Grid, tiles: Map<number, Float32Array>): void {
    const { heights } = this.#relief
    const { extent, finite, bounds } = this.#cache.ground
    // Off the map there is nothing to cast a shadow, and the water is deep.
    if (finite) heights.fill(Math.min(bounds.range[0], this.#seaLevel > -Infinity ? this.#seaLevel : Infinity) - 100)
    for (const [offset, from] of tiles) {
      const columns = Math.min(TILE_SAMPLES, Math.floor((extent.right - left) / stride) + 1 - (offset % LIGHT_SIZE))
      const rows = Math.min(
        TILE_SAMPLES,
        Math.floor((extent.bottom - top) / stride) + 1 - Math.floor(offset / LIGHT_SIZE),
      )
      for (let row = 0, start = APRON * PADDED + APRON; row < rows; row++, start += PADDED)
        heights.set(from.subarray(start, start + columns), offset + row * LIGHT_SIZE)
    }
  }
}
