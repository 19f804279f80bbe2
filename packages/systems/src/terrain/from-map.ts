import { expectAwaited, expectNumber, expectPositive } from '@skerry/core/internal'
import type { Vector2 } from 'skerry/core'
import { rangeOf } from '../lattice.ts'
import { createHeightfield, type Heightfield } from './heightfield.ts'
import { sinkSea } from './sea-floor.ts'
import { fillVoids } from './voids.ts'

/** The numbers of an image or an elevation file, as `readHeightmap` gives them. */
export interface Heightmap {
  columns: number
  rows: number
  /** North row first, with NaN for voids. */
  samples: Float32Array
  /** White, for integer images: 255 or 65535. Without it, samples are metres. */
  fullScale?: number
  /** [x, z] in metres, where the file says. */
  spacing?: Vector2
  /** Metres in one unit of height, where the file says that it is not 1. */
  heightUnit?: number
}

export interface MapScale {
  /** Metres across: the longer side, or [x, z]. Defaults to the map's own spacing, or else 4,096. */
  size?: number | Vector2
  /** Metres from black to white, which lie at -height/2 and +height/2. An image defaults to a tenth of its size. */
  height?: number
  /** The heights of black and white, in place of `height`. Without a `fullScale`: of the lowest and highest sample. */
  range?: Vector2
  /** Multiplies every height. */
  exaggeration?: number
  /** Lower ground is raised to this. */
  floor?: number
  /** Metres to sink a sea that the map has as a void, or as a flat 0. Defaults to 40 for a map in metres with voids; 0 is off. */
  seaDepth?: number
}

const DEFAULT_SIZE = 4096
const DEFAULT_SEA_DEPTH = 40

/** Scales a map to metres and fills its voids. The map is left as it is. */
export function heightfieldFromMap(map: Heightmap, scale: MapScale = {}): Heightfield {
  expectAwaited('The map', map)
  const { columns, rows, samples, fullScale, heightUnit = 1 } = map
  const { exaggeration = 1, floor = -Infinity } = scale
  const spacing = spacingOf(map, scale.size)
  const across = Math.max((columns - 1) * spacing[0], (rows - 1) * spacing[1])
  const height = scale.height ?? (fullScale && across / 10)
  const [black, white] = fullScale ? [0, fullScale] : rangeOf(samples)
  if (black > white) throw new Error('Every sample of this map is a void.')
  const [low, high] =
    scale.range ?? (height === undefined ? [black * heightUnit, white * heightUnit] : [-height / 2, height / 2])
  for (const metres of [low, high]) expectNumber('A height range', metres)
  expectNumber('exaggeration', exaggeration)
  const gain = white > black ? (high - low) / (white - black) : 0
  const offset = low - black * gain
  const heights = new Float32Array(samples.length)
  for (let index = 0; index < heights.length; index++)
    heights[index] = Math.max(floor, (samples[index] * gain + offset) * exaggeration)
  const isInMetres = height === undefined && !scale.range
  const seaDepth = scale.seaDepth ?? (isInMetres && samples.includes(NaN) ? DEFAULT_SEA_DEPTH : 0)
  if (seaDepth > 0) sinkSea(heights, columns, seaDepth)
  fillVoids(heights, columns, rows)
  return createHeightfield({ columns, rows, heights, spacing })
}

function spacingOf({ columns, rows, spacing }: Heightmap, size: MapScale['size']): Vector2 {
  if (Array.isArray(size)) return [size[0] / (columns - 1), size[1] / (rows - 1)]
  if (size === undefined && spacing) return spacing
  expectPositive('size', size ?? DEFAULT_SIZE)
  const [x, z] = spacing ?? [1, 1]
  const factor = (size ?? DEFAULT_SIZE) / Math.max((columns - 1) * x, (rows - 1) * z)
  return [x * factor, z * factor]
}
