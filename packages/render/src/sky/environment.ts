import { drawnGroundOf } from '@skerry/systems/internal'
import { vec3 } from 'gl-matrix'
import { defineSystem, heading, mix, type Vector3, type World } from 'skerry/core'
import { first, Sea, Sky, sunDirection } from 'skerry/systems'
import type { Atmosphere, Light } from '../scene/environment.ts'
import { CurrentFrame, type Frame } from '../scene/frame.ts'
import { viewDistanceOf } from '../scene/view-distance.ts'
import { createDaylightTable } from './daylight-table.ts'
import type { Daylight } from './daylight.ts'

/** Metres. A map's far edge is never hidden for its distance alone. */
const NO_RANGE = 1e9

/** Sets the frame's light and atmosphere. */
export const EnvironmentSystem = defineSystem({
  name: 'EnvironmentSystem',
  phase: 'preRender',
  run(world) {
    const frame = world.resource(CurrentFrame)
    if (!frame) return
    const sky = first(world, Sky) ?? Sky.defaults
    frame.light = lightOf(frame, sky)
    frame.atmosphere = atmosphereOf(world, sky)
  },
})

function lightOf({ keep }: Frame, sky: typeof Sky.defaults): Light {
  const sun = sunDirection(sky)
  const table = keep(createDaylightTable)
  const light = table.update(sun[1], sky.images)
  const direction = vec3.scale([0, 0, 0], sun, light.byMoon ? -1 : 1) as Vector3
  const bearing = Math.atan2(sun[2], sun[0])
  return {
    direction,
    direct: light.direct,
    ambient: sky.images ? light.ambient : fillOf(light, direction[1]),
    cloudLight: light.onClouds,
    cloudShade: light.ambient,
    night: light.night,
    exposure: sky.exposure,
    sunBearing: [Math.cos(bearing), Math.sin(bearing)],
    skyTable: table.texture,
  }
}

/** Shares of the sky's light, by day and by night, and of the sun's, that make up the ambient light. */
const FILL_BY_DAY = 1.25
const FILL_BY_NIGHT = 0.7
const FILL_FROM_SUN = 0.15

/** The table has single scattering only. More light comes round by cloud and haze, and is whiter. */
function fillOf({ ambient, direct, night }: Daylight, lightUp: number): Vector3 {
  const fill = vec3.scale([0, 0, 0], ambient, mix(FILL_BY_DAY, FILL_BY_NIGHT, night))
  return vec3.scaleAndAdd(fill, fill, direct, FILL_FROM_SUN * Math.sqrt(Math.max(0, lightUp))) as Vector3
}

function atmosphereOf(world: World, { visibility }: typeof Sky.defaults): Atmosphere {
  const ground = drawnGroundOf(world)
  const sea = first(world, Sea)
  // The sea's wind blows over the land too.
  const { windSpeed, windDirection } = sea ?? Sea.defaults
  const [east, , south] = heading(windDirection)
  return {
    density: 1 / visibility,
    base: sea?.level ?? (ground?.held ? 0 : ground?.bounds.range[0]) ?? 0,
    range: ground && !ground.finite ? viewDistanceOf(world) : NO_RANGE,
    wind: [east * windSpeed, south * windSpeed],
  }
}
