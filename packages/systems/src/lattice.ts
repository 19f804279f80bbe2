import { mix } from 'skerry/core'

/** Interpolates between the four lattice points round (x, y). */
export function bilinear(at: (column: number, row: number) => number, x: number, y: number): number {
  const column = Math.floor(x)
  const row = Math.floor(y)
  const north = mix(at(column, row), at(column + 1, row), x - column)
  return mix(north, mix(at(column, row + 1), at(column + 1, row + 1), x - column), y - row)
}

/** One number for a square of a lattice. It is exact in a double for every chunk of 32-bit samples. */
export function squareKey(x: number, z: number): number {
  return z * 2 ** 26 + x
}

/** As `Math.hypot`, which is several times slower, allocates, and differs between engines. */
export function levelLength(x: number, z: number): number {
  return Math.sqrt(x * x + z * z)
}

/** The lowest and highest of some numbers, passing over NaN. */
export function rangeOf(values: ArrayLike<number>): [number, number] {
  let low = Infinity
  let high = -Infinity
  for (let index = 0; index < values.length; index++) {
    const value = values[index]
    if (value < low) low = value
    if (value > high) high = value
  }
  return [low, high]
}
