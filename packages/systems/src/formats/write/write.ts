import { expectNumber, expectOneOf } from '@skerry/core/internal'
import { clamp, type Vector2 } from 'skerry/core'
import { rangeOf } from '../../lattice.ts'
import { toRgba, type Picture } from '../../picture.ts'
import type { Heightmap } from '../../terrain/from-map.ts'
import { fillVoids } from '../../terrain/voids.ts'
import { viewOf } from '../decoded.ts'

const FORMATS = ['png', 'r16', 'r32', 'tiff', 'glb'] as const

export interface WriteOptions {
  format: (typeof FORMATS)[number]
  /** For `png` and `r16`: the heights that 0 and 65535 stand for. Defaults to `integerRange(map)`. */
  range?: Vector2
  /** For `glb`: how far the mesh may be from the samples. Defaults to 1. */
  maxError?: number
}

/** The heights that 0 and 65535 stand for in a `png` or `r16` of this map. Import the file with these as its `range`. */
export function integerRange({ samples, fullScale }: Heightmap): Vector2 {
  return fullScale ? [0, fullScale] : rangeOf(samples)
}

/** Float formats keep every number and void exactly. The others have their voids filled. */
export async function writeHeightmap(
  map: Heightmap,
  { format, range, maxError = 1 }: WriteOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const { columns, rows } = map
  expectOneOf('format', format, FORMATS)
  expectNumber('maxError', maxError, 0)
  if (!(columns * rows > 0) || map.samples?.length !== columns * rows)
    throw new Error(`A ${columns}x${rows} map needs ${columns * rows} samples, but has ${map.samples?.length}.`)
  const samples = Float32Array.from(map.samples)
  if (format === 'r32') return new Uint8Array(samples.buffer)
  if (format === 'tiff') return (await import('./tiff.ts')).encodeTiff({ ...map, samples })
  if (format === 'glb') return (await import('./glb.ts')).encodeGlb(map, maxError)

  const [low, high] = range ?? integerRange(map)
  for (const height of [low, high]) expectNumber('The height range', height)
  fillVoids(samples, columns, rows)
  const bytes = new Uint8Array(2 * samples.length)
  const view = viewOf(bytes)
  for (let index = 0; index < samples.length; index++)
    view.setUint16(2 * index, Math.round(65_535 * clamp((samples[index] - low) / (high - low || 1))), format === 'r16')
  return format === 'r16' ? bytes : (await import('./png.ts')).encodePng(columns, rows, bytes, 'grey16')
}

/** An RGBA PNG, as of a blend map. */
export async function writePicture(picture: Picture): Promise<Uint8Array<ArrayBuffer>> {
  return (await import('./png.ts')).encodePng(picture.width, picture.height, toRgba(picture), 'rgba8')
}
