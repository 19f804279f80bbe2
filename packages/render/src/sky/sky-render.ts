import { wrap } from 'skerry/core'
import { first, Sky } from 'skerry/systems'
import { createGeometry, screenTriangle } from '../gpu/geometry.ts'
import { drawGeometry, Frame } from '../scene/frame.ts'
import { screenAxes } from '../scene/lens.ts'
import { prepareProgram, sceneSources } from '../scene/program.ts'
import { defineDrawing } from '../scene/render-system.ts'
import { createSkyBox } from './sky-images.ts'
import fragment from './sky.frag.glsl?raw'
import vertex from './sky.vert.glsl?raw'

export const SKY_SHADER = sceneSources(vertex, fragment)
const SKY_BOX_SHADER = sceneSources(vertex, fragment, { IMAGES: true })

/** Metres across one repeat of the clouds. */
const CLOUD_PERIOD = 16_000

/** Draws the sky wherever nothing else is. A world without a Sky gets plain air. */
export const SkyRenderSystem = defineDrawing('SkyRenderSystem', (context) => {
  const { world, gl, view, keep } = context
  if (view.kind === 'refraction') return undefined
  const { lens } = world.resource(Frame)!
  const sky = first(world, Sky)
  const upward = view.height / 2 / view.focalLength
  const flip = view.kind === 'reflection' ? -1 : 1
  const axes = screenAxes({ ...lens, spread: [(upward * lens.spread[0]) / lens.spread[1], upward] })
  const uniforms = {
    u_axes: axes.flatMap(([x, y, z]) => [x, y * flip, z]),
    u_pixel: 1 / view.focalLength,
    u_plain: !sky,
    u_hasStars: view.uniforms.u_night !== 0,
    u_cloudCover: sky?.cloudCover,
    u_cloudDrift: sky?.cloudDrift.map((metres) => wrap(-metres / CLOUD_PERIOD, 1)),
    u_box: sky?.images && keep(createSkyBox, sky.images),
    u_halfBox: sky?.images?.length === 5,
  }
  const use = prepareProgram(context, sky?.images ? SKY_BOX_SHADER : SKY_SHADER, uniforms, SKY_SHADER)
  if (!use) return undefined
  const triangle = keep(createGeometry, screenTriangle)
  return {
    sky() {
      gl.disable(gl.CULL_FACE)
      use()
      drawGeometry(context, triangle)
    },
  }
})
