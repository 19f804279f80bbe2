import { expectNumber, expectOneOf, expectPositive } from '@skerry/core/internal'
import { clamp, smoothstep, type Vector2 } from 'skerry/core'
import { gridOf, grow, intersect, type Grid } from '../terrain/area.ts'
import type { Ground } from '../terrain/ground.ts'

export const TOOLS = ['raise', 'lower', 'smooth', 'flatten', 'set', 'ramp', 'noise', 'erode', 'paint', 'erase'] as const
export type Tool = (typeof TOOLS)[number]

export interface Brush {
  tool: Tool
  /** Metres. */
  radius: number
  /** Metres a second for `raise`, `lower` and `noise`. The rest do most of their work in 0.5 / strength seconds. Defaults to 1. */
  strength?: number
  /** The share of the radius over which the effect fades out: 0 is a hard edge. Defaults to 1. */
  falloff?: number
  /** For `set`. `flatten` takes the ground's height where the stroke begins. */
  height?: number
  /** For `paint` and `erase`: from 0 to 3. Defaults to 0. */
  layer?: number
  /** For `noise`. */
  seed?: number
}

/** Samples in one dab, which keeps it to a fraction of a second. */
const MAX_DAB = 4100 ** 2

export function completeBrush({
  tool,
  radius,
  strength = 1,
  falloff = 1,
  height,
  layer = 0,
  seed = 1,
}: Brush): Required<Brush> {
  expectOneOf('tool', tool, TOOLS)
  expectPositive('radius', radius)
  expectNumber('strength', strength, 0)
  expectNumber('falloff', falloff, 0, 1)
  expectOneOf('layer', layer, [0, 1, 2, 3])
  if (tool === 'set') expectNumber('The set tool’s height', height!)
  return { tool, radius, strength, falloff, height: height ?? 0, layer, seed }
}

/** The samples that a brush covers, and how strongly it acts on each. */
export interface Footprint {
  grid: Grid
  weights: Float32Array
}

/** For a brush drawn from one point to another, with a margin of samples to read round it. Undefined off the map. */
export function footprintOf(
  ground: Ground,
  { radius, falloff }: Required<Brush>,
  from: Vector2,
  to: Vector2,
  margin = 0,
): Footprint | undefined {
  const covered = {
    left: Math.ceil(ground.columnAt(Math.min(from[0], to[0]) - radius)),
    top: Math.ceil(ground.rowAt(Math.min(from[1], to[1]) - radius)),
    right: Math.floor(ground.columnAt(Math.max(from[0], to[0]) + radius)),
    bottom: Math.floor(ground.rowAt(Math.max(from[1], to[1]) + radius)),
  }
  const area = intersect(grow(covered, margin), ground.extent)
  if (!area) return undefined
  const grid = gridOf(area)
  if (grid.columns * grid.rows > MAX_DAB)
    throw new Error(`This brush covers ${grid.columns}x${grid.rows} samples, and the limit is 4100x4100.`)

  const weights = new Float32Array(grid.columns * grid.rows)
  const runX = to[0] - from[0]
  const runZ = to[1] - from[1]
  const perLength = 1 / (runX * runX + runZ * runZ || 1)
  const west = ground.xOf(grid.left) - from[0]
  const step = ground.spacing[0]
  const inner = radius * (1 - Math.max(falloff, 1e-9))
  for (let row = 0, index = 0; row < grid.rows; row++) {
    const z = ground.zOf(grid.top + row) - from[1]
    for (let column = 0; column < grid.columns; column++, index++) {
      const x = west + column * step
      const along = clamp((x * runX + z * runZ) * perLength)
      const offX = x - along * runX
      const offZ = z - along * runZ
      weights[index] = smoothstep(radius, inner, Math.sqrt(offX * offX + offZ * offZ))
    }
  }
  return { grid, weights }
}
