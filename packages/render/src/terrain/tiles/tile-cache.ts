import { applyEdits, readTile, rereadTile, union, type Area, type Ground } from '@skerry/systems/internal'
import { clamp } from 'skerry/core'
import { PADDED, PATCH_CELLS, TILE_CELLS, TILE_SAMPLES, WHOLE_TILE } from './layout.ts'
import { TileMakers, type Order, type WorkerOptions } from './tile-makers.ts'
import { childAddress, FADE_SECONDS, quadrantOf, type Tile, type TileAddress, type TileData } from './tile.ts'

interface TileCacheOptions {
  /** Megabytes. */
  memory: number
  /** Texels along the side of the largest texture that the GPU can hold. */
  textureLimit?: number
  viewDistance: number
  smoothNormals: boolean
  workers: WorkerOptions
}

interface TileOrder extends Order {
  parent: Tile | undefined
  /** The last frame that wanted it. */
  wanted: number
  /** The stand-in whose place it takes. */
  replaces?: Tile
}

/** Heights and normals on the CPU, and those and paint on the GPU. The two baked textures come on top. */
const TILE_BYTES = 4 * (PADDED ** 2 + 4 * TILE_SAMPLES ** 2)
/** Room for the roots and a little detail. */
const MIN_TILES = 24
/** Texels along the atlas's side, at most. */
const MAX_ATLAS = 4096
/** The upload budget: two tiles in a frame of 1/60 s. */
const ARRIVALS_PER_SECOND = 120
/** Seconds after which a tile that was made while its stream's host failed is made again. */
const RETRY_AFTER = 10

/**
 * A fixed pool of tiles, held as a quadtree. A tile's ancestors are always there, so there is always something to draw.
 * A heightfield's tiles are copied at once when asked for; those of endless ground are ordered, and come later.
 */
export class TileCache {
  readonly ground: Ground
  readonly capacity: number
  readonly topLevel: number
  /** By slot. */
  readonly tiles: Tile[] = []
  /** Seconds. */
  clock = 0
  /** Rises when the ground is edited, and when a tile that was ordered arrives or any is dropped. */
  version = 0
  #frame = 0
  #full = false
  #lastArrival = -Infinity
  readonly #smooth: boolean
  readonly #roots = new Map<string, Tile>()
  readonly #orders = new Map<string, TileOrder>()
  /** Tiles in which coarser heights stand in for some that failed, and when each is due again. */
  readonly #standIns = new Map<Tile, number>()
  readonly #makers: TileMakers | undefined
  readonly #changes: () => readonly Area[]

  constructor(
    ground: Ground,
    { memory, textureLimit = MAX_ATLAS, viewDistance, smoothNormals, workers }: TileCacheOptions,
  ) {
    const { source, extent, spacing } = ground
    const cells = ground.finite
      ? Math.max(extent.right, extent.bottom) / (2 * PATCH_CELLS)
      : (1.5 * viewDistance) / spacing[0] / TILE_CELLS
    this.ground = ground
    this.topLevel = Math.max(0, Math.ceil(Math.log2(cells)))
    let needed = 0
    for (let level = 0, span = TILE_CELLS; level <= this.topLevel; level++, span *= 2)
      needed += Math.ceil(extent.right / span) * Math.ceil(extent.bottom / span)
    const fitting = Math.floor(Math.min(textureLimit, MAX_ATLAS) / TILE_SAMPLES) ** 2
    this.capacity = Math.min(needed, clamp(Math.floor((memory * 1e6) / TILE_BYTES), MIN_TILES, fitting))
    this.#smooth = smoothNormals
    this.#makers = 'heights' in source ? undefined : new TileMakers(source, workers)
    this.#changes = ground.watch()
  }

