import { expectOneOf } from '@skerry/core/internal'
import type { Heightmap } from '../../terrain/from-map.ts'
import { expectSize, flipRows, viewOf, type File, type ReadOptions } from '../decoded.ts'

type SampleType = NonNullable<ReadOptions['sampleType']>

const SIZES: Record<SampleType, number> = { uint16: 2, int16: 2, float32: 4, uint8: 1 }
const FULL_SCALES: Partial<Record<SampleType, number>> = { uint8: 255, uint16: 65_535 }

/** One way to take the bytes. */
interface Reading {
  type: SampleType
  little: boolean
  count: number
  at(index: number): number
  /** The mean step between neighbours, as a share of what the type holds. Noise has about a third. */
  roughness(apart: number): number
}

const NOISE = 0.2
const PROBES = 4000

/** A file with no header. Ground is smooth, so the right reading is the one whose neighbours differ least. */
export function readRaw({ bytes, name }: File, options: ReadOptions, warnings: string[]): Heightmap {
  const readings = candidates(bytes, name, options).map((reading) => ({ ...reading, rough: reading.roughness(1) }))
  if (readings.length === 0)
    throw new Error(
      `its ${bytes.length} bytes do not fit the size or the type. It may be cut off; if not, set the columns, rows and sampleType options.`,
    )
  // The usual readings come first, and give way only to one that is plainly smoother.
  const best = readings.reduce((best, other) => (other.rough < 0.6 * best.rough ? other : best))
  if (readings.length > 1 && best.rough > NOISE) {
    if (!options.columns && !options.rows && !/\.r(16|32)$/i.test(name))
      throw new Error(
        'no way of reading it looks like ground. Set the columns, rows, sampleType and byteOrder options.',
      )
    warnings.push(
      'The data does not show its byte order or type. If it looks wrong, set the byteOrder and sampleType options.',
    )
  }
  const columns = options.columns ?? (options.rows ? best.count / options.rows : inferColumns(best))
  const rows = best.count / columns
  expectSize(columns, rows)
  if (!options.columns && !options.rows)
    warnings.push(
      `A RAW file has no header. It was read as ${columns}x${rows} ${best.type}, ${best.little ? 'little' : 'big'}-endian. The columns, rows, sampleType, byteOrder and rowOrder options change that.`,
    )

  const samples = new Float32Array(best.count)
  for (let index = 0; index < samples.length; index++) samples[index] = best.at(index)
  if (options.rowOrder === 'south-first') flipRows(samples, columns)
  return { columns, rows, samples, fullScale: FULL_SCALES[best.type] }
}

function candidates(
  bytes: Uint8Array,
  name: string,
  { columns, rows, sampleType, byteOrder, rowOrder }: ReadOptions,
): Reading[] {
  if (sampleType) expectOneOf('sampleType', sampleType, Object.keys(SIZES))
  if (byteOrder) expectOneOf('byteOrder', byteOrder, ['little', 'big'])
  if (rowOrder) expectOneOf('rowOrder', rowOrder, ['north-first', 'south-first'])
  if (columns !== undefined && rows !== undefined) expectSize(columns, rows)
  const named = /\.r16$/i.test(name) ? 2 : /\.r32$/i.test(name) ? 4 : undefined
  const types = (Object.keys(SIZES) as SampleType[]).filter((type) => {
    const count = bytes.length / SIZES[type]
    const fits = columns && rows ? count === columns * rows : count % (columns ?? rows ?? 1) === 0
    return fits && (sampleType ? type === sampleType : (named ?? SIZES[type]) === SIZES[type])
  })
  const orders = byteOrder ? [byteOrder === 'little'] : [true, false]
  return types.flatMap((type) => orders.slice(0, SIZES[type]).map((little) => createReading(bytes, type, little)))
}

function createReading(bytes: Uint8Array, type: SampleType, little: boolean): Reading {
  const view = viewOf(bytes)
  const count = bytes.length / SIZES[type]
  const at = {
    uint8: (index: number) => bytes[index],
    uint16: (index: number) => view.getUint16(2 * index, little),
    int16: (index: number) => view.getInt16(2 * index, little),
    float32: (index: number) => view.getFloat32(4 * index, little),
  }[type]

  function roughness(apart: number): number {
    let steps = 0
    let pairs = 0
    let largest = 0
    for (let probe = 0; probe < Math.min(PROBES, count - apart); probe++) {
      // The golden ratio spreads the probes without falling into step with the rows.
      const index = count - apart <= PROBES ? probe : Math.floor(((probe * 0.6180339887) % 1) * (count - apart))
      const a = at(index)
      const b = at(index + apart)
      if (Number.isNaN(a + b) || Math.min(a, b) < -3e38) continue
      // Integers that are taken for floats come out huge or tiny.
      if (type === 'float32' && (Math.abs(a) > 1e7 || (a !== 0 && Math.abs(a) < 1e-20))) return Infinity
      steps += Math.abs(a - b)
      largest = Math.max(largest, Math.abs(a))
      pairs++
    }
    return steps / (pairs || 1) / (type === 'float32' ? 64 * largest || 1 : 256 ** SIZES[type])
  }
  return { type, little, count, at, roughness }
}

/** With the right width, a sample is as close to the one below it as to the one beside it. */
function inferColumns({ count, roughness }: Reading): number {
  const side = Math.sqrt(count)
  const widths: number[] = []
  for (let width = Math.max(4, Math.ceil(side / 4)); width <= Math.min(side * 4, count / 4); width++)
    if (count % width === 0) widths.push(width)
  const [best] = widths.sort((a, b) => roughness(a) - roughness(b))
  const plain = best !== undefined && roughness(best) < 0.75 * Math.min(roughness(best - 3), roughness(best + 3))
  if (Number.isInteger(side) && !(plain && roughness(best) < 0.5 * roughness(side))) return side
  if (plain && roughness(best) < Math.min(roughness(best - 1), roughness(best + 1))) return best
  throw new Error(
    `its ${count} samples are not a square, and do not show a width. It may be cut off; if not, set the columns and rows options.`,
  )
}
