import { createHeightSource, type EndlessSource, type HeightSourceOptions } from 'skerry/systems'

/** Metres from one atoll to the next. */
const APART = 2400
/** Metres from a reef's middle to its crest. */
const RADIUS = 520
/** Metres from its crest to its foot. */
const HALF_WIDTH = 110

function height(x: number, z: number): number {
  const [east, south] = [x, z].map((metres) => metres - APART * Math.round(metres / APART))
  const wobble = 60 * Math.sin(x / 170) * Math.cos(z / 230)
  const fromReef = Math.hypot(east, south) - RADIUS - wobble
  const crest = 15 + 7 * Math.sin(x / 95 + 2 * Math.sin(z / 140))
  // The lagoon is 6 m deep, and outside the reef the floor falls by 45 m more.
  const dropOff = 45 / (1 + Math.exp(5 - fromReef / 60))
  return crest * Math.exp(-((fromReef / HALF_WIDTH) ** 2)) - 6 - dropOff
}

/** The page and its workers each make the same source. */
export function createAtolls(worker?: HeightSourceOptions['worker']): EndlessSource {
  return createHeightSource({ height, range: [-52, 17], worker })
}
