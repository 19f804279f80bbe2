/** Odd numbers that spread cells over a table, from Teschner and others, "Optimized Spatial Hashing" (2003). */
const COLUMN_PRIME = 73_856_093
const ROW_PRIME = 19_349_663

/** Finds the pairs of points on the map that are within a distance, for points that all move in every tick. */
export class PairFinder {
  readonly #numbers: Float64Array
  readonly #stride: number
  readonly #distance: number

  /** Each point has `stride` numbers, which begin with its x and z. */
  constructor(numbers: Float64Array, stride: number, distance: number) {
    this.#numbers = numbers
    this.#stride = stride
    this.#distance = distance
  }

  /** Gives where the numbers of each start, the earlier first. */
  forEach(visit: (one: number, other: number) => void): void {
    const numbers = this.#numbers
    const stride = this.#stride
    const distance = this.#distance
    const count = numbers.length / stride
    const mask = 2 ** Math.ceil(Math.log2(4 * count + 1)) - 1
    // Each slot holds its latest point, and each point the one before it there.
    const latest = new Int32Array(mask + 1).fill(-1)
    const before = new Int32Array(count)
    const cells = new Int32Array(2 * count)
    for (let point = 0; point < count; point++) {
      const x = numbers[stride * point]
      const z = numbers[stride * point + 1]
      const ownColumn = Math.floor(x / distance) | 0
      const ownRow = Math.floor(z / distance) | 0
      for (let row = ownRow - 1; row <= ownRow + 1; row++)
        for (let column = ownColumn - 1; column <= ownColumn + 1; column++)
          for (let other = latest[slotOf(column, row) & mask]; other >= 0; other = before[other]) {
            if (cells[2 * other] !== column || cells[2 * other + 1] !== row) continue
            const east = numbers[stride * other] - x
            const south = numbers[stride * other + 1] - z
            if (east * east + south * south < distance * distance) visit(stride * other, stride * point)
          }
      const slot = slotOf(ownColumn, ownRow) & mask
      cells[2 * point] = ownColumn
      cells[2 * point + 1] = ownRow
      before[point] = latest[slot]
      latest[slot] = point
    }
  }
}

function slotOf(column: number, row: number): number {
  return Math.imul(column, COLUMN_PRIME) ^ Math.imul(row, ROW_PRIME)
}
