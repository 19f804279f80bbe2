import { clamp } from 'skerry/core'
import { heightfieldFromMap, type Heightfield, type Heightmap } from 'skerry/systems'
import { figure } from '../ui/units.ts'
import type { Survey } from './survey.ts'

/** How a file's numbers become a world. Lengths are metres. */
export interface Plan {
  /** The longer side. */
  size: number
  /** The heights of the lowest and highest sample, before exaggeration. */
  low: number
  high: number
  exaggeration: number
  hasSea: boolean
  seaLevel: number
  /** Whether it is refined to about a metre. */
  hasDetail?: boolean
}

const DEFAULT_SIZE = 4096
/** The mean slope that a map with no scale is given: hilly, but mostly green. */
const PLEASANT_SLOPE = 0.26
/** Shares of its width between which such a map's relief is kept. */
const LEAST_RELIEF = 0.03
const MOST_RELIEF = 0.22
/** Metres. */
const SEA_DEPTH = 40

/** Whether a map gives both its spacing and its heights in real units. */
export const isToScale = ({ spacing, fullScale }: Heightmap): boolean => !!spacing && !fullScale

export function defaultPlan(map: Heightmap, facts: Survey): Plan {
  const { columns, rows, spacing, heightUnit = 1 } = map
  const { min, max, quantile } = facts
  const size = spacing ? Math.max((columns - 1) * spacing[0], (rows - 1) * spacing[1]) : DEFAULT_SIZE
  if (!isToScale(map)) return guessedPlan(size, size / (Math.max(columns, rows) - 1), facts)
  const hasSea = quantile(0.01) <= 1 && max > 0
  return { size, low: min * heightUnit, high: max * heightUnit, exaggeration: 1, hasSea, seaLevel: 0 }
}

/** For heights that are only greys. `cell` is the metres between samples. */
function guessedPlan(size: number, cell: number, { min, max, step, quantile, rimQuantile }: Survey): Plan {
  const span = max - min || 1
  const pleasant = (PLEASANT_SLOPE * cell * span) / (step || span)
  const relief = Math.round(clamp(pleasant, LEAST_RELIEF * size, MOST_RELIEF * size))
  // An island has a low rim, and a coast a flat sheet at the bottom. Either way the sea stands just above it.
  const rim = rimQuantile(0.95)
  const isIsland = rim < min + 0.45 * span && rim <= quantile(0.5) + 0.01 * span
  const floor = isIsland ? rim : quantile(0.04)
  const isSheet = floor === min
  const hasSea = isIsland || floor < min + 0.002 * span
  // A sheet at exactly 0 is sunk to make a sea floor. What is left of it, such as lakes, lies just under water.
  const drowned = (floor - min) / span + (isIsland ? 0.03 : 0.004)
  const low = hasSea && !isSheet ? -Math.round(drowned * relief) : 0
  return { size, low, high: low + relief, exaggeration: 1, hasSea, seaLevel: isSheet ? 1 : 0 }
}

export function heightfieldFor(map: Heightmap, { size, low, high, exaggeration, hasSea }: Plan): Heightfield {
  return heightfieldFromMap(
    { ...map, fullScale: undefined },
    { size, range: [low, high], exaggeration, seaDepth: hasSea ? SEA_DEPTH : 0 },
  )
}

/** Whether two plans make the same ground, so that edits to one fit the other. */
export function haveSameGround(map: Heightmap, one: Plan, other: Plan): boolean {
  const scale = ['size', 'low', 'high', 'exaggeration'] as const
  if (scale.some((name) => one[name] !== other[name]) || !one.hasDetail !== !other.hasDetail) return false
  if (one.hasSea === other.hasSea) return true
  // A sea sinks the map's voids and its sheets at 0, if it has any.
  const { heights } = heightfieldFor(map, other)
  return heightfieldFor(map, one).heights.every((height, index) => height === heights[index])
}

/** What is wrong with a plan that a user has typed, if anything. */
export function faultOf({ size, low, high, exaggeration }: Plan): string | undefined {
  if (size <= 0) return 'The width must be more than 0 m.'
  if (low > high) return `Lowest, ${figure(low)} m, is above Highest, ${figure(high)} m. Swap them.`
  if (exaggeration <= 0) return 'The exaggeration must be more than 0. With 1, heights are true.'
  return undefined
}
