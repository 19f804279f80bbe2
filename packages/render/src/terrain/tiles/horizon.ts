/** Directions round the eye. */
export const BINS = 512

/**
 * How high the ground that has been met so far rises in each direction, as rise over run. Boxes must be met nearest first,
 * and are given relative to the eye. What stays under it is behind a hill, and need be neither drawn nor streamed.
 */
export class Horizon {
  readonly #slopes = new Float32Array(BINS)
  // The last box's span of bins, and its nearest and furthest level distances.
  #from = 0
  #to = 0
  #near = 0
  #far = 0

  clear(): this {
    this.#slopes.fill(-Infinity)
    return this
  }

  slopeAt(bin: number): number {
    return this.#slopes[bin]
  }

  /** With `heeded`, only the bins that have a 1 there count. */
  hides(x0: number, z0: number, x1: number, z1: number, top: number, heeded?: Uint8Array): boolean {
    if (!this.#measure(x0, z0, x1, z1)) return false
    const slope = top / (top > 0 ? this.#near : this.#far)
    for (let bin = Math.floor(this.#from); bin < this.#to; bin++)
      if (this.#slopes[bin & (BINS - 1)] <= slope && heeded?.[bin & (BINS - 1)] !== 0) return false
    return true
  }

  /** Adds ground that is solid up to `height` all over a box. */
  raise(x0: number, z0: number, x1: number, z1: number, height: number): void {
    if (!this.#measure(x0, z0, x1, z1)) return
    const slope = height / (height > 0 ? this.#far : this.#near)
    for (let bin = Math.ceil(this.#from); bin + 1 <= this.#to; bin++)
      if (this.#slopes[bin & (BINS - 1)] < slope) this.#slopes[bin & (BINS - 1)] = slope
  }

  /** False for a box that the eye is over. */
  #measure(x0: number, z0: number, x1: number, z1: number): boolean {
    this.#near = Math.sqrt(Math.max(x0, 0, -x1) ** 2 + Math.max(z0, 0, -z1) ** 2)
    if (this.#near < 1e-6) return false
    this.#far = Math.sqrt(Math.max(-x0, x1) ** 2 + Math.max(-z0, z1) ** 2)
    // The two corners that are the box's outline from here.
    this.#from = bearing(z0 > 0 || (z1 >= 0 && x1 < 0) ? x1 : x0, x0 > 0 || (x1 >= 0 && z0 > 0) ? z0 : z1)
    this.#to = bearing(z1 < 0 || (z0 <= 0 && x1 < 0) ? x1 : x0, x1 < 0 || (x0 <= 0 && z0 > 0) ? z0 : z1)
    if (this.#to < this.#from) this.#to += BINS
    return true
  }
}

/** The unit x and z through the middle of a bin. */
export function directionOfBin(bin: number): [x: number, z: number] {
  const quarters = (4 * (bin + 0.5)) / BINS
  const x = quarters < 2 ? 1 - quarters : quarters - 3
  const z = (1 - Math.abs(x)) * (quarters < 2 ? 1 : -1)
  const length = Math.sqrt(x * x + z * z)
  return [x / length, z / length]
}

/** Rises with the angle from +x toward +z, from 0 to BINS, without trigonometry. */
function bearing(x: number, z: number): number {
  const along = x / (Math.abs(x) + Math.abs(z))
  return (BINS / 4) * (z >= 0 ? 1 - along : 3 + along)
}
