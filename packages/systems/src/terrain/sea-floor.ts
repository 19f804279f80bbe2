/** Samples from the shore within which the floor is left to slope. */
const SHELF = 8

/**
 * Many elevation models have no sea floor: the sea is a void, or a flat sheet at 0. This sinks such water to `depth`,
 * and leaves voids along its shore for `fillVoids` to slope. Water is told by lying beside low ground and reaching the edge.
 */
export function sinkSea(heights: Float32Array, columns: number, depth: number): void {
  const isBlank = (index: number): boolean => heights[index] === 0 || Number.isNaN(heights[index])
  const border = (index: number): boolean =>
    index < columns || index >= heights.length - columns || (index + 1) % columns <= 1
  const neighbours = (index: number, visit: (other: number) => void): void => {
    if (index % columns > 0) visit(index - 1)
    if ((index + 1) % columns > 0) visit(index + 1)
    if (index >= columns) visit(index - columns)
    if (index + columns < heights.length) visit(index + columns)
  }
  /** 0 where not reached, then 1 on the shore and rising away from it. */
  const steps = new Uint8Array(heights.length)
  const OPEN = 255
  let queue: Int32Array | undefined

  for (let seed = 0; seed < heights.length; seed++) {
    if (steps[seed] || !isBlank(seed) || !border(seed)) continue
    const water = (queue ??= new Int32Array(heights.length))
    let size = 1
    let lowShore = 0
    let shore: number[] = []
    water[0] = seed
    steps[seed] = OPEN
    for (let next = 0; next < size; next++)
      neighbours(water[next], (other) => {
        if (isBlank(other)) {
          if (!steps[other]) steps[(water[size++] = other)] = OPEN
          return
        }
        shore.push(water[next])
        if (heights[other] > 0 && heights[other] < depth) lowShore++
      })
    if (size < SHELF ** 2 || lowShore === 0 || lowShore < shore.length / 3) continue

    for (const index of water.subarray(0, size)) heights[index] = -depth
    for (let step = 1; step <= SHELF; step++) {
      const ring = shore.filter((index) => steps[index] === OPEN && (steps[index] = step))
      shore = []
      for (const index of ring) {
        // The first ring holds the shore where the file has it.
        heights[index] = step === 1 ? -depth / 24 : NaN
        neighbours(index, (other) => void shore.push(other))
      }
    }
  }
}
