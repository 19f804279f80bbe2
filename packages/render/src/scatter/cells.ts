import { groundOf, overlaps, type Area, type Ground } from '@skerry/systems/internal'
import type { Entity, Vector3, World } from 'skerry/core'
import { scatteredIn, scatterInputs } from 'skerry/systems'
import { packThings } from './things.ts'

/** A square of one Scatter's things. */
export interface Cell {
  x: number
  z: number
  /** As things.ts has them. Undefined until it is first filled. */
  floats?: Float32Array
  /** Metres. */
  low: number
  high: number
  /** The greatest scale in it. */
  largest: number
  stale: boolean
}

/** Places tried along a cell's side. Filling one then takes about a millisecond. */
const PLACES = 16
/** Samples round a cell that its slopes depend on. */
const MARGIN = 3
const STREAM_PRIORITY = 2000

/** The cells of one Scatter round the eye. They are filled nearest first, a few each frame, and again after an edit. */
export class Cells {
  /** Metres along a cell's side. */
  readonly size: number
  /** Nearest first. */
  cells: Cell[] = []
  /** Those that hold anything. */
  occupied: Cell[] = []
  readonly #ground: Ground
  readonly #changes: () => readonly Area[]
  #inputs: unknown[] = []
  #around = ''
  #waiting: Cell[] = []

  constructor(ground: Ground, spacing: number) {
    this.size = Math.max(48, PLACES * spacing)
    this.#ground = ground
    this.#changes = ground.watch()
  }

  get settled(): boolean {
    return this.#waiting.length === 0
  }

  fits(world: World, spacing: number): boolean {
    return groundOf(world) === this.#ground && this.size === Math.max(48, PLACES * spacing)
  }

  update(world: World, entity: Entity, eye: Readonly<Vector3>, range: number, deadline: number): void {
    const inputs = scatterInputs(world, entity)
    const changed = inputs.some((input, index) => input !== this.#inputs[index])
    const edits = this.#changes()
    this.#inputs = inputs
    if (changed || edits.length > 0)
      for (const cell of this.cells) cell.stale ||= changed || edits.some((area) => overlaps(area, this.#areaOf(cell)))
    if (this.#recentre(eye, range) || changed || edits.length > 0)
      this.#waiting = this.cells.filter(({ stale }) => stale).reverse()
    else if (this.settled) return
    while (this.#waiting.length > 0 && performance.now() < deadline && this.#hasGround())
      this.#fill(world, entity, this.#waiting.pop()!)
    this.#hasGround()
    this.occupied = this.cells.filter(({ floats }) => floats?.length)
  }

  /** Whether the next cell's ground has come. A stream is asked for that, after the picture's own tiles. */
  #hasGround(): boolean {
    const next = this.#waiting.at(-1)
    return !next || (this.#ground.held?.look(this.#areaOf(next), STREAM_PRIORITY) ?? true)
  }

  #areaOf({ x, z }: Cell): Area {
    const ground = this.#ground
    return {
      left: ground.columnAt(x) - MARGIN,
      top: ground.rowAt(z) - MARGIN,
      right: ground.columnAt(x + this.size) + MARGIN,
      bottom: ground.rowAt(z + this.size) + MARGIN,
    }
  }

  /** Lists the cells in range again, if the eye has moved to another or the range has changed by one. */
  #recentre(eye: Readonly<Vector3>, range: number): boolean {
    const { size } = this
    const [column, row, reach] = [Math.floor(eye[0] / size), Math.floor(eye[2] / size), Math.ceil(range / size)]
    if (this.#around === (this.#around = `${column} ${row} ${reach}`)) return false
    const side = 2 * reach + 1
    const old: (Cell | undefined)[] = new Array(side * side)
    for (const cell of this.cells) {
      const [x, z] = [Math.round(cell.x / size) - column, Math.round(cell.z / size) - row]
      if (Math.abs(x) <= reach && Math.abs(z) <= reach) old[(z + reach) * side + x + reach] = cell
    }
    this.cells = []
    for (const [x, z] of spiral(reach)) {
      const cell = old[(z + reach) * side + x + reach] ?? {
        x: (column + x) * size,
        z: (row + z) * size,
        low: 0,
        high: 0,
        largest: 0,
        stale: true,
      }
      if (cell.floats || overlaps(this.#areaOf(cell), this.#ground.extent)) this.cells.push(cell)
    }
    return true
  }

  #fill(world: World, entity: Entity, cell: Cell): void {
    const things = scatteredIn(world, entity, [cell.x, cell.z], [cell.x + this.size, cell.z + this.size])
    Object.assign(cell, { floats: packThings(things), low: Infinity, high: -Infinity, largest: 0, stale: false })
    for (const { position, scale } of things) {
      cell.low = Math.min(cell.low, position[1])
      cell.high = Math.max(cell.high, position[1])
      cell.largest = Math.max(cell.largest, scale)
    }
  }
}

const spirals = new Map<number, number[][]>()

/** The cells of a disc, from its middle outward. */
function spiral(reach: number): number[][] {
  if (!spirals.has(reach)) {
    const side = 2 * reach + 1
    const square = Array.from({ length: side * side }, (_, index) => [
      (index % side) - reach,
      Math.floor(index / side) - reach,
    ])
    spirals.set(
      reach,
      square.filter(([x, z]) => Math.hypot(x, z) <= reach + 1).sort((a, b) => Math.hypot(...a) - Math.hypot(...b)),
    )
  }
  return spirals.get(reach)!
}
