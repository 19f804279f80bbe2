/** Keeps a value from `low` to `high`, which default to 0 and 1. */
export function clamp(value: number, low = 0, high = 1): number {
  return value < low ? low : value > high ? high : value
}

/** `from` at 0, and `to` at 1. */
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
