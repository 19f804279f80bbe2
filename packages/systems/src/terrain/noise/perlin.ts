import { mix, type RandomNumbers } from 'skerry/core'

export type Noise = (x: number, y: number) => number

/**
 * Gradient noise from -1 to 1 (Perlin, "Improving Noise", 2002). It repeats every `period`, a power of two up to 256.
 * It is written here because textures need that repeat, which the noise libraries do not offer.
 */
export function createPerlin(random: RandomNumbers, period = 256): Noise {
  const shuffled = Uint8Array.from({ length: 256 }, (_, index) => index)
  for (let index = 255; index > 0; index--) {
    const other = random.integer(index + 1)
    ;[shuffled[index], shuffled[other]] = [shuffled[other], shuffled[index]]
  }
  const angles = Float64Array.from(shuffled, () => random.range(0, 2 * Math.PI))
  const gradientX = angles.map(Math.cos)
  const gradientY = angles.map(Math.sin)
  const mask = period - 1

  function corner(column: number, row: number, dx: number, dy: number): number {
    const pick = shuffled[(shuffled[column & mask] + (row & mask)) & 255]
    return gradientX[pick] * dx + gradientY[pick] * dy
  }

  return (x, y) => {
    const column = Math.floor(x)
    const row = Math.floor(y)
    const u = x - column
    const v = y - row
    const north = mix(corner(column, row, u, v), corner(column + 1, row, u - 1, v), fade(u))
    const south = mix(corner(column, row + 1, u, v - 1), corner(column + 1, row + 1, u - 1, v - 1), fade(u))
    return Math.SQRT2 * mix(north, south, fade(v))
  }
}

function fade(t: number): number {
  return t * t * t * (t * (t * 6 - 15) + 10)
}
