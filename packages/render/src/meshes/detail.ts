/** Shares of a model's radius by which each of a part's `simpler` levels is off. Its twin is in systems' simplify.ts. */
const ERRORS = [1 / 150, 1 / 50, 1 / 16]

export const DETAIL_LEVELS = ERRORS.length + 1

/** The simplest level that is off by less than a pixel, for a model with a radius of this many. 0 is the full one. */
export function detailFor(pixels: number): number {
  let level = 0
  while (level < ERRORS.length && pixels * ERRORS[level] < 1) level++
  return level
}
