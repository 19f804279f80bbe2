import { createHeightSource, type EndlessSource, type HeightSourceOptions } from 'skerry/systems'

/** Metres from one atoll to the next. */
const APART = 2400

function height(x: number, z: number): number {
  const [east, south] = [x, z].map((metres) => metres - APART * Math.round(metres / APART))
  const fromReef = Math.hypot(east, south) - 520 - 60 * Math.sin(x / 170) * Math.cos(z / 230)
  const reef = Math.exp(-((fromReef / 110) ** 2)) * (15 + 7 * Math.sin(x / 95 + 2 * Math.sin(z / 140)))
  return reef - 6 - 45 / (1 + Math.exp(5 - fromReef / 60))
}

/** The page and its workers each make the same source. */
export function createAtolls(worker?: HeightSourceOptions['worker']): EndlessSource {
  return createHeightSource({ height, range: [-52, 17], worker })
}
