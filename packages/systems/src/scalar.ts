export function clamp(value: number, low = 0, high = 1): number {
  return value < low ? low : value > high ? high : value
}

export function mix(from: number, to: number, amount: number): number {
  return from + (to - from) * amount
}

/** As in GLSL, so that a formula reads the same here and in its shader. */
export function smoothstep(from: number, to: number, value: number): number {
  const t = clamp((value - from) / (to - from))
  return t * t * (3 - 2 * t)
}

/** The remainder, from 0 up to `period` for negative values too. */
export function wrap(value: number, period: number): number {
  return value - Math.floor(value / period) * period
}

/** Interpolates between the four lattice points round (x, y). */
export function bilinear(at: (column: number, row: number) => number, x: number, y: number): number {
  const column = Math.floor(x)
  const row = Math.floor(y)
  const north = mix(at(column, row), at(column + 1, row), x - column)
  return mix(north, mix(at(column, row + 1), at(column + 1, row + 1), x - column), y - row)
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
