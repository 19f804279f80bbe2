// The eye opens in shade. The light is judged from the maps that the CPU has, since reading the picture back would stall.
import { vec3 } from 'gl-matrix'
import {
  clamp,
  defineResource,
  defineSystem,
  heading,
  mix,
  smoothstep,
  Time,
  type Vector3,
  type World,
} from 'skerry/core'
import { first, groundHeight, groundNormal } from 'skerry/systems'
import { Renderer } from '../quality/settings.ts'
import { Canopy, CanopySystem } from '../scatter/canopy.ts'
import { Frame, RenderStats, type FrameState } from '../scene/frame.ts'
import { Streaming } from '../terrain/streaming.ts'

/** The places that are judged: metres ahead, and radians to the side. */
const [DISTANCES, BEARINGS] = [
  [3, 7, 14, 26, 45],
  [-0.6, -0.2, 0.2, 0.6],
]
/** The share of a fall in the light, in stops, that the eye makes up, and the most that it multiplies light by. */
const [MADE_UP, MOST_GAIN] = [0.9, 3.6]
/** The share of the way that it goes each second. */
const RATE = 1.6
/** Metres above the ground between which the shade below stops mattering, and metres of a move that is a cut. */
const [LOW, HIGH, CUT] = [12, 60, 100]
/** What a crown hides of the sun and of the sky. */
const [SUN_HIDDEN, SKY_HIDDEN] = [0.65, 0.25]

const Eye = defineResource('Eye', () => ({ gain: 1, place: [Infinity, 0, 0] as Vector3 }), { transient: true })

export const AdaptationSystem = defineSystem({
  name: 'AdaptationSystem',
  phase: 'preRender',
  after: [CanopySystem],
  run(world) {
    const [frame, eye] = [world.resource(Frame), world.resource(Eye)]
    if (!frame) return
    const { position } = frame.lens.pose
    const { adaptation } = first(world, Renderer) ?? Renderer.defaults
    // At night it is wide open already.
    const byDay = mix(1, 0.3, frame.uniforms.u_night as number)
    const wanted = clamp(shareOfDaylight(world, frame) ** -MADE_UP, 1, MOST_GAIN) ** (adaptation * byDay)
    const isCut = vec3.distance(eye.place, position) > CUT || frame.programs.mayWait
    const isThere = Math.abs(wanted / eye.gain - 1) < 0.02
    eye.gain = isCut || isThere ? wanted : mix(wanted, eye.gain, Math.exp(-RATE * world.resource(Time).frameDelta))
    eye.place = [...position]
    if (eye.gain !== wanted) world.resource(RenderStats).settled = false
    adapt(frame.uniforms, eye.gain)
  },
})

/** Powers of the gain for red, green and blue: an eye that is used to blue shade sees it as warmer. */
const WARMING = [0.26, 0.08, -0.14]
/** Metres of air that hide two thirds of what lies behind, which the deepest shade shows. Open eyes see the air's glow. */
const MIST = 520

function adapt(uniforms: FrameState['uniforms'], gain: number): void {
  const [density, ...haze] = uniforms.u_haze as Vector3
  Object.assign(uniforms, {
    u_exposure: (uniforms.u_exposure as number) * gain,
    u_ambient: (uniforms.u_ambient as Vector3).map((light, channel) => light * gain ** WARMING[channel]),
    u_haze: [density + smoothstep(1.5, MOST_GAIN, gain) ** 2 / MIST / gain, ...haze],
  })
}

/** The light on the ground ahead, as a share of that on open and level ground. */
function shareOfDaylight(world: World, { lens, uniforms }: FrameState): number {
  const [{ position, yaw }, light, canopy] = [lens.pose, world.resource(Streaming)?.lights[0], world.resource(Canopy)]
  const near = smoothstep(HIGH, LOW, position[1] - (groundHeight(world, position[0], position[2]) ?? -Infinity))
  if (!light || near === 0) return 1
  const [toLight, direct, ambient] = [uniforms.u_lightDirection, uniforms.u_direct, uniforms.u_ambient] as Vector3[]
  let sum = 0
  for (const metres of DISTANCES)
    for (const bearing of BEARINGS) {
      const [x, , z] = vec3.scaleAndAdd([0, 0, 0], position, heading(yaw + bearing), metres)
      const isLand = (groundHeight(world, x, z) ?? -Infinity) > (uniforms.u_seaLevel as number)
      const facing = isLand ? Math.max(0, vec3.dot(groundNormal(world, x, z)!, toLight)) : toLight[1]
      const overhead = canopy.overhead(x, z)
      sum +=
        direct[1] * facing * light.lightAt(x, z).sun * (1 - SUN_HIDDEN * overhead) +
        ambient[1] * (1 - SKY_HIDDEN * overhead)
    }
  const open = direct[1] * Math.max(0, toLight[1]) + ambient[1]
  return mix(1, sum / (DISTANCES.length * BEARINGS.length * open) || 1, near)
}
