import type { Heightmap } from 'skerry/systems'

/** What a map holds, in its own numbers. */
export interface Survey {
  min: number
  max: number
  /** The mean rise from one sample to the next. */
  step: number
  /** The value that this share of the map, or of its rim, lies below. Voids count as lowest. */
  quantile(share: number): number
  rimQuantile(share: number): number
}

export function survey({ columns, rows, samples }: Heightmap): Survey {
  let min = Infinity
  let max = -Infinity
  for (let index = 0; index < samples.length; index++) {
    if (samples[index] < min) min = samples[index]
    if (samples[index] > max) max = samples[index]
  }
  // Steps of the golden ratio spread evenly over any map.
  const spots = Array.from({ length: 20_000 }, (_, index) => Math.floor(((index * 0.6180339887) % 1) * samples.length))
  // Over a hundredth of the map, so that grain and 8-bit steps do not count as slope.
  const apart = Math.ceil(columns / 100)
  const steps = spots
    .filter((at) => (at % columns) + apart < columns)
    .map((at) => Math.abs(samples[at + apart] - samples[at]) / apart)
    .filter(Boolean)
  const rim = spots.slice(0, 500).flatMap((at) => {
    const north = at % columns
    const west = at - (at % columns)
    return [north, north + (rows - 1) * columns, west, west + columns - 1]
  })
  const quantiles = (places: number[]): ((share: number) => number) => {
    const sorted = Float64Array.from(places, (at) => (Number.isNaN(samples[at]) ? min : samples[at])).sort()
    return (share) => sorted[Math.floor(share * (sorted.length - 1))]
  }
  const step = steps.reduce((sum, step) => sum + step, 0) / (steps.length || 1)
  return { min, max, step, quantile: quantiles(spots), rimQuantile: quantiles(rim) }
}
