import { createRandom } from 'skerry/core'

export interface Cell {
  /** Cell widths to the nearest point, and how much further the next one is. */
  nearest: number
  border: number
  /** The way from the nearest point, in cell widths. */
  x: number
  y: number
  /** From 0 to 1, and the same all over a cell. */
  random: number
}

/** Cellular noise that repeats every 1 (Worley, 1996). Each call writes over the last one's result. */
export function createCells(seed: number, count: number): (u: number, v: number) => Cell {
  const points = Float32Array.from({ length: count * count * 3 }, createRandom(seed).next)
  const cell: Cell = { nearest: 0.5, border: 0.5, x: 0.5, y: 0.5, random: 0.5 }
  return (u, v) => {
    const x = (u + 1) * count
    const y = (v + 1) * count
    let nearest = 9
    let next = 9
    for (let row = (y | 0) - 1; row <= (y | 0) + 1; row++)
      for (let column = (x | 0) - 1; column <= (x | 0) + 1; column++) {
        const point = ((row % count) * count + (column % count)) * 3
        const dx = x - column - points[point]
        const dy = y - row - points[point + 1]
        const squared = dx * dx + dy * dy
        if (squared < next) next = Math.max(squared, nearest)
        if (squared >= nearest) continue
        nearest = squared
        cell.x = dx
        cell.y = dy
        cell.random = points[point + 2]
      }
    cell.nearest = Math.sqrt(nearest)
    cell.border = Math.sqrt(next) - cell.nearest
    return cell
  }
}
