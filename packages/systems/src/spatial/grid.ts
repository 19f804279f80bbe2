import type { Entity, Vector3 } from 'skerry/core'
import { addTo } from '../lists.ts'

/** Metres along the side of the finest cells. Each coarser level's are four times that. */
const FINEST = 4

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
  /** Each entity's x, z and radius. In one flat array, a search drops most of a cell without a miss of the cache. */
  #circles = new Float64Array(0)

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

  /** All whose circles may reach into a rectangle, in no order. */
  within(x0: number, z0: number, x1: number, z1: number): Entity[] {
    const found: Entity[] = []
    const circles = this.#circles
    for (const cell of this.#cellsOver(x0, z0, x1, z1))
      for (const entity of cell) {
        const x = circles[3 * entity]
        const z = circles[3 * entity + 1]
        const radius = circles[3 * entity + 2]
        if (x + radius >= x0 && x - radius <= x1 && z + radius >= z0 && z - radius <= z1) found.push(entity)
      }
    return found.length > 1 ? [...new Set(found)] : found
  }

  #cellsOver(x0: number, z0: number, x1: number, z1: number): Entity[][] {
    const found: Entity[][] = []
    for (const { size, cells, extent } of this.#levels) {
      const west = Math.max(extent.west, Math.floor(x0 / size))
      const east = Math.min(extent.east, Math.floor(x1 / size))
      const north = Math.max(extent.north, Math.floor(z0 / size))
      const south = Math.min(extent.south, Math.floor(z1 / size))
      if (west > east || north > south) continue
      // Where the cells are few and far apart, it is quicker to take them all.
      if ((east - west + 1) * (south - north + 1) > 4 * cells.size + 16)
        for (const cell of cells.values()) found.push(cell)
      else
        for (let row = north; row <= south; row++)
          for (let column = west; column <= east; column++) {
            const cell = cells.get(keyOf(column, row))
            if (cell) found.push(cell)
          }
    }
    return found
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
    const at = 3 * entity
    if (at >= this.#circles.length) {
      const grown = new Float64Array(2 * at + 3)
      grown.set(this.#circles)
      this.#circles = grown
    }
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
