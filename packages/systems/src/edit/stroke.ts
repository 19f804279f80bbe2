import { expectNumber } from '@skerry/core/internal'
import { mix, type Vector2, type World } from 'skerry/core'
import { first } from '../first.ts'
import { areaOf, intersect, type Grid } from '../terrain/area.ts'
import { mapWeight } from '../terrain/blend-map.ts'
import type { Ground } from '../terrain/ground.ts'
import { TerrainMaterial } from '../terrain/material.ts'
import { CHUNK, chunkArea, chunksOver, type SparseLayer } from '../terrain/sparse-layer.ts'
import { expectGround, groundOf } from '../terrain/terrain.ts'
import { completeBrush, footprintOf, type Brush, type Footprint } from './brush.ts'
import { historyOf, trimHistory } from './history.ts'
import { createSculptor, layRamp, progress, type Sculptor } from './sculpt.ts'

/** Dabs along a drag are this many to the radius, which leaves no ripple, but no closer than half a sample. */
const DABS_PER_RADIUS = 6
/** A longer leap in one call is not a drag. */
const MAX_DABS = 20_000

interface StrokeState {
  start: Vector2 | undefined
  last: Vector2 | undefined
  ended: boolean
  height: number
}

/** One use of a brush, and one step of undo. */
export class Stroke {
  readonly #world: World
  readonly #ground: Ground
  readonly #brush: Required<Brush>
  readonly #sculptor: Sculptor
  #start: Vector2 | undefined
  #last: Vector2 | undefined
  #ended = false

  constructor(world: World, brush: Brush) {
    this.#world = world
    this.#ground = expectGround(world, 'beginStroke')
    this.#brush = completeBrush(brush)
    this.#sculptor = createSculptor(this.#ground, this.#brush)
  }

  /** Moves the brush from where it was to (x, z) in this many seconds. The first call holds it at (x, z). */
  apply(x: number, z: number, seconds: number): void {
    if (this.#ended) throw new Error('This stroke has ended. Call beginStroke for another.')
    if (groundOf(this.#world) !== this.#ground)
      throw new Error('The terrain was replaced during this stroke. Call beginStroke for another.')
    expectNumber('x', x)
    expectNumber('z', z)
    expectNumber('seconds', seconds, 0)
    const ground = this.#ground
    const brush = this.#brush
    const [fromX, fromZ] = this.#last ?? [x, z]
    const gap = Math.max(brush.radius / DABS_PER_RADIUS, Math.min(...ground.spacing) / 2)
    const dabs = Math.max(1, Math.ceil(Math.hypot(x - fromX, z - fromZ) / gap))
    if (dabs > MAX_DABS)
      throw new Error(`(${x}, ${z}) is too far from this stroke's last point. Begin another stroke there.`)
    if (!this.#start && brush.tool === 'flatten') brush.height = ground.surface(ground.columnAt(x), ground.rowAt(z))
    this.#start ??= [x, z]
    this.#last = [x, z]
    if (brush.tool === 'ramp') return
    for (let dab = 0.5; dab < dabs; dab++)
      this.#dab([mix(fromX, x, dab / dabs), mix(fromZ, z, dab / dabs)], (brush.strength * seconds) / dabs)
    trimHistory(this.#world, ground)
  }

  /** A ramp is laid now, from the stroke's first point to its last. */
  end(): void {
    const ground = this.#ground
    const brush = this.#brush
    const from = this.#start
    const to = this.#last
    const laysRamp = !this.#ended && brush.tool === 'ramp' && from && to && (from[0] !== to[0] || from[1] !== to[1])
    this.#ended = true
    const footprint = laysRamp && footprintOf(ground, brush, from, to)
    if (!footprint) return
    ground.expectHeld(footprint.grid, 'A stroke')
    this.#change(ground.sculpted, footprint.grid, ground.readUnshaped(footprint.grid), (heights) =>
      layRamp(ground, heights, footprint, from, to, Math.min(1, brush.strength)),
    )
    trimHistory(this.#world, ground)
  }

  /** @internal */
  captureState(): StrokeState {
    return { start: this.#start, last: this.#last, ended: this.#ended, height: this.#brush.height }
  }

  /** @internal */
  restoreState({ start, last, ended, height }: StrokeState): void {
    this.#start = start
    this.#last = last
    this.#ended = ended
    this.#brush.height = height
  }

  #dab(place: Vector2, effort: number): void {
    const ground = this.#ground
    const brush = this.#brush
    const footprint = footprintOf(ground, brush, place, place, this.#sculptor.margin)
    if (!footprint || effort === 0) return
    ground.expectHeld(footprint.grid, 'A stroke')
    if (brush.tool === 'paint' || brush.tool === 'erase') this.#paint(footprint, effort)
    else
      this.#change(ground.sculpted, footprint.grid, ground.readUnshaped(footprint.grid), (heights) =>
        this.#sculptor.shape(heights, footprint, effort),
      )
  }

  /** Painting a layer wears the other three away. What is kept is the difference from the blend map. */
  #paint({ grid, weights }: Footprint, effort: number): void {
    const ground = this.#ground
    const { tool, layer } = this.#brush
    const map = first(this.#world, TerrainMaterial)?.blendMap
    const shares = weights.map((weight) => progress(weight, effort))
    for (const [index, paint] of ground.painted.entries()) {
      if (index !== layer && (tool === 'erase' || !(paint.area || map))) continue
      const goal = Number(tool === 'paint' && index === layer)
      const before = new Float32Array(weights.length)
      paint.overlay(grid, before)
      this.#change(paint, grid, before, (added) => {
        for (let at = 0; at < added.length; at++) {
          const base = map
            ? mapWeight(ground, map, index, grid.left + (at % grid.columns), grid.top + Math.floor(at / grid.columns))
            : 0
          added[at] = mix(added[at], goal - base, shares[at])
        }
      })
    }
  }

  /** Has `edit` work on a copy of a layer's values, and writes back those that it changed. */
  #change(layer: SparseLayer, grid: Grid, before: Float32Array, edit: (values: Float32Array) => void): void {
    const after = before.slice()
    edit(after)
    const history = historyOf(this.#world, this.#ground)
    const area = areaOf(grid)
    const revision = history.revision
    for (const [x, z] of chunksOver(area)) {
      const { left, top, right, bottom } = intersect(chunkArea(x, z), area)!
      let values: Float32Array | undefined
      for (let row = top; row <= bottom; row++)
        for (let column = left; column <= right; column++) {
          const index = (row - grid.top) * grid.columns + column - grid.left
          if (after[index] === before[index]) continue
          values ??= history.writable(this, layer, x, z)
          values[(row - z * CHUNK) * CHUNK + column - x * CHUNK] = after[index]
        }
    }
    if (history.revision !== revision) this.#ground.edits.add(area)
  }
}

/** Starts to sculpt or paint the terrain. Edits lie over the source, which they never change. */
export function beginStroke(world: World, brush: Brush): Stroke {
  return new Stroke(world, brush)
}
