import type { Entity, Vector3 } from 'skerry/core'

/** Metres along the side of the finest cells. Each coarser level's are four times that. */
const FINEST = 4

interface Level {
  readonly size: number
  readonly cells: Map<number, Entity[]>
  /** The cells that have ever held anything: west, north, east and south. */
  readonly extent: number[]
}

interface Entry {
  level: Level
  west: number
  north: number
  east: number
  south: number
}

/** Finds entities by their circles on the map. Each lies in at most four cells, of the level that suits its size. */
export class Grid {
  readonly #levels = new Map<number, Level>()
  readonly #entries = new Map<Entity, Entry>()

  place(entity: Entity, x: number, z: number, radius: number): void {
    if (!Number.isFinite(x + z + radius)) return this.remove(entity)
    let size = FINEST
    while (size < 2 * radius) size *= 4
    const [west, east] = [Math.floor((x - radius) / size), Math.floor((x + radius) / size)]
    const [north, south] = [Math.floor((z - radius) / size), Math.floor((z + radius) / size)]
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
    extent.splice(
      0,
      4,
      Math.min(extent[0], west),
      Math.min(extent[1], north),
      Math.max(extent[2], east),
      Math.max(extent[3], south),
    )
    for (let row = north; row <= south; row++)
      for (let column = west; column <= east; column++)
        if (!cells.get(keyOf(column, row))?.push(entity)) cells.set(keyOf(column, row), [entity])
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
  within(x0: number, z0: number, x1: number, z1: number): Set<Entity> {
    const found = new Set<Entity>()
    for (const { size, cells, extent } of this.#levels.values()) {
      const [west, east] = [Math.max(extent[0], Math.floor(x0 / size)), Math.min(extent[2], Math.floor(x1 / size))]
      const [north, south] = [Math.max(extent[1], Math.floor(z0 / size)), Math.min(extent[3], Math.floor(z1 / size))]
      if (west > east || north > south) continue
      if ((east - west + 1) * (south - north + 1) > 4 * cells.size + 16)
        for (const cell of cells.values()) addAll(found, cell)
      else
        for (let row = north; row <= south; row++)
          for (let column = west; column <= east; column++) addAll(found, cells.get(keyOf(column, row)))
    }
    return found
  }

  /**
   * Visits each entity near a ray once, the nearer cells first. `visit` returns how far the ray still matters.
   * This is Amanatides and Woo's walk through a grid (1987).
   */
  along(
    [x, , z]: Readonly<Vector3>,
    [dx, , dz]: Readonly<Vector3>,
    reach: number,
    visit: (entity: Entity) => number,
  ): void {
    const seen = new Set<Entity>()
    const visitAll = (cell: Entity[] = []): void => {
      for (const entity of cell) if (!seen.has(entity) && seen.add(entity)) reach = visit(entity)
    }
    for (const { size, cells, extent } of this.#levels.values()) {
      let [column, row] = [Math.floor(x / size), Math.floor(z / size)]
      const edge = (cell: number, from: number, step: number): number =>
        step === 0 ? Infinity : ((cell + Number(step > 0)) * size - from) / step
      const isPast = (cell: number, step: number, low: number, high: number): boolean =>
        (cell < low && step <= 0) || (cell > high && step >= 0)
      // Where the cells are few and far apart, it is quicker to try them all.
      for (
        let steps = 64 + 8 * cells.size;
        !isPast(column, dx, extent[0], extent[2]) && !isPast(row, dz, extent[1], extent[3]);
        steps--
      ) {
        if (steps === 0) cells.forEach((cell) => visitAll(cell))
        visitAll(cells.get(keyOf(column, row)))
        const [toColumn, toRow] = [edge(column, x, dx), edge(row, z, dz)]
        if (steps === 0 || !(Math.min(toColumn, toRow) < reach)) break
        if (toColumn < toRow) column += Math.sign(dx)
        else row += Math.sign(dz)
      }
    }
  }

  #level(size: number): Level {
    if (!this.#levels.has(size))
      this.#levels.set(size, { size, cells: new Map(), extent: [Infinity, Infinity, -Infinity, -Infinity] })
    return this.#levels.get(size)!
  }
}

/** A small integer, which a Map is quickest with. Cells 32,768 apart share one, which only adds candidates. */
function keyOf(column: number, row: number): number {
  return ((row & 0x7fff) << 15) | (column & 0x7fff)
}

function addAll(found: Set<Entity>, cell: Entity[] | undefined): void {
  if (cell) for (const entity of cell) found.add(entity)
}
