import { clamp, type Vector2, type Vector3 } from 'skerry/core'
import { areaOf, EVERYWHERE, type Area, type Grid } from './area.ts'
import { BoundsTree, UniformBounds, type Bounds } from './bounds.ts'
import { ChangeLog } from './change-log.ts'
import { readSource, type EndlessSource, type HeightSource } from './height-source.ts'
import { Heightfield } from './heightfield.ts'
import { extrapolate } from './normals.ts'
import type { GroundShapes, Rectangle } from './shapes.ts'
import { chunkArea, SparseLayer } from './sparse-layer.ts'
import { isStream, type Holding, type Samples } from './stream.ts'

/** The sculpted heights and the four painted layers, each as a list of chunks. */
export type Edits = [x: number, z: number, values: Float32Array][][]

const PAINT_LAYERS = 4

/**
 * A height source, then its edits, then its shapes: the one truth that queries, tiles and brushes all read.
 * Every cell is two triangles, split from its north-west corner to its south-east.
 */
export class Ground {
  readonly source: HeightSource
  readonly spacing: Readonly<Vector2>
  /** Undefined where the ground is endless. */
  readonly columns: number | undefined
  readonly rows: number | undefined
  readonly extent: Readonly<Area>
  /** Where sample (0, 0) is, as [x, z]. */
  readonly origin: Readonly<Vector2>
  /** Heights that stand in for the source's. */
  readonly sculpted: SparseLayer
  /** For each blend layer, what is added to the blend map's weight. */
  readonly painted: SparseLayer[]
  readonly layers: SparseLayer[]
  /** Heights that stand in for both, where shapes change them. It is worked out from those, so it is none of `layers`. */
  readonly shaped: SparseLayer
  shapes: GroundShapes | undefined
  readonly edits: ChangeLog
  /** For a stream: the part of it that is there. */
  readonly held: Holding | undefined
  /** The same ground with the same edits, as it is drawn. Of a stream, that has all that has been fetched. */
  readonly drawn: Ground
  /** For a stream: the samples that this ground answers with. */
  readonly #known: Samples | undefined
  readonly #samples: HeightSource | Samples
  #bounds: Bounds | undefined

  /** With `simulated`, this is that ground's drawn twin. */
  constructor(source: HeightSource, simulated?: Ground) {
    const map = source instanceof Heightfield ? source : undefined
    this.source = source
    this.layers = simulated?.layers ?? Array.from({ length: 1 + PAINT_LAYERS }, () => new SparseLayer())
    this.sculpted = this.layers[0]
    this.painted = this.layers.slice(1)
    this.shaped = simulated?.shaped ?? new SparseLayer()
    this.edits = simulated?.edits ?? new ChangeLog()
    this.held = simulated?.held ?? (isStream(source) ? source.stream.startHolding(source) : undefined)
    this.#known = simulated ? this.held?.fetched : this.held
    this.#samples = this.#known ?? source
    this.spacing = source.spacing
    this.columns = map?.columns
    this.rows = map?.rows
    this.extent = map ? { left: 0, top: 0, right: map.columns - 1, bottom: map.rows - 1 } : EVERYWHERE
    this.origin = map
      ? [(-this.extent.right / 2) * map.spacing[0], (-this.extent.bottom / 2) * map.spacing[1]]
      : ((source as EndlessSource).corner ?? [0, 0])
    this.drawn = this.held && !simulated ? new Ground(source, this) : this
  }

  get finite(): boolean {
    return this.columns !== undefined
  }

  /** Up to date with every change so far. */
  get bounds(): Bounds {
    const { source } = this
    this.#bounds ??= source instanceof Heightfield ? new BoundsTree(this) : new UniformBounds(this, source.range)
    this.#bounds.update()
    return this.#bounds
  }

  /** Those of its edits, and of a heightfield's own samples. */
  get logs(): ChangeLog[] {
    return this.source instanceof Heightfield ? [this.edits, this.source.changes] : [this.edits]
  }

  /** Rises with each entry in those logs. */
  get revision(): number {
    return this.edits.revision + (this.source instanceof Heightfield ? this.source.changes.revision : 0)
  }

  /** Returns a function that gives the areas which have changed since it was last called. */
  watch(): () => readonly Area[] {
    const edited = this.edits.watch()
    if (!(this.source instanceof Heightfield)) return edited
    const set = this.source.changes.watch()
    return () => edited().concat(set())
  }

  listEdits(): Edits {
    return this.layers.map((layer) => layer.list())
  }

  /** Replaces all edits. */
  putEdits(edits: Edits): void {
    for (const [index, layer] of this.layers.entries()) {
      for (const area of layer.restore(new Map())) this.edits.add(area)
      for (const [x, z, values] of edits[index] ?? []) {
        layer.put(x, z, values)
        this.edits.add(chunkArea(x, z))
      }
    }
  }

  columnAt(x: number): number {
    return (x - this.origin[0]) / this.spacing[0]
  }

  rowAt(z: number): number {
    return (z - this.origin[1]) / this.spacing[1]
  }

  xOf(column: number): number {
    return this.origin[0] + column * this.spacing[0]
  }

  zOf(row: number): number {
    return this.origin[1] + row * this.spacing[1]
  }

