import { groundOf } from '@skerry/systems/internal'
import { defineSystem, heading, mix, wrap, type World } from 'skerry/core'
import { drawnWaves, first, Sea, SeaMaterial, Sky, sunDirection, type Picture } from 'skerry/systems'
import type { Gl } from '../gpu/keeper.ts'
import { createTexture, fillTexture, noiseTexture, whiteTexture, withAnisotropy } from '../gpu/textures.ts'
import { Frame, type FrameState } from '../scene/frame.ts'
import { depthTexture } from '../scene/shadow-pass.ts'
import { PATTERN_PERIOD } from '../scene/view.ts'
import { viewDistanceOf } from '../scene/view-distance.ts'
import { daylight, SKY_TABLE_SIZE, type Daylight } from './daylight.ts'
import { lensWater } from './lens-water.ts'
import { lightFromImages } from './sky-images.ts'

/** The sky's table is made again when the sun's height has changed by one of this many steps. */
const SUN_STEPS = 600
const HOUR = 3600
const NO_SEA = -1e6

/** Works out the light, haze and water that all shaders share. */
export const EnvironmentSystem = defineSystem({
  name: 'EnvironmentSystem',
  phase: 'preRender',
  run(world) {
    const frame = world.resource(Frame)
    if (!frame) return
    const { gl, keep, lens, preset, uniforms } = frame
    const sky = first(world, Sky) ?? Sky.defaults
    const sun = sunDirection(sky)
    const { light, table } = keep(lightOfSky, Math.round(sun[1] * SUN_STEPS) / SUN_STEPS, sky.images)
    const direction = sun.map((value) => (light.byMoon ? -value : value))
    const bearing = Math.atan2(sun[2], sun[0])
    const [x, y, z] = lens.pose.position
    const ground = groundOf(world)
    const range = ground && !ground.finite ? viewDistanceOf(world) : 1e9
    const open = keep(whiteTexture)
    Object.assign(uniforms, {
      u_camera: [wrap(x, PATTERN_PERIOD), y, wrap(z, PATTERN_PERIOD)],
      u_lightDirection: direction,
      u_direct: light.direct,
      u_ambient: sky.images ? light.ambient : fillOf(light, direction[1]),
      u_cloudShade: light.ambient,
      u_breeze: breezeOf(world, frame),
      u_isLensWet: false,
      u_cloudLight: light.onClouds,
      u_night: light.night,
      u_exposure: sky.exposure,
      u_sunBearing: [Math.cos(bearing), Math.sin(bearing)],
      u_skyTable: table,
      u_noise: withAnisotropy(gl, keep(noiseTexture), preset.anisotropy),
      u_fineDetail: preset.fineDetail,
      u_haze: [
        1 / sky.visibility,
        first(world, Sea)?.level ?? (ground?.held ? 0 : ground?.bounds.range[0]) ?? 0,
        range,
      ],
      u_nearLight: open,
      u_farLight: open,
      u_lightEdges: [0, 0],
      u_shadowing: [0, 0],
      u_shadowAtlas: keep(depthTexture, 1),
      u_hasShadows: false,
      u_hasLamps: false,
      u_lampTable: open,
      u_worldTime: wrap(Math.max(0, frame.time), HOUR),
      u_seaLevel: NO_SEA,
    })
    describeWater(world, frame, light, direction[1])
  },
})

/** The table has single scattering only. More light comes round by cloud and haze, and is whiter. */
function fillOf({ ambient, direct, night }: Daylight, lightUp: number): number[] {
  const [SKY, SUN] = [mix(1.25, 0.7, night), 0.15]
  return ambient.map((sky, channel) => SKY * sky + SUN * direct[channel] * Math.sqrt(Math.max(0, lightUp)))
}

/** Metres in which gusts repeat. Its twin is in plants.glsl. */
const GUST_PERIOD = 64

/** The sea's wind blows over the land too. */
function breezeOf(world: World, { lens, time }: FrameState): number[] {
  const { windSpeed, windDirection } = first(world, Sea) ?? Sea.defaults
  const [east, , south] = heading(windDirection).map((share) => share * windSpeed)
  const [x, , z] = lens.pose.position
  return [east, south, wrap((x - east * time) / GUST_PERIOD, 1), wrap((z - south * time) / GUST_PERIOD, 1)]
}

/** Seen from within, water glows with this many times its colour, and this share of the light that crosses so many metres. */
const [MURK, MURK_SHARE, MURK_METRES] = [1.2, 0.17, 9]

function describeWater(world: World, frame: FrameState, light: Daylight, lightUp: number): void {
  const sea = first(world, Sea)
  if (!sea) return
  const { uniforms, visibleHeights, lens } = frame
  const { line, plane, side } = (frame.lensWater = lensWater(world, lens))
  const falling = light.ambient.map((sky, channel) => sky + light.direct[channel] * Math.max(0, lightUp))
  const { colour, absorption } = first(world, SeaMaterial) ?? SeaMaterial.defaults
  // Down and up again through this much water, about a hundredth of the light is left.
  const clearDepth = 2 / Math.max(0.01, Math.min(...absorption))
  const reach = drawnWaves(world)!.reach
  Object.assign(uniforms, {
    u_seaLevel: sea.level,
    u_absorption: absorption,
    u_clearDepth: clearDepth,
    u_waterColour: colour.map((share, channel) => share * falling[channel]),
    u_seaMurk: absorption.map((rate, channel) => {
      const glow = MURK * colour[channel] + MURK_SHARE * Math.exp(-rate * MURK_METRES)
      return glow * falling[channel] * Math.exp(-rate * Math.max(0, plane[0]))
    }),
    u_isLensWet: side !== 'above',
    u_lensWaterline: line,
    u_lensPlane: [...plane, Number(side === 'across')],
    u_seaTime: wrap(sea.time, 1000),
  })
  visibleHeights.refraction = [sea.level - clearDepth, sea.level + reach]
  visibleHeights.reflection = [sea.level, Infinity]
  if (side === 'above') visibleHeights.main = [sea.level - reach, Infinity]
  if (side === 'under') visibleHeights.main = [-Infinity, sea.level + reach]
}

function lightOfSky(gl: Gl, sunUp: number, images: Picture[] | undefined): { light: Daylight; table: WebGLTexture } {
  const light = images ? lightFromImages(daylight(sunUp), images) : daylight(sunUp)
  const table = createTexture(gl, { width: SKY_TABLE_SIZE, height: SKY_TABLE_SIZE, format: gl.RGBA16F })
  fillTexture(gl, SKY_TABLE_SIZE, SKY_TABLE_SIZE, light.table)
  return { light, table }
}
