import type { Vector2 } from 'skerry/core'

/** A square of places round the origin, row by row, that reaches this many steps each way. */
export function spotsAround(steps: number, metresApart: number): Vector2[] {
  const line = Array.from({ length: 2 * steps + 1 }, (_, index) => (index - steps) * metresApart)
  return line.flatMap((z) => line.map((x): Vector2 => [x, z]))
}
