/** A square of heights, `size` samples each way. */
export interface Relief {
  readonly heights: Float32Array
  readonly size: number
  /** Metres between samples. */
  readonly dx: number
  readonly dz: number
}

/** Lines swept between pauses: about a tenth of a millisecond. */
const LINES_PER_SLICE = 16

/**
 * For light that comes from (x, z) at a rise of `slope`, finds the height below which each sample is in shadow.
 * Each line's shadow is the line before's, moved sideways and lowered, so the cost is one step a sample.
 */
export function* sweepShadow(
  { heights, size, dx, dz }: Relief,
  x: number,
  z: number,
  slope: number,
  out: Float32Array,
): Generator<void> {
  const alongX = Math.abs(x / dx) > Math.abs(z / dz)
  const [ahead, aside] = alongX ? [x / dx, z / dz] : [z / dz, x / dx]
  const [lineStep, sideStep] = alongX ? [1, size] : [size, 1]
  const back = ahead > 0 ? lineStep : -lineStep
  const side = aside > 0 ? sideStep : -sideStep
  const share = Math.abs(aside / ahead)
  const drop = (slope * Math.hypot(x, z)) / Math.abs(ahead)
  const lastPlace = aside > 0 ? size - 1 : 0

  function sweepLine(start: number): void {
    for (let place = 0, index = start; place < size; place++, index += sideStep) {
      const straight = index + back
      const slanted = place === lastPlace ? straight : straight + side
      const a = out[straight] > heights[straight] ? out[straight] : heights[straight]
      const b = out[slanted] > heights[slanted] ? out[slanted] : heights[slanted]
      out[index] = a + (b - a) * share - drop
    }
  }

  const edge = ahead > 0 ? (size - 1) * lineStep : 0
  for (let place = 0; place < size; place++) out[edge + place * sideStep] = heights[edge + place * sideStep] - 1e3
  for (let line = 1; line < size; line++) {
    sweepLine(edge - line * back)
    if (line % LINES_PER_SLICE === 0) yield
  }
}

/** Calls `work` for each row of a square, with pauses. */
export function* byRows(size: number, work: (start: number, end: number) => void): Generator<void> {
  for (let row = 0; row < size; row++) {
    work(row * size, (row + 1) * size)
    if (row % LINES_PER_SLICE === 0) yield
  }
}
