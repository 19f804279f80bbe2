/** Samples from the shore within which the floor is left to slope. */
const SHELF = 8

/**
 * Many elevation models have no sea floor: the sea is a void, or a flat sheet at 0. This sinks such water to `depth`,
 * and leaves voids along its shore for `fillVoids` to slope. Water is told by lying beside low ground and reaching the edge.
 */
export function sinkSea(heights: Float32Array, columns: number, depth: number): void {
  let waters: Waters | undefined
  for (let seed = 0; seed < heights.length; seed++) {
    const isOnEdge = seed < columns || seed >= heights.length - columns || (seed + 1) % columns <= 1
    if (!isOnEdge || !isBlank(heights[seed])) continue
    waters ??= new Waters(heights, columns)
    waters.sinkFrom(seed, depth)
  }
}

const isBlank = (height: number): boolean => height === 0 || Number.isNaN(height)

const UNREACHED = 0
const OPEN = 1
const ON_SHELF = 2

/** Finds the stretches of blank samples in a map, each once. */
class Waters {
  readonly #heights: Float32Array
  readonly #columns: number
  readonly #states: Uint8Array
  readonly #queue: Int32Array

  constructor(heights: Float32Array, columns: number) {
    this.#heights = heights
    this.#columns = columns
    this.#states = new Uint8Array(heights.length)
    this.#queue = new Int32Array(heights.length)
  }

  /** Sinks the stretch that a sample is in, if that is wide and a third or more of its shore is low. */
  sinkFrom(seed: number, depth: number): void {
    if (this.#states[seed] !== UNREACHED) return
    const { water, shore, lowShore } = this.#flood(seed, depth)
    if (water.length < SHELF ** 2 || lowShore === 0 || lowShore < shore.length / 3) return
    for (const index of water) this.#heights[index] = -depth
    this.#layShelf(shore, depth)
  }

  /** `shore` lists a sample for each side on which it meets land, and `lowShore` counts those where that is low. */
  #flood(seed: number, low: number): { water: Int32Array; shore: number[]; lowShore: number } {
    const queue = this.#queue
    const shore: number[] = []
    let lowShore = 0
    let size = 0
    const reach = (index: number): void => {
      this.#states[index] = OPEN
      queue[size++] = index
    }
    reach(seed)
    for (let next = 0; next < size; next++)
      this.#eachNeighbour(queue[next], (other) => {
        const height = this.#heights[other]
        if (!isBlank(height)) shore.push(queue[next])
        else if (this.#states[other] === UNREACHED) reach(other)
        if (height > 0 && height < low) lowShore++
      })
    return { water: queue.subarray(0, size), shore, lowShore }
  }

  /** Goes out from the shore ring by ring. The first holds the shore where the file has it, and the rest are voids. */
  #layShelf(shore: number[], depth: number): void {
    let ring = shore
    for (let step = 0; step < SHELF; step++) {
      const next: number[] = []
      for (const index of ring) {
        if (this.#states[index] !== OPEN) continue
        this.#states[index] = ON_SHELF
        this.#heights[index] = step === 0 ? -depth / 24 : NaN
        this.#eachNeighbour(index, (other) => void next.push(other))
      }
      ring = next
    }
  }

  #eachNeighbour(index: number, visit: (other: number) => void): void {
    const columns = this.#columns
    if (index % columns > 0) visit(index - 1)
    if ((index + 1) % columns > 0) visit(index + 1)
    if (index >= columns) visit(index - columns)
    if (index + columns < this.#heights.length) visit(index + columns)
  }
}
