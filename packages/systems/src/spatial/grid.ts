import type { Entity, Vector3 } from 'skerry/core'
import { addTo, grown } from '../lists.ts'

/** Metres along the side of the finest cells. Each coarser level's are four times that. */
const FINEST = 4
/** Numbers for each entity: its x, z and radius, and the last search that found it. */
const STRIDE = 4

interface Level {
  readonly size: number
  readonly cells: Map<number, Entity[]>
  /** The cells that have ever held anything. */
  readonly extent: Span
}

/** A rectangle of cells, its edges included. */
interface Span {
  west: number
  north: number
  east: number
  south: number
}

interface Entry extends Span {
  level: Level
}

/** Finds entities by their circles on the map. Each lies in at most four cells, of the level that suits its size. */
export class Grid {
  readonly #levels: Level[] = []
  readonly #entries = new Map<Entity, Entry>()
  /** In one flat array, a search drops most of a cell without a miss of the cache. */
  #circles = new Float64Array(0)
  readonly found: Entity[] = []
  #count = 0
  #search = 0

  place(entity: Entity, x: number, z: number, radius: number): void {
    if (!Number.isFinite(x + z + radius)) return this.remove(entity)
    if (!this.#moveCircle(entity, x, z, radius) && this.#entries.has(entity)) return
    let size = FINEST
    while (size < 2 * radius) size *= 4
    const west = Math.floor((x - radius) / size)
    const east = Math.floor((x + radius) / size)
    const north = Math.floor((z - radius) / size)
    const south = Math.floor((z + radius) / size)
    const old = this.#entries.get(entity)
    if (
      old?.level.size === size &&
      old.west === west &&
      old.north === north &&
      old.east === east &&
      old.south === south
    )
      return
    this.remove(entity)
    const level = this.#level(size)
    const { cells, extent } = level
    this.#entries.set(entity, { level, west, north, east, south })
    extent.west = Math.min(extent.west, west)
    extent.north = Math.min(extent.north, north)
    extent.east = Math.max(extent.east, east)
    extent.south = Math.max(extent.south, south)
    for (let row = north; row <= south; row++)
      for (let column = west; column <= east; column++) addTo(cells, keyOf(column, row), entity)
  }

  remove(entity: Entity): void {
    const entry = this.#entries.get(entity)
    if (!entry) return
    this.#entries.delete(entity)
    for (let row = entry.north; row <= entry.south; row++)
      for (let column = entry.west; column <= entry.east; column++) {
        const cell = entry.level.cells.get(keyOf(column, row))!
        cell.splice(cell.indexOf(entity), 1)
        if (cell.length === 0) entry.level.cells.delete(keyOf(column, row))
      }
  }

  /** Puts at the start of `found` all whose circles may reach into a box, on the map, in no order. Returns how many. */
  search(box: readonly number[]): number {
    this.#count = 0
    this.#search++
    for (const { size, cells, extent } of this.#levels) {
      const west = Math.max(extent.west, Math.floor(box[0] / size))
      const east = Math.min(extent.east, Math.floor(box[3] / size))
      const north = Math.max(extent.north, Math.floor(box[2] / size))
      const south = Math.min(extent.south, Math.floor(box[5] / size))
      if (west > east || north > south) continue
      // Where the cells are few and far apart, it is quicker to take them all.
      if ((east - west + 1) * (south - north + 1) > 4 * cells.size + 16)
        for (const cell of cells.values()) this.#collect(cell, box)
      else
        for (let row = north; row <= south; row++)
          for (let column = west; column <= east; column++) this.#collect(cells.get(keyOf(column, row)), box)
    }
    return this.#count
  }

  #collect(cell: Entity[] | undefined, box: readonly number[]): void {
    const circles = this.#circles
    for (let index = 0; cell && index < cell.length; index++) {
      const at = STRIDE * cell[index]
      const x = circles[at]
      const z = circles[at + 1]
      const radius = circles[at + 2]
      const reaches = x + radius >= box[0] && x - radius <= box[3] && z + radius >= box[2] && z - radius <= box[5]
      if (!reaches || circles[at + 3] === this.#search) continue
      circles[at + 3] = this.#search
      this.found[this.#count++] = cell[index]
    }
  }

  /** All in the cells that a ray passes through, in no order. This is Amanatides and Woo's walk through a grid (1987). */
  along([x, , z]: Readonly<Vector3>, [dx, , dz]: Readonly<Vector3>, reach: number): Entity[] {
    const found = new Set<Entity>()
    const collect = (cell: Entity[] = []): void => cell.forEach((entity) => found.add(entity))
    for (const { size, cells, extent } of this.#levels) {
      let column = Math.floor(x / size)
      let row = Math.floor(z / size)
      // Where the cells are few and far apart, it is quicker to try them all.
      let stepsLeft = 64 + 8 * cells.size
      while (!isPast(column, dx, extent.west, extent.east) && !isPast(row, dz, extent.north, extent.south)) {
        if (stepsLeft-- === 0) {
          for (const cell of cells.values()) collect(cell)
          break
        }
        collect(cells.get(keyOf(column, row)))
        const toColumn = distanceToEdge(column, size, x, dx)
        const toRow = distanceToEdge(row, size, z, dz)
        if (!(Math.min(toColumn, toRow) < reach)) break
        if (toColumn < toRow) column += Math.sign(dx)
        else row += Math.sign(dz)
      }
    }
    return [...found]
  }

  /** Returns whether that is a change. */
  #moveCircle(entity: Entity, x: number, z: number, radius: number): boolean {
    const at = STRIDE * entity
    if (at >= this.#circles.length) this.#circles = grown(this.#circles, 2 * at + STRIDE)
    const circles = this.#circles
    if (circles[at] === x && circles[at + 1] === z && circles[at + 2] === radius) return false
    circles[at] = x
    circles[at + 1] = z
    circles[at + 2] = radius
    return true
  }

  #level(size: number): Level {
    const known = this.#levels.find((level) => level.size === size)
    if (known) return known
    const extent = { west: Infinity, north: Infinity, east: -Infinity, south: -Infinity }
    const level: Level = { size, cells: new Map(), extent }
    this.#levels.push(level)
    return level
  }
}

/** Along one axis: whether a ray has left the cells from `low` to `high` for good. */
function isPast(cell: number, step: number, low: number, high: number): boolean {
  return (cell < low && step <= 0) || (cell > high && step >= 0)
}

/** Along one axis: how far a ray has gone when it leaves a cell. */
function distanceToEdge(cell: number, size: number, from: number, step: number): number {
  return step === 0 ? Infinity : ((step > 0 ? cell + 1 : cell) * size - from) / step
}

/** A small integer, which a Map is quickest with. Cells 32,768 apart share one, which only adds candidates. */
function keyOf(column: number, row: number): number {
  return ((row & 0x7fff) << 15) | (column & 0x7fff)
}
