import { createRandom } from 'skerry/core'
import type { Frame, KeptView } from '../extension/index.ts'

/** Metres along the side of a square of plants, and that its ground and its plants may reach above or below its middle. */
export const SQUARE = 4
const RELIEF = 3.5
/** Metres by which plants may lean out of their square, and by which its middle may lie under the sea. */
const OVERHANG = 1

export interface Square {
  /** Its north-west corner, from the camera. */
  west: number
  north: number
  distance: number
  /** From 0 to 1, in x and z: how its plants are shifted against those of others. */
  shifts: [number, number]
  isShaded: boolean
}

/** Nearest first. */
export function squaresInView({ ground, water, canopy }: Frame, kept: KeptView, range: number): Square[] {
  const [x, y, z] = kept.view.origin
  if (!ground || range === 0 || y - (ground.heightAt(x, z) ?? y) > 2 * range) return []
  const squares: Square[] = []
  const sees = (west: number, north: number, low: number, high: number): boolean =>
    kept.sees(west - OVERHANG, low, north - OVERHANG, west + SQUARE + OVERHANG, high, north + SQUARE + OVERHANG)
  for (let row = Math.floor((z - range) / SQUARE); row * SQUARE < z + range; row++)
    for (let column = Math.floor((x - range) / SQUARE); column * SQUARE < x + range; column++) {
      const west = column * SQUARE - x
      const north = row * SQUARE - z
      const across = Math.max(west, 0, -west - SQUARE) ** 2 + Math.max(north, 0, -north - SQUARE) ** 2
      if (across > range * range || !sees(west, north, -range, range)) continue
      const middleX = (column + 0.5) * SQUARE
      const middleZ = (row + 0.5) * SQUARE
      const height = ground.heightAt(middleX, middleZ)
      if (height === undefined || height + OVERHANG < (water?.level ?? -Infinity)) continue
      const distance = Math.sqrt(across + Math.max(0, Math.abs(height - y) - RELIEF / 2) ** 2)
      if (distance > range || !sees(west, north, height - y - RELIEF, height - y + RELIEF)) continue
      const random = createRandom(column, row)
      const isShaded = canopy !== undefined && canopy.overhead(middleX, middleZ) > 0
      squares.push({ west, north, distance, isShaded, shifts: [random.next(), random.next()] })
    }
  return squares.sort((a, b) => a.distance - b.distance)
}
