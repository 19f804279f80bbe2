/** What tools write for a void, without always saying so. */
const SENTINELS = new Set(
  [
    -999, -999.9, -999.99, -1000, -8888, -9998, -9999, -9999.9, -9999.99, -10_000, -32_766, -32_767, -99_999, -999_999,
    -9_999_999,
  ]
    .concat(-(2 ** 31), 9999, 32_767, 65_535, 99_999, 999_999, 2 ** 31, 2 ** 32)
    .map(Math.fround),
)
const SMALLEST = 999
/** A sentinel is a void if it lies more than this beyond all other heights. */
const LEAST_GAP = 500
/** It must also lie beyond them by this share of its own size. */
const LEAST_SHARE = 0.2

/** Makes voids of the usual sentinels, where they lie far outside the other heights. A sea floor may really be at -9999. */
export function markSentinels(samples: Float32Array, warnings: string[]): void {
  const found = new Set<number>()
  let low = Infinity
  let high = -Infinity
  for (let index = 0; index < samples.length; index++) {
    const height = samples[index]
    if (Math.abs(height) >= SMALLEST && SENTINELS.has(height)) found.add(height)
    else {
      if (height < low) low = height
      if (height > high) high = height
    }
  }
  for (const sentinel of found) {
    const gap = Math.max(low - sentinel, sentinel - high)
    if (gap < Math.max(LEAST_GAP, LEAST_SHARE * Math.abs(sentinel)) || (low > high && sentinel > -9998)) continue
    for (let index = 0; index < samples.length; index++) if (samples[index] === sentinel) samples[index] = NaN
    const value = Number(sentinel.toPrecision(7))
    warnings.push(
      `The value ${value} lies far outside the other heights, and was taken for a void. The noData option changes that.`,
    )
  }
}
