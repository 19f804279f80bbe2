import { expectNumber, expectPositive } from '@skerry/core/internal'
import type { Vector2 } from 'skerry/core'
import type { Grid } from './area.ts'
import type { Heightfield } from './heightfield.ts'
import type { NoiseRecipe } from './noise/recipe.ts'

/** The part of a Web Worker that streaming uses. */
export interface TileWorker {
  postMessage(message: unknown): void
  addEventListener(type: 'message' | 'error' | 'messageerror', listener: (event: object) => void): void
  terminate(): void
}

/** Ground without an edge. Sample (c, r) is at x = c * spacing, z = r * spacing. */
export interface EndlessSource {
  readonly spacing: Readonly<Vector2>
  /** Metres. No sample is lower or higher. */
  readonly range: Readonly<Vector2>
  /** Moves sample (0, 0) to this [x, z]. */
  readonly corner?: Readonly<Vector2>
  /** What the ground is made from, if it is noise. */
  readonly recipe?: Readonly<NoiseRecipe>
  readonly worker?: () => TileWorker
  /** The height of a sample, in metres. */
  get(column: number, row: number): number
}

export type HeightSource = Heightfield | EndlessSource

export interface HeightSourceOptions {
  /** Metres at a point. It must give the same answer every time. */
  height(x: number, z: number): number
  /** The lowest and highest ground. Heights outside it are clamped. */
  range: Vector2
  /** Metres between samples. Defaults to 2. */
  spacing?: number
  /** Starts a worker that calls `serveTiles` with the same source. Without it, tiles are made on the main thread. */
  worker?: () => TileWorker
}

/** Endless ground from a function of your own. */
export function createHeightSource({ height, range, spacing = 2, worker }: HeightSourceOptions): EndlessSource {
  expectPositive('spacing', spacing)
  expectNumber('The low end of range', range?.[0])
  expectNumber('The high end of range', range[1], range[0])
  const [low, high] = range.map(Math.fround)
  return {
    spacing: [spacing, spacing],
    range: [low, high],
    worker,
    get(column, row) {
      // Rounded as a height texture rounds it, so that queries and the picture agree.
      const metres = Math.fround(height(column * spacing, row * spacing))
      if (Number.isNaN(metres))
        throw new Error(`The height source gave NaN at (${column * spacing}, ${row * spacing}).`)
      return metres < low ? low : metres > high ? high : metres
    },
  }
}

export function readSource(source: Heightfield | Pick<EndlessSource, 'get'>, grid: Grid, out: Float32Array): void {
  if ('heights' in source) return source.read(grid, out)
  const { left, top, columns, rows, stride } = grid
  for (let row = 0, index = 0; row < rows; row++)
    for (let column = 0; column < columns; column++)
      out[index++] = source.get(left + column * stride, top + row * stride)
}
