import { expectNumber } from '@skerry/core/internal'
import { createRandom } from 'skerry/core'
import { bilinear } from '../../lattice.ts'
import { createHeightfield, type Heightfield } from '../heightfield.ts'
import { reader } from '../voids.ts'
import { carveRivers, type Land } from './rivers.ts'
import { slump } from './talus.ts'

export interface ErosionOptions {
  seed?: number
  /** How deep rivers cut. Defaults to 1, and 0 is off. */
  hydraulic?: number
  /** How much steep ground slides. Defaults to 1, and 0 is off. */
  thermal?: number
  /** Radians of the steepest slope that does not slide. Defaults to 0.9. */
  talusAngle?: number
  /** Rivers end at this height. Defaults to 0. */
  seaLevel?: number
  /** Called with the share that is done, from 0 to 1. */
  onProgress?(done: number): void
  /** An AbortSignal, to cancel with. */
  signal?: { throwIfAborted(): void }
}

/** Samples across the coarsest copy, which is where the main valleys are cut. */
const COARSEST = 160

/** A copy of a heightfield with valleys and scree. It pauses between steps; in a page, run it in a worker. */
export async function erode(field: Heightfield, options: ErosionOptions = {}): Promise<Heightfield> {
  const { seed = 1, hydraulic = 1, thermal = 1, talusAngle = 0.9, seaLevel = 0, onProgress, signal } = options
  expectNumber('hydraulic', hydraulic, 0, 10)
  expectNumber('thermal', thermal, 0, 1)
  expectNumber('talusAngle', talusAngle, 0, Math.PI / 2)
  const random = createRandom(seed)
  const { columns, rows, spacing } = field
  const copies: Land[] = [{ heights: field.heights.slice(), columns, rows, dx: spacing[0], dz: spacing[1] }]
  while (Math.max(copies[0].columns, copies[0].rows) > COARSEST) copies.unshift(halve(copies[0]))
  const stepsFor = (level: number): number => Math.max(3, Math.round(22 * 0.6 ** level))
  const total = copies.reduce((sum, { heights }, level) => sum + heights.length * stepsFor(level), 0)

  // Each copy starts from what the coarser one lost, and cuts smaller streams into the sides of its valleys.
  let done = 0
  let lost: Land | undefined
  for (const [level, land] of copies.entries()) {
    const before = land.heights.slice()
    if (lost) subtractDoubled(land, lost)
    for (let step = 0; step < stepsFor(level); step++) {
      await new Promise<void>((resume) => setTimeout(resume))
      signal?.throwIfAborted()
      if (hydraulic > 0) carveRivers(land, seaLevel, hydraulic * 0.03 * 1.12 ** level, random)
      if (thermal > 0) slump(land, Math.tan(talusAngle) / thermal, thermal * Math.min(0.05, 0.005 * 2.1 ** level))
      onProgress?.((done += land.heights.length) / total)
    }
    for (let index = 0; index < before.length; index++) before[index] -= land.heights[index]
    lost = { ...land, heights: before }
  }
  return createHeightfield({ columns, rows, spacing, heights: copies.at(-1)!.heights })
}

function halve({ heights, columns, rows, dx, dz }: Land): Land {
  const half = { columns: Math.ceil(columns / 2), rows: Math.ceil(rows / 2), dx: 2 * dx, dz: 2 * dz }
  const picked = new Float32Array(half.columns * half.rows)
  for (let row = 0, index = 0; row < rows; row += 2)
    for (let column = 0; column < columns; column += 2) picked[index++] = heights[row * columns + column]
  return { ...half, heights: picked }
}

function subtractDoubled({ heights, columns, rows }: Land, coarse: Land): void {
  const at = reader(coarse.heights, coarse.columns, coarse.rows)
  for (let row = 0, index = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) heights[index++] -= bilinear(at, column / 2, row / 2)
}
