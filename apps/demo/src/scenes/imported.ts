import type { Plugin } from 'skerry/core'
import {
  altitudeRamp,
  flyCamera,
  heightfieldFromMap,
  sea,
  sky,
  terrain,
  withDetail,
  woods,
  type Heightfield,
  type Heightmap,
} from 'skerry/systems'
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

export function defaultPlan(map: Heightmap, { min, max, step, quantile, rimQuantile }: Survey): Plan {
  const { columns, rows, spacing, fullScale, heightUnit = 1 } = map
  if (spacing && !fullScale) {
    const size = Math.max((columns - 1) * spacing[0], (rows - 1) * spacing[1])
    return {
      size,
      low: min * heightUnit,
      high: max * heightUnit,
      exaggeration: 1,
      hasSea: quantile(0.01) <= 1 && max > 0,
      seaLevel: 0,
    }
  }
  const span = max - min || 1
  const width = spacing ? Math.max((columns - 1) * spacing[0], (rows - 1) * spacing[1]) : DEFAULT_SIZE
  const cell = width / (Math.max(columns, rows) - 1)
  const relief = Math.round(
    Math.max(0.03 * width, Math.min(0.22 * width, (PLEASANT_SLOPE * cell * span) / (step || span))),
  )
  // An island has a low rim, and a coast a flat sheet at the bottom. Either way the sea stands just above it.
  const isIsland = rimQuantile(0.95) < min + 0.45 * span && rimQuantile(0.95) <= quantile(0.5) + 0.01 * span
  const floor = isIsland ? rimQuantile(0.95) : quantile(0.04)
  const isSheet = floor === min
  const hasSea = isIsland || floor < min + 0.002 * span
  // A sheet at exactly 0 is sunk to make a sea floor. What is left of it, such as lakes, lies just under water.
  const low = hasSea && !isSheet ? -Math.round(((floor - min) / span + (isIsland ? 0.03 : 0.004)) * relief) : 0
  return { size: width, low, high: low + relief, exaggeration: 1, hasSea, seaLevel: isSheet ? 1 : 0 }
}

export function heightfieldFor(map: Heightmap, { size, low, high, exaggeration, hasSea }: Plan): Heightfield {
  return heightfieldFromMap(
    { ...map, fullScale: undefined },
    { size, range: [low, high], exaggeration, seaDepth: hasSea ? 40 : 0 },
  )
}

/** Metres above the sea at which snow lies all year, in the middle latitudes. */
const REAL_SNOW_LINE = 2900

export function importedScene(map: Heightmap, plan: Plan): Plugin[] {
  const { size, exaggeration, hasSea, seaLevel } = plan
  const source = heightfieldFor(map, plan)
  const base = hasSea ? seaLevel : 0
  const [low, high] = [plan.low * exaggeration - base, plan.high * exaggeration - base]
  const snowLine =
    map.spacing && !map.fullScale
      ? Math.max(REAL_SNOW_LINE * exaggeration, low + 0.55 * (high - low))
      : Math.max(620, 0.85 * high)
  // Inland there is no beach, and no sea for the map to stand in: it goes on in mirror images.
  const ramp = hasSea ? altitudeRamp({ snowLine }) : altitudeRamp({ beach: Math.min(0, low) - 50, snowLine }).slice(1)
  const depth = (source.rows - 1) * source.spacing[1]
  // A map in the sea is shown whole. Any other is shown from within, low enough for its skyline to stand out.
  const distance = hasSea ? 0.5 * depth + 0.16 * size : 0.36 * depth
  const above = (hasSea ? 0.24 : 0.025) * size + (hasSea ? 0.5 : 0.8) * (high - Math.max(low, 0))
  const middle = base + Math.max(low, 0) + 0.25 * (high - Math.max(low, 0))
  return [
    terrain({
      source: plan.hasDetail ? withDetail(source) : source,
      smoothNormals: map.fullScale === 255,
      material: { ramp, surround: !hasSea },
    }),
    // A low sun brings out gentle relief.
    sky({
      visibility: Math.max(hasSea ? 26_000 : 12_000, (hasSea ? 2 : 1.2) * size),
      timeOfDay: high - low < size / 40 ? 16.7 : 15.8,
    }),
    flyCamera({
      position: [0, middle + above, distance],
      pitch: -Math.atan2(above, distance) - 0.02,
      speed: Math.max(20, size / 30),
    }),
    ...(hasSea ? [sea({ level: seaLevel })] : []),
    ...(size > 1500 && size < 50_000 ? [woods({ treeLine: 0.62 * snowLine, cover: 0.35 })] : []),
  ]
}
