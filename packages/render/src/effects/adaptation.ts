// The eye opens in shade. The light is judged from the maps that the CPU has, since reading the picture back would stall.
import { vec3 } from 'gl-matrix'
import { clamp, defineResource, defineSystem, mix, smoothstep, Time, type Vector3 } from 'skerry/core'
import { first } from 'skerry/systems'
import { Renderer } from '../quality/settings.ts'
import { CanopySystem } from '../scatter/canopy.ts'
import type { Adaptation, DrawnGround } from '../scene/environment.ts'
import { CurrentFrame, type Frame } from '../scene/frame.ts'

/** The places that are judged: metres ahead, and radians to the side. */
const DISTANCES = [3, 7, 14, 26, 45]
const BEARINGS = [-0.6, -0.2, 0.2, 0.6]
/** The share of a fall in the light, in stops, that the eye makes up, and the most that it multiplies light by. */
const MADE_UP = 0.9
const MOST_GAIN = 3.6
/** At night the eye is wide open already, and adapts this much. */
const BY_NIGHT = 0.3
/** The share of the way that it goes each second, and how near counts as there. */
const RATE = 1.6
const CLOSE_ENOUGH = 0.02
/** Metres above the ground between which the shade below stops mattering, and metres of a move that is a cut. */
const LOW = 12
const HIGH = 60
const CUT = 100
/** What a crown hides of the sun and of the sky. */
const SUN_HIDDEN = 0.65
const SKY_HIDDEN = 0.25
/** Powers of the gain for red, green and blue: an eye that is used to blue shade sees it as warmer. */
const WARMING = [0.26, 0.08, -0.14]
/** Metres of air that hide two thirds of what lies behind, which the deepest shade shows. Open eyes see the air's glow. */
const MIST = 520
const MIST_FROM_GAIN = 1.5
/** Metres over which the ground's slope is taken. */
const SLOPE_STEP = 0.25

const Eye = defineResource('Eye', () => ({ gain: 1, place: [Infinity, 0, 0] as Vector3 }), { transient: true })

/** Sets the frame's adaptation. */
export const AdaptationSystem = defineSystem({
  name: 'AdaptationSystem',
  phase: 'preRender',
  after: [CanopySystem],
  run(world) {
    const frame = world.resource(CurrentFrame)
    if (!frame) return
    const eye = world.resource(Eye)
    const { origin } = frame.screen
    const { adaptation } = first(world, Renderer) ?? Renderer.defaults
    const strength = adaptation * mix(1, BY_NIGHT, frame.light.night)
    const wanted = clamp(shareOfDaylight(frame) ** -MADE_UP, 1, MOST_GAIN) ** strength
    const isCut = vec3.distance(eye.place, origin) > CUT || frame.isStarting
    const isThere = Math.abs(wanted / eye.gain - 1) < CLOSE_ENOUGH
    eye.gain = isCut || isThere ? wanted : mix(wanted, eye.gain, Math.exp(-RATE * world.resource(Time).frameDelta))
    vec3.copy(eye.place, origin)
    frame.stats.settled &&= eye.gain === wanted
    frame.adaptation = adaptedBy(eye.gain)
  },
})

function adaptedBy(gain: number): Adaptation {
  return {
    gain,
    tint: [gain ** WARMING[0], gain ** WARMING[1], gain ** WARMING[2]],
    mist: smoothstep(MIST_FROM_GAIN, MOST_GAIN, gain) ** 2 / MIST / gain,
  }
}

/** The light on the ground ahead, as a share of that on open and level ground. */
function shareOfDaylight({ lens, light, ground, lightMaps, canopy, water }: Frame): number {
  const { position, yaw } = lens.pose
  const near = smoothstep(HIGH, LOW, position[1] - (ground?.heightAt(position[0], position[2]) ?? -Infinity))
  if (!ground || !lightMaps || near === 0) return 1
  const { direction, direct, ambient } = light
  let sum = 0
  for (const metres of DISTANCES)
    for (const bearing of BEARINGS) {
      const x = position[0] - metres * Math.sin(yaw + bearing)
      const z = position[2] - metres * Math.cos(yaw + bearing)
      const height = ground.heightAt(x, z) ?? -Infinity
      const isLand = height > (water?.level ?? -Infinity)
      const facing = isLand ? facingOf(ground, x, height, z, direction) : direction[1]
      const overhead = canopy?.overhead(x, z) ?? 0
      sum += direct[1] * facing * lightMaps.sunAt(x, z) * (1 - SUN_HIDDEN * overhead)
      sum += ambient[1] * (1 - SKY_HIDDEN * overhead)
    }
  const open = direct[1] * Math.max(0, direction[1]) + ambient[1]
  return mix(1, sum / (DISTANCES.length * BEARINGS.length * open) || 1, near)
}

/** The cosine of the angle at which light falls on the ground at a point of it. */
function facingOf(ground: DrawnGround, x: number, y: number, z: number, toLight: Readonly<Vector3>): number {
  const east = ((ground.heightAt(x + SLOPE_STEP, z) ?? y) - y) / SLOPE_STEP
  const south = ((ground.heightAt(x, z + SLOPE_STEP) ?? y) - y) / SLOPE_STEP
  return Math.max(0, toLight[1] - east * toLight[0] - south * toLight[2]) / Math.sqrt(1 + east * east + south * south)
}