  /** How many new tiles are on their way. */
  get pending(): number {
    let count = 0
    for (const { replaces } of this.#orders.values()) if (!replaces) count++
    return count
  }

  /** The tiles that this frame has asked for so far. */
  get inUse(): Tile[] {
    return this.tiles.filter(({ used }) => used === this.#frame)
  }

  /** Counts tiles as asked for in this frame. */
  keep(tiles: readonly Tile[]): void {
    for (const tile of tiles) tile.used = this.#frame
  }

  /** Whether nothing is on its way, or still fading in. */
  get settled(): boolean {
    return this.pending === 0 && this.clock - this.#lastArrival > 3 * FADE_SECONDS
  }

  /** Ends a frame: sends out what it ordered, and drops the orders that it no longer wanted. */
  dispatch(seconds: number): void {
    for (const [key, order] of this.#orders) if (order.wanted < this.#frame) order.isDropped = this.#orders.delete(key)
    this.#makers?.work([...this.#orders.values()], seconds)
  }

  /** Starts a frame: takes in edits and finished tiles. */
  update(seconds: number): void {
    for (const area of this.#changes()) {
      this.version++
      for (const root of this.#roots.values()) this.#refresh(root, area)
    }
    this.clock += seconds
    this.#frame++
    this.#full = this.tiles.length === this.capacity && !this.#evictable()
    this.#admit(clamp(Math.round(seconds * ARRIVALS_PER_SECOND), 1, 48))
    this.#retryStandIns()
  }

  /** The top tile over a sample. One that is missing, as after a teleport, is made at once, so there is never a hole. A stream's is ordered. */
  root(column: number, row: number): Tile | undefined {
    if (this.ground.held) return this.find(this.topLevel, column, row, 0)
    const address = this.#rootAddress(column, row)
    const tile = this.#roots.get(keyOf(address)) ?? this.#make(address, undefined)!
    tile.used = this.#frame
    return tile
  }

  /** The child of a tile that holds a sample, if it is there. If not, it is ordered; a lower priority comes sooner. */
  child(tile: Tile, column: number, row: number, priority: number): Tile | undefined {
    const quadrant = quadrantOf(tile, column, row)
    const child = tile.children[quadrant] ?? this.#request(childAddress(tile, quadrant), tile, priority)
    if (child) child.used = this.#frame
    return child
  }

  /** The tile of a level over a sample, if it is there. If not, the next one on the way to it is ordered. */
  find(level: number, column: number, row: number, priority: number): Tile | undefined {
    const address = this.#rootAddress(column, row)
    let tile = this.#roots.get(keyOf(address)) ?? this.#request(address, undefined, priority)
    if (tile) tile.used = this.#frame
    while (tile && tile.level > level) tile = this.child(tile, column, row, priority)
    return tile
  }

  dispose(): void {
    for (const order of this.#orders.values()) order.isDropped = true
    this.#makers?.dispose()
  }

  #rootAddress(column: number, row: number): TileAddress {
    const span = TILE_CELLS * 2 ** this.topLevel
    return { level: this.topLevel, x: Math.floor(column / span), z: Math.floor(row / span) }
  }

  #request(address: TileAddress, parent: Tile | undefined, priority: number): Tile | undefined {
    if (this.#full) return undefined
    const { source } = this.ground
    if ('heights' in source) return this.#make(address, parent)
    this.#order(address, parent, priority, source.recipe)
  }

  #retryStandIns(): void {
    for (const [tile, due] of this.#standIns) {
      const { level, x, z, parent, slot, used } = tile
      if (this.tiles[slot] !== tile) this.#standIns.delete(tile)
      else if (this.clock > due && used >= this.#frame - 1) this.#order({ level, x, z }, parent, 0).replaces = tile
    }
  }

  #order(address: TileAddress, parent: Tile | undefined, priority: number, recipe?: Order['job']['recipe']): TileOrder {
    const key = keyOf(address)
    let order = this.#orders.get(key)
    if (!order) {
      const job = { ...address, smooth: this.#smooth, recipe }
      this.#orders.set(key, (order = { job, parent, priority, taken: false, isDropped: false, wanted: -1 }))
    }
    order.priority = order.wanted === this.#frame ? Math.min(order.priority, priority) : priority
    order.wanted = this.#frame
    return order
  }

  #make(address: TileAddress, parent: Tile | undefined): Tile | undefined {
    const slot = this.#freeSlot(!parent)
    if (slot === undefined) return undefined
    const data = readTile(address, this.ground, this.#smooth, this.tiles[slot]?.data)
    this.#orders.delete(keyOf(address))
    return this.#place(slot, address, parent, data, -Infinity)
  }

  #admit(budget: number): void {
    const done = [...this.#orders].filter(([, { data }]) => data).sort(([, a], [, b]) => a.priority - b.priority)
    for (const [key, { job, parent, data, gotStandIn, replaces }] of done.slice(0, budget)) {
      this.#orders.delete(key)
      const old = replaces && this.tiles[replaces.slot] === replaces ? replaces : undefined
      const slot = old?.slot ?? this.#freeSlot(false)
      if (slot === undefined) continue
      this.version++
      const tile = old ?? this.#place(slot, job, parent, data!, parent ? this.clock : -Infinity)
      if (old) Object.assign(old, { data, unsent: WHOLE_TILE })
      if (gotStandIn) this.#standIns.set(tile, this.clock + RETRY_AFTER)
      else this.#standIns.delete(tile)
      if (!old) this.#lastArrival = this.clock
      // Workers know only the source.
      applyEdits(tile, this.ground, this.#smooth)
    }
  }

  #place(slot: number, { level, x, z }: TileAddress, parent: Tile | undefined, data: TileData, arrived: number): Tile {
    const tile: Tile = { level, x, z, data, slot, parent, children: [], arrived, used: this.#frame, unsent: WHOLE_TILE }
    this.#link(tile, tile)
    return (this.tiles[slot] = tile)
  }

  #link(at: Tile, tile: Tile | undefined): void {
    if (at.parent) at.parent.children[(at.x & 1) + 2 * (at.z & 1)] = tile
    else if (tile) this.#roots.set(keyOf(at), tile)
    else this.#roots.delete(keyOf(at))
  }

  #freeSlot(forRoot: boolean): number | undefined {
    if (this.tiles.length < this.capacity) return this.tiles.length
    const victim = this.#evictable(forRoot ? Infinity : undefined)
    this.#full = !victim
    if (!victim) return undefined
    this.version++
    this.#link(victim, undefined)
    for (const [key, order] of this.#orders) if (order.parent === victim) order.isDropped = this.#orders.delete(key)
    return victim.slot
  }

  /** The leaf that has gone unused for longest, if that is since before the last frame. */
  #evictable(usedBefore = this.#frame - 1): Tile | undefined {
    let oldest: Tile | undefined
    for (const tile of this.tiles)
      if (tile.used < (oldest?.used ?? usedBefore) && !tile.children.some(Boolean)) oldest = tile
    return oldest
  }

  #refresh(tile: Tile | undefined, area: Area): void {
    const part = tile ? rereadTile(tile, this.ground, area, this.#smooth) : 'outside'
    if (!tile || part === 'outside') return
    if (part !== 'between') tile.unsent = union(tile.unsent ?? part, part)
    for (const child of tile.children) this.#refresh(child, area)
  }
}

function keyOf({ level, x, z }: TileAddress): string {
  return `${level}/${x}/${z}`
}
