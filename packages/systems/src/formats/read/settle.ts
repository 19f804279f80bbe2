// From what a reader found in a file to a map: north up, with its voids marked and its spacing in metres.
import { messageOf } from '@skerry/core/internal'
import type { Vector2 } from 'skerry/core'
import { rangeOf } from '../../lattice.ts'
import { flipRows, type DecodedHeightmap, type Grid, type Placement, type ReadOptions } from '../decoded.ts'
import { DEGREES, loadSystem, metresPerUnit, type CoordinateSystem } from '../place/spacing.ts'
import { FOOT, unitNamed } from '../place/units.ts'
import { markSentinels } from './sentinels.ts'

/** Marks voids, applies the scale, and turns rows and columns to run south and east. */
export function tidy(grid: Grid, options: ReadOptions, warnings: string[]): Grid {
  const { samples, scale = 1, offset = 0, placement } = grid
  const declared = typeof options.noData === 'number' ? options.noData : grid.noData
  const noData = Math.fround(declared ?? NaN)
  // Files that declare no void use the lowest 16-bit integer, or a float at the end of its range.
  for (let index = 0; index < samples.length; index++)
    if (samples[index] === noData || samples[index] === -32_768 || !(Math.abs(samples[index]) < 1e30))
      samples[index] = NaN
  const isMeasured = scale !== 1 || offset !== 0 || grid.unitName !== undefined
  const fullScale = isMeasured ? undefined : grid.fullScale
  if (!fullScale && options.noData === undefined) markSentinels(samples, warnings)
  if (scale !== 1 || offset !== 0)
    for (let index = 0; index < samples.length; index++) samples[index] = samples[index] * scale + offset
  return { ...grid, fullScale, placement: placement && turnNorthUp(grid, placement) }
}

function turnNorthUp({ samples, columns, rows }: Grid, { corner: [x, y], cell: [east, north] }: Placement): Placement {
  if (north > 0) flipRows(samples, columns)
  if (east < 0) for (let row = 0; row < rows; row++) samples.subarray(row * columns, (row + 1) * columns).reverse()
  return {
    corner: [x + Math.min(0, east * columns), y + Math.max(0, north * rows)],
    cell: [Math.abs(east), -Math.abs(north)],
  }
}

export async function settle(grid: Grid, options: ReadOptions, warnings: string[]): Promise<DecodedHeightmap> {
  const { columns, rows, samples, placement } = grid
  const voids = samples.reduce((count, height) => count + Number(Number.isNaN(height)), 0)
  if (voids === samples.length) throw new Error('it has no heights: every sample is a void.')
  if (voids > 0) warnings.push(`${voids} of ${samples.length} samples are voids, with no height.`)

  const system = await systemOf(grid, options, warnings)
  const spacing = placement && spacingOf(grid, placement, system, warnings)
  const unit = options.heightUnit ?? heightUnitOf(grid, system, warnings)
  // Depths become heights.
  if (unit !== undefined && unit < 0)
    for (let index = 0; index < samples.length; index++) samples[index] = -samples[index]
  const fullScale =
    grid.fullScale ?? (unit === undefined && !placement && grid.mayBePicture ? unitRange(samples, warnings) : undefined)
  const heightUnit = unit === undefined || fullScale ? undefined : Math.abs(unit)
  return { columns, rows, samples, fullScale, spacing, heightUnit, crs: system?.name, voids, warnings }
}

/** The metres in a unit of height, if the file says. It is negative for depths. */
function heightUnitOf(
  { heightUnit, unitName, fullScale }: Grid,
  system: CoordinateSystem | undefined,
  warnings: string[],
): number | undefined {
  const named = unitName === undefined ? undefined : unitNamed(unitName)
  const unit = heightUnit ?? (named && named * Math.sign(system?.heightUnit ?? 1)) ?? system?.heightUnit
  if (unit !== undefined) return unit
  if (unitName !== undefined)
    warnings.push(
      `Its heights are in "${unitName}", which is not a known unit, and were taken as metres. The heightUnit option changes that.`,
    )
  else if (!fullScale && system && !system.isAngular && Math.abs(system.unit - FOOT) < 1e-3)
    warnings.push(
      'Its cells are in feet, and its heights name no unit. They were taken as metres: if they are feet, set the heightUnit option to 0.3048.',
    )
  return undefined
}

/** Terrain tools save floats from black to white. */
function unitRange(samples: Float32Array, warnings: string[]): 1 | undefined {
  const [low, high] = rangeOf(samples)
  if (low < 0 || high > 1 || low === high) return undefined
  warnings.push(
    'Its values lie from 0 to 1 and it has no place on a map, so it was read as a picture. If they are metres, set the heightUnit option to 1.',
  )
  return 1
}

async function systemOf(grid: Grid, options: ReadOptions, warnings: string[]): Promise<CoordinateSystem | undefined> {
  const crs = options.crs ?? grid.crs
  try {
    if (crs !== undefined) return await loadSystem(crs)
  } catch (cause) {
    if (options.crs !== undefined)
      throw new Error(`the crs option names a system that is not known: ${messageOf(cause)}.`, { cause })
    warnings.push(
      `Its coordinate system, ${messageOf(cause)}, is not known, so its scale may be wrong. The crs option gives another.`,
    )
  }
  if (!grid.placement || !looksAngular(grid, grid.placement)) return undefined
  warnings.push('The file names no unit. Its cell size looks like degrees, and was turned into metres.')
  return DEGREES
}

function looksAngular({ columns, rows }: Grid, { corner: [west, north], cell: [width, down] }: Placement): boolean {
  const south = north + rows * down
  const isOnGlobe = Math.abs(west + (columns * width) / 2) <= 360 && Math.max(north, -south) + down / 2 <= 90.001
  // A survey on its own axes starts at 0, 0, and its cells are seldom under a centimetre.
  const isLocal = Math.abs(west) <= width && Math.min(Math.abs(south), Math.abs(north)) <= -down && width >= 0.01
  return isOnGlobe && width < 1 && !isLocal
}

function spacingOf(
  { columns, rows }: Grid,
  { corner, cell }: Placement,
  system: CoordinateSystem | undefined,
  warnings: string[],
): Vector2 {
  let metres = system && metresPerUnit(system, [corner[0] + (columns * cell[0]) / 2, corner[1] + (rows * cell[1]) / 2])
  if (system && !metres) {
    warnings.push(
      `It lies outside its coordinate system, ${system.name}, so its scale may be wrong. The crs option gives another.`,
    )
    if (!system.isAngular) metres = [system.unit, system.unit]
  }
  return [cell[0] * (metres?.[0] ?? 1), -cell[1] * (metres?.[1] ?? 1)]
}
