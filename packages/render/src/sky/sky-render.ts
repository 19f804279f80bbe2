import { wrap } from 'skerry/core'
import { first, Sky } from 'skerry/systems'
import { createScreenTriangle } from '../gpu/geometry.ts'
import { defineDrawSystem } from '../plugins/draw-system.ts'
import type { Draw } from '../scene/draw.ts'
import { defineScreenShader } from '../scene/shader.ts'
import { isCameraView } from '../scene/view.ts'
import { createSkyBox } from './sky-images.ts'
import fragment from './sky.frag.glsl?raw'

const DAY = defineScreenShader(fragment, { CLOUDS: true })
const NIGHT = defineScreenShader(fragment, { CLOUDS: true, STARS: true })
const PLAIN = defineScreenShader(fragment, { CLOUDS: true, PLAIN: true })
const AIR = defineScreenShader(fragment)
const BOX = defineScreenShader(fragment, { IMAGES: true })
export const SKY_SHADERS = [DAY, NIGHT, PLAIN, AIR]

/** Metres across one repeat of the clouds. */
const CLOUD_PERIOD = 16_000

/** Draws the sky wherever nothing else is. A world without a Sky gets plain air. */
export const SkyRenderSystem = defineDrawSystem({
  name: 'SkyRenderSystem',
  prepare(frame) {
    const { world, keep, light, quality } = frame
    const sky = first(world, Sky)
    const generated = quality.isPlain ? PLAIN : light.night > 0 ? NIGHT : DAY
    const draw: Draw = {
      shader: sky?.images ? BOX : sky ? generated : AIR,
      standIn: DAY,
      geometry: keep(createScreenTriangle),
      queue: 'sky',
      cull: 'none',
      uniforms: {
        u_cloudLight: light.cloudLight,
        u_cloudShade: light.cloudShade,
        u_night: light.night,
        u_cloudCover: sky?.cloudCover,
        u_cloudDrift: sky?.cloudDrift.map((metres) => wrap(-metres / CLOUD_PERIOD, 1)),
        u_box: sky?.images && keep(createSkyBox, sky.images),
        u_halfBox: sky?.images?.length === 5,
      },
    }
    for (const view of frame.views) if (isCameraView(view) || view.kind === 'reflection') frame.submit(view, draw)
  },
})