  /** Whether a point, in samples, is on the map, or on held ground. The margin forgives rounding at the very edge. */
  covers(column: number, row: number): boolean {
    if (this.#known) return this.#known.covers(column, row)
    const { left, top, right, bottom } = this.extent
    return column > left - 1e-7 && column < right + 1e-7 && row > top - 1e-7 && row < bottom + 1e-7
  }

  /** The part of a rectangle, as west, north, east and south in metres, that lies within a sample of the map. */
  clip([west, north, east, south]: readonly number[]): number[] {
    const { left, top, right, bottom } = this.extent
    return [
      Math.max(west, this.xOf(left - 1)),
      Math.max(north, this.zOf(top - 1)),
      Math.min(east, this.xOf(right + 1)),
      Math.min(south, this.zOf(bottom + 1)),
    ]
  }

  /** The samples of the map's cells under a box, which is given as its least x, y and z and then its greatest. */
  areaUnder(box: readonly number[]): Area {
    const { extent } = this
    const { left, top, right, bottom } = this.areaOver([box[0], box[2], box[3], box[5]])
    return {
      left: Math.max(extent.left, left),
      top: Math.max(extent.top, top),
      right: Math.min(extent.right, right),
      bottom: Math.min(extent.bottom, bottom),
    }
  }

  /** The samples of the cells under a rectangle, on the map or off it. */
  areaOver([west, north, east, south]: Rectangle): Area {
    return {
      left: Math.floor(this.columnAt(west)),
      top: Math.floor(this.rowAt(north)),
      right: Math.ceil(this.columnAt(east)),
      bottom: Math.ceil(this.rowAt(south)),
    }
  }

  /** The cells that touch an area's samples. */
  rectangleOf({ left, top, right, bottom }: Area): Rectangle {
    return [this.xOf(left - 1), this.zOf(top - 1), this.xOf(right + 1), this.zOf(bottom + 1)]
  }

  /** The height of a sample. Past an edge, it is the edge's. */
  get(column: number, row: number): number {
    if (this.shaped.area === undefined) return this.unshaped(column, row)
    const { left, top, right, bottom } = this.extent
    const shaped = this.shaped.get(clamp(column, left, right), clamp(row, top, bottom))
    return Number.isNaN(shaped) ? this.unshaped(column, row) : shaped
  }

  /** The same beneath the shapes. */
  unshaped(column: number, row: number): number {
    if (this.sculpted.area === undefined) return this.#samples.get(column, row)
    const { left, top, right, bottom } = this.extent
    const edited = this.sculpted.get(clamp(column, left, right), clamp(row, top, bottom))
    return Number.isNaN(edited) ? this.#samples.get(column, row) : edited
  }

  read(grid: Grid, out?: Float32Array): Float32Array {
    const heights = this.readUnshaped(grid, out)
    this.shaped.overlay(grid, heights)
    return heights
  }

  /** What a brush works on. */
  readUnshaped(grid: Grid, out: Float32Array = new Float32Array(grid.columns * grid.rows)): Float32Array {
    readSource(this.#samples, grid, out)
    this.sculpted.overlay(grid, out)
    const { left, top, right, bottom } = areaOf(grid)
    if (this.finite && !(this.covers(left, top) && this.covers(right, bottom))) this.#readPastEdges(grid, out)
    return out
  }

  expectHeld(grid: Grid, caller: string): void {
    if (!this.holds(grid))
      throw new Error(`${caller} reaches ground that is not held. First await loadGround(world, [x, z], radius).`)
  }

  /** Whether all of a grid is there to be read. */
  holds(grid: Grid): boolean {
    const { left, top, right, bottom } = areaOf(grid)
    const STEP = 8
    for (let row = top; this.held && row < bottom + STEP; row += STEP)
      for (let column = left; column < right + STEP; column += STEP)
        if (!this.covers(Math.min(column, right), Math.min(row, bottom))) return false
    return true
  }

  /** The height of the triangles at a place in metres. Undefined off the map. */
  heightAt(x: number, z: number): number | undefined {
    const column = this.columnAt(x)
    const row = this.rowAt(z)
    return this.covers(column, row) ? this.surface(column, row) : undefined
  }

  /** The height of the triangles at a point given in samples. */
  surface(column: number, row: number): number {
    const west = Math.floor(column)
    const north = Math.floor(row)
    const u = column - west
    const v = row - north
    const start = this.get(west, north)
    const end = this.get(west + 1, north + 1)
    const corner = u > v ? this.get(west + 1, north) : this.get(west, north + 1)
    return start + (corner - start) * Math.max(u, v) + (end - corner) * Math.min(u, v)
  }

  /** The unit normal of the triangle at a point given in samples. */
  surfaceNormal(column: number, row: number): Vector3 {
    const { left, top, right, bottom } = this.extent
    const west = clamp(Math.floor(column), left, right - 1)
    const north = clamp(Math.floor(row), top, bottom - 1)
    const upper = column - west > row - north
    const corner = upper ? this.get(west + 1, north) : this.get(west, north + 1)
    const fallToCorner = this.get(west, north) - corner
    const fallToEnd = corner - this.get(west + 1, north + 1)
    const x = (upper ? fallToCorner : fallToEnd) / this.spacing[0]
    const z = (upper ? fallToEnd : fallToCorner) / this.spacing[1]
    const length = Math.sqrt(x * x + 1 + z * z)
    return [x / length, 1 / length, z / length]
  }

  /** Within two strides of the map, where normals and brushes look, the slope carries on. Further out nothing looks. */
  #readPastEdges({ left, top, columns, rows, stride }: Grid, out: Float32Array): void {
    const { right, bottom } = this.extent
    for (let j = 0, row = top; j < rows && row <= bottom + 2 * stride; j++, row += stride)
      for (let i = 0, column = left; i < columns && column <= right + 2 * stride; i++, column += stride)
        if (column < 0 || row < 0 || column > right || row > bottom)
          out[j * columns + i] = extrapolate(this, column, row)
  }
}
