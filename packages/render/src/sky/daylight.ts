import { vec3 } from 'gl-matrix'
import { mix, smoothstep, type Vector3 } from 'skerry/core'
import { addSkyLight, sunlightAt } from './scattering.ts'

/**
 * The sky's table. Columns go round from the sun's bearing to its opposite, by the sine of half the angle. Rows go from
 * the horizon up, by the square root of y. So detail is where the sky changes fastest, and a lookup needs no trigonometry.
 */
export const SKY_TABLE_SIZE = 24

/** The light of one moment, in linear units where 1 shows as near white. */
export interface Daylight {
  /** Whether the light comes from the moon, which stands opposite the sun. */
  byMoon: boolean
  /** What a white surface that faces the light gives back. */
  direct: Vector3
  /** The same at the height of the clouds. */
  onClouds: Vector3
  /** What a white, level surface gives back of the sky. */
  ambient: Vector3
  /** From 0 by day to 1 at night. */
  night: number
  /** RGBA. */
  table: Float32Array
}

const SUN_STRENGTH = 2.1
const MOONLIGHT: Vector3 = [0.11, 0.16, 0.3]
/** Below this y the sun lights nothing but the air, and the moon takes over. */
const DUSK = -0.04
/** How many times eyes have opened by sunset, and again by the end of twilight. */
const AT_SUNSET = 2.6
const AT_NIGHT = 3
/** The lowest degrees are read at this y: single scattering alone turns them muddy. */
const LOWEST = 0.045
/** The night sky's own colour, and how bright it is at the horizon and overhead. */
const AIRGLOW: Vector3 = [0.3, 0.52, 1.15]
const GLOW_LOW = 0.12
const GLOW_HIGH = 0.045
/** Metres at which the light on the ground, and on the clouds, is taken. */
const LAND_HEIGHT = 300
const CLOUD_HEIGHT = 3000

/** The light when the direction to the sun has this y. */
export function daylight(sunUp: number): Daylight {
  const night = smoothstep(-0.03, -0.2, sunUp)
  const adapted =
    SUN_STRENGTH * mix(1, AT_SUNSET, smoothstep(0.35, 0, sunUp)) * mix(1, AT_NIGHT, smoothstep(0, -0.1, sunUp))
  const table = new Float32Array(SKY_TABLE_SIZE ** 2 * 4)
  const ambient: Vector3 = [0, 0, 0]
  let weights = 0
  for (let row = 0; row < SKY_TABLE_SIZE; row++)
    for (let column = 0; column < SKY_TABLE_SIZE; column++) {
      const up = (row / (SKY_TABLE_SIZE - 1)) ** 2
      const bearing = 1 - 2 * (column / (SKY_TABLE_SIZE - 1)) ** 2
      const raised = Math.hypot(up, LOWEST) / Math.hypot(1, LOWEST)
      const cosine = raised * sunUp + bearing * Math.sqrt((1 - raised ** 2) * (1 - sunUp ** 2))
      const glow = smoothstep(0.05, -0.1, sunUp) * mix(GLOW_LOW, GLOW_HIGH, Math.sqrt(up))
      const colour = vec3.scale([0, 0, 0], AIRGLOW, glow) as Vector3
      addSkyLight(colour, raised, cosine, sunUp, 1.55 * Math.PI * adapted)
      table.set(colour, (row * SKY_TABLE_SIZE + column) * 4)
      vec3.scaleAndAdd(ambient, ambient, colour, up * row)
      weights += up * row
    }
  vec3.scale(ambient, ambient, mix(2.3, 1.5, smoothstep(0.05, 0.4, sunUp)) / weights)

  const byMoon = sunUp < DUSK
  const lightAt = (altitude: number): Vector3 => {
    if (byMoon) return MOONLIGHT.map((value) => value * night) as Vector3
    return sunlightAt(altitude, sunUp).map((share) => share * adapted * smoothstep(DUSK, 0, sunUp)) as Vector3
  }
  return { byMoon, direct: lightAt(LAND_HEIGHT), onClouds: lightAt(CLOUD_HEIGHT), ambient, night, table }
}
