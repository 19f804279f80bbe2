import { createRandom } from 'skerry/core'
import type { Picture } from '../picture.ts'

const SIZE = 256

/** The texture's left half is a spray of leaves, and its right half a fir bough that points down. A corner is solid, for bark. */
export const [LEAVES, BOUGH] = [0, 0.5]
export const SOLID = [0.004, 0.008]

let picture: Picture | undefined

/** Greys, which the trees' own colours tint. */
export function foliagePicture(): Picture {
  if (picture) return picture
  const data = new Uint8ClampedArray(2 * SIZE * SIZE * 4).map((_, index) => (index % 4 === 3 ? 0 : 190))
  const random = createRandom(9)

  /** A pointed oval from (x, y), lighter toward its tip. */
  function leaf(x: number, y: number, angle: number, length: number, width: number, grey: number): void {
    for (let along = 0; along < length; along += 0.6)
      for (let half = width * Math.sin((Math.PI * along) / length), across = -half; across <= half; across += 0.6) {
        const column = Math.round(x + along * Math.sin(angle) + across * Math.cos(angle))
        const row = Math.round(y + along * Math.cos(angle) - across * Math.sin(angle))
        const at = (row * 2 * SIZE + column) * 4
        data.fill(grey * (0.85 + (0.2 * along) / length) + (across > 0 ? 8 : 0), at, at + 3)[at + 3] = 255
      }
  }

  for (let twig = 0; twig < 46; twig++) {
    const [angle, reach] = [twig * 2.4, 86 * Math.sqrt(1 - twig / 46)]
    for (let count = 0; count < 13; count++) {
      const [x, y] = [
        128 + reach * Math.sin(angle) + random.range(-13, 13),
        128 + reach * Math.cos(angle) + random.range(-13, 13),
      ]
      leaf(x, y, angle + random.range(-1.6, 1.6), random.range(13, 20), 4.2, 125 + 8 * count + random.range(0, 30))
    }
  }
  for (let shoot = 0; shoot < 56; shoot++) {
    const down = 8 + (shoot >> 1) * 7.2
    const [angle, length] = [
      (shoot & 1 ? 1 : -1) * random.range(0.65, 1),
      14 + 112 * Math.sin((Math.PI * down) / 225) ** 0.7 * random.range(0.7, 1),
    ]
    for (let along = 0; along < length; along += 2.2) {
      const [x, y] = [384 + along * Math.sin(angle), down + along * Math.cos(angle) * 0.75]
      for (const side of [-0.7, 0.7])
        leaf(x, y, angle + side, 9, 1.3, 140 + (90 * along) / length + random.range(0, 30))
    }
  }
  for (let row = 0; row < 14; row++) data.fill(255, row * 2 * SIZE * 4, (row * 2 * SIZE + 14) * 4)
  return (picture = { width: 2 * SIZE, height: SIZE, data })
}
