import { expectNumber } from '@skerry/core/internal'
import { mix } from 'skerry/core'

/** Metres above the sea, for `altitudeRamp` and `woods`. */
export interface Climate {
  treeLine: number
  snowLine: number
}

/** Rough means for every ten degrees from the equator. A dry or a stormy range can be a kilometre off. */
const TREE_LINES = [3700, 3800, 4000, 3900, 2900, 1800, 900, 200, 0, 0]
const SNOW_LINES = [4800, 5000, 5400, 5200, 3900, 2600, 1600, 900, 400, 100]

/** Where trees end and where snow lies all year, at a latitude in degrees. */
export function climateAt(latitude: number): Climate {
  expectNumber('latitude', latitude, -90, 90)
  const place = Math.min(8.999, Math.abs(latitude) / 10)
  const [treeLine, snowLine] = [TREE_LINES, SNOW_LINES].map((lines) =>
    mix(lines[Math.floor(place)], lines[Math.floor(place) + 1], place % 1),
  )
  return { treeLine, snowLine }
}
