import { wrap } from 'skerry/core'
import { first, Sky } from 'skerry/systems'
import { createScreenTriangle } from '../gpu/geometry.ts'
import { defineDrawSystem } from '../plugins/draw-system.ts'
import type { Draw } from '../scene/draw.ts'
import type { Frame } from '../scene/frame.ts'
import { defineShader } from '../scene/shader.ts'
import { isCameraView, type SceneView } from '../scene/view.ts'
import { createSkyBox } from './sky-images.ts'
import fragment from './sky.frag.glsl?raw'
import vertex from './sky.vert.glsl?raw'

const DAY = defineShader(vertex, fragment, { CLOUDS: true })
const NIGHT = defineShader(vertex, fragment, { CLOUDS: true, STARS: true })
const PLAIN = defineShader(vertex, fragment, { CLOUDS: true, PLAIN: true })
const AIR = defineShader(vertex, fragment)
const BOX = defineShader(vertex, fragment, { IMAGES: true })
export const SKY_SHADERS = [DAY, NIGHT, PLAIN, AIR]

/** Metres across one repeat of the clouds. */
const CLOUD_PERIOD = 16_000
/** The slope below the horizon to which the sky is drawn. Waves can bend that much of a mirror into view. */
const SKIRT = 0.03
const MIRROR_SKIRT = 0.25
const ALL_ROUND = 1000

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
      material: {
        u_cloudLight: light.cloudLight,
        u_cloudShade: light.cloudShade,
        u_night: light.night,
        u_cloudCover: sky?.cloudCover,
        u_cloudDrift: sky?.cloudDrift.map((metres) => wrap(-metres / CLOUD_PERIOD, 1)),
        u_box: sky?.images && keep(createSkyBox, sky.images),
        u_halfBox: sky?.images?.length === 5,
      },
    }
    for (const view of frame.views) {
      const isMirror = view.kind === 'reflection'
      if (!isMirror && !isCameraView(view)) continue
      const skirt = isMirror ? MIRROR_SKIRT : looksDownOnSea(frame, view) ? SKIRT : ALL_ROUND
      frame.submit(view, { ...draw, uniforms: { u_skirt: skirt } })
    }
  },
})

/** If so, water or ground covers all that is below the horizon. */
function looksDownOnSea(frame: Frame, view: SceneView): boolean {
  const { water } = frame
  return (
    water !== undefined && frame.drawsOf(view).water.length > 0 && view.eye[1] > water.level + water.reach + view.near
  )
}
