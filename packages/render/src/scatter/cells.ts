import { overlaps, scatteredOn, type Area, type Ground } from '@skerry/systems/internal'
import type { Entity, Vector3, World } from 'skerry/core'
import { scatterInputs, type Scattered } from 'skerry/systems'
import { Inputs } from '../gpu/inputs.ts'
import { packInstances } from './instances.ts'

/** A square of one Scatter's instances. */
export interface Cell {
  x: number
  z: number
  /** As instances.ts has them. Undefined until it is first filled. */
  floats?: Float32Array
  /** Metres. */
  low: number
  high: number
  /** The greatest scale in it. */
  largest: number
  stale: boolean
  /** Its place among the cells in range, from the nearest. */
  order: number
}

/** Places tried along a cell's side, and the strips in which it is filled. One takes about a fifth of a millisecond. */
const PLACES = 16
const STRIPS = 4
/** Metres. */
const LEAST_SIZE = 48
/** Samples round a cell that its slopes depend on. */
const MARGIN = 3
const STREAM_PRIORITY = 2000

/** The cells of one Scatter round the eye. They are filled nearest first, a few each frame, and again after an edit. */
export class Cells {
  /** Metres along a cell's side. */
  readonly size: number
  /** Those that hold anything, nearest first. */
  occupied: Cell[] = []
  /** Counts the changes to those. */
  version = 0
  #cells: Cell[] = []
  readonly #ground: Ground
  readonly #changes: () => readonly Area[]
  readonly #rules = new Inputs()
  readonly #around = new Inputs()
  #waiting: Cell[] = []
  #filling: { cell: Cell; strips: Scattered[][] } | undefined

  constructor(ground: Ground, spacing: number) {
    this.size = Math.max(LEAST_SIZE, PLACES * spacing)
    this.#ground = ground
    this.#changes = ground.watch()
  }

  get settled(): boolean {
    return this.#waiting.length === 0
  }

  fits(ground: Ground, spacing: number): boolean {
    return ground === this.#ground && this.size === Math.max(LEAST_SIZE, PLACES * spacing)
  }

  update(world: World, entity: Entity, eye: Readonly<Vector3>, range: number, deadline: number): void {
    const changed = this.#rules.changed(...scatterInputs(world, entity))
    const edits = this.#changes()
    const isOutdated = changed || edits.length > 0
    if (isOutdated) {
      this.#filling = undefined
      for (const cell of this.#cells) cell.stale ||= changed || edits.some((area) => overlaps(area, this.#areaOf(cell)))
    }
    if (this.#recentre(eye, range) || isOutdated) {
      this.#waiting = this.#cells.filter(({ stale }) => stale).reverse()
      this.occupied = this.#cells.filter(({ floats }) => floats?.length)
      this.version++
    }
    while (this.#hasGround() && !this.settled && performance.now() < deadline) this.#fillStrip(world, entity)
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
    const column = Math.floor(eye[0] / size)
    const row = Math.floor(eye[2] / size)
    const reach = Math.ceil(range / size)
    if (!this.#around.changed(column, row, reach)) return false
    const side = 2 * reach + 1
    const old: (Cell | undefined)[] = new Array(side * side)
    for (const cell of this.#cells) {
      const x = Math.round(cell.x / size) - column
      const z = Math.round(cell.z / size) - row
      if (Math.abs(x) <= reach && Math.abs(z) <= reach) old[(z + reach) * side + x + reach] = cell
    }
    this.#cells = []
    for (const [x, z] of spiral(reach)) {
      const cell = old[(z + reach) * side + x + reach] ?? {
        x: (column + x) * size,
        z: (row + z) * size,
        low: 0,
        high: 0,
        largest: 0,
        stale: true,
        order: 0,
      }
      if (cell.floats || overlaps(this.#areaOf(cell), this.#ground.extent)) cell.order = this.#cells.push(cell)
    }
    return true
  }

  #fillStrip(world: World, entity: Entity): void {
    const cell = this.#waiting.at(-1)!
    if (this.#filling?.cell !== cell) this.#filling = { cell, strips: [] }
    const { strips } = this.#filling
    const north = cell.z + (strips.length / STRIPS) * this.size
    const south = cell.z + ((strips.length + 1) / STRIPS) * this.size
    strips.push(scatteredOn(this.#ground, world, entity, [cell.x, north], [cell.x + this.size, south]))
    if (strips.length < STRIPS) return
    this.#fill(this.#waiting.pop()!, strips.flat())
    this.#filling = undefined
  }

  #fill(cell: Cell, instances: Scattered[]): void {
    const at = this.occupied.findLastIndex(({ order }) => order < cell.order) + 1
    this.occupied.splice(at, cell.floats?.length ? 1 : 0, ...(instances.length > 0 ? [cell] : []))
    this.version++
    Object.assign(cell, { floats: packInstances(instances), low: Infinity, high: -Infinity, largest: 0, stale: false })
    for (const { position, scale } of instances) {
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
