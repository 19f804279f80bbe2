import { clamp, type Vector3 } from 'skerry/core'

// Metres, and shares a metre for red, green and blue. From Hillaire, "A Scalable and Production Ready Sky and
// Atmosphere Rendering Technique", 2020, table 1.
const EARTH_RADIUS = 6_360_000
const AIR_HEIGHT = 8000
const DUST_HEIGHT = 1200
const RAYLEIGH = [5.8e-6, 13.6e-6, 33.1e-6]
const MIE = 5e-6
/** Ozone's absorption, spread over the air's own height profile. It keeps twilight blue. */
const OZONE = [1.2e-6, 3.5e-6, 0.16e-6]

/** Dust absorbs too, and so takes this many times the light that it scatters. Then how much it scatters forward. */
const MIE_EXTINCTION = 1.1
const FORWARD = 0.72
/** Metres to the top of the air that counts. */
const TOP = 45_000
const STEPS = 10
/** Light that has bounced comes from air this many metres higher, where the sun's y is this much greater. */
const BOUNCE_HEIGHT = 14_000
const BOUNCE_LIFT = 0.03
/** Its share, for red, green and blue. */
const BOUNCED = [0.012, 0.023, 0.034]

/** Metres of sea-level gas along a ray to space: Schüler's approximation of the Chapman function (GPU Pro 3). */
function column(scaleHeight: number, altitude: number, up: number): number {
  const c = Math.sqrt((Math.PI / 2) * ((EARTH_RADIUS + altitude) / scaleHeight))
  const outward = (scaleHeight * c * Math.exp(-altitude / scaleHeight)) / ((c - 1) * Math.abs(up) + 1)
  if (up >= 0) return outward
  const lowest = (EARTH_RADIUS + altitude) * Math.sqrt(1 - up * up) - EARTH_RADIUS
  return 2 * scaleHeight * c * Math.exp(Math.min(30, -lowest / scaleHeight)) - outward
}

function transmitted(channel: number, air: number, dust: number): number {
  return Math.exp(-(RAYLEIGH[channel] + OZONE[channel]) * air - MIE_EXTINCTION * MIE * dust)
}

/** The share of sunlight that reaches an altitude, for a sun whose direction has this y. */
export function sunlightAt(altitude: number, sunUp: number): Vector3 {
  const air = column(AIR_HEIGHT, altitude, sunUp)
  const dust = column(DUST_HEIGHT, altitude, sunUp)
  return [transmitted(0, air, dust), transmitted(1, air, dust), transmitted(2, air, dust)]
}

/** Adds to `out` the light scattered toward the eye from a direction with y = `up`, at `cosine` to a sun of this strength. */
export function addSkyLight(out: Vector3, up: number, cosine: number, sunUp: number, strength: number): void {
  const airPhase = (3 / (16 * Math.PI)) * (1 + cosine * cosine)
  // Henyey and Greenstein's phase function.
  const dustPhase = (1 - FORWARD ** 2) / (4 * Math.PI * (1 + FORWARD ** 2 - 2 * FORWARD * cosine) ** 1.5)
  const bouncing = clamp(0.3 + 2 * sunUp, 0.22, 1)
  const rise = EARTH_RADIUS * up
  const length = Math.sqrt(rise * rise + 2 * EARTH_RADIUS * TOP) - rise
  let air = 0
  let dust = 0
  for (let step = 0; step < STEPS; step++) {
    // Steps grow with distance, since the near air counts for most.
    const distance = length * ((step + 0.5) / STEPS) ** 2
    const stride = (length * (2 * step + 1)) / STEPS ** 2
    const radius = Math.sqrt(EARTH_RADIUS ** 2 + distance * distance + 2 * rise * distance)
    const altitude = radius - EARTH_RADIUS
    const airHere = Math.exp(-altitude / AIR_HEIGHT) * stride
    const dustHere = Math.exp(-altitude / DUST_HEIGHT) * stride
    const localSunUp = (EARTH_RADIUS * sunUp + distance * cosine) / radius
    const direct = sunlightAt(altitude, localSunUp)
    // Light that has bounced more than once comes from all round, out of the high air that the sun still reaches.
    const bounced = sunlightAt(altitude + BOUNCE_HEIGHT, localSunUp + BOUNCE_LIFT)
    for (let channel = 0; channel < 3; channel++) {
      const byAir = RAYLEIGH[channel] * airHere
      const once = (byAir * airPhase + MIE * dustHere * dustPhase) * direct[channel]
      const again = byAir * bounced[channel] * BOUNCED[channel] * bouncing
      out[channel] += strength * (once + again) * transmitted(channel, air + airHere / 2, dust + dustHere / 2)
    }
    air += airHere
    dust += dustHere
  }
}
