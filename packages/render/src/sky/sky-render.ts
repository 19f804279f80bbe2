import { first, toWorldAxes, wrap } from '@skerry/systems/internal'
import { Sky } from 'skerry/systems'
import type { ProgramInfo } from 'twgl.js'
import { COVER, createGeometry, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { createSceneProgram } from '../gpu/program.ts'
import { drawGeometry, Frame } from '../scene/frame.ts'
import { defineRenderSystem, useSceneProgram } from '../scene/render-system.ts'
import { createSkyBox } from './sky-images.ts'
import fragment from './sky.frag.glsl?raw'
import vertex from './sky.vert.glsl?raw'

/** Metres across one repeat of the clouds. */
const CLOUD_PERIOD = 16_000

/** Draws the sky wherever nothing else is. A world without a Sky gets plain air. */
export const SkyRenderSystem = defineRenderSystem({
  name: 'SkyRenderSystem',
  layer: 'sky',
  draw(context) {
    const { world, gl, view, keep } = context
    if (view.kind === 'refraction') return
    const { lens, preset, uniforms } = world.resource(Frame)!
    const sky = first(world, Sky)
    const kind = !sky ? 'PLAIN' : sky.images ? 'IMAGES' : 'GENERATED'
    const { program, triangle } = keep(
      createSkyDrawing,
      kind,
      view.kind,
      preset.fineDetail,
      Number(uniforms.u_night) > 0,
    )
    const upward = view.height / 2 / view.focalLength
    const flip = view.kind === 'reflection' ? -1 : 1
    const axes = [
      toWorldAxes(lens.pose, [(upward * lens.spread[0]) / lens.spread[1], 0, 0]),
      toWorldAxes(lens.pose, [0, upward, 0]),
      toWorldAxes(lens.pose, [0, 0, -1]),
    ]
    gl.disable(gl.CULL_FACE)
    useSceneProgram(context, program, {
      u_axes: axes.flatMap(([x, y, z]) => [x, y * flip, z]),
      u_pixel: 1 / view.focalLength,
      u_cloudCover: sky?.cloudCover,
      u_cloudDrift: sky?.cloudDrift.map((metres) => wrap(-metres / CLOUD_PERIOD, 1)),
      u_box: sky?.images && keep(createSkyBox, sky.images),
      u_halfBox: sky?.images?.length === 5,
    })
    drawGeometry(context, triangle)
  },
})

function createSkyDrawing(
  gl: Gl,
  kind: string,
  view: string,
  fine: boolean,
  night: boolean,
): { program: ProgramInfo; triangle: Geometry } {
  const program = createSceneProgram(gl, vertex, fragment, {
    [kind]: true,
    VIEW: view.toUpperCase(),
    FINE: fine,
    NIGHT: night,
  })
  return { program, triangle: createGeometry(gl, program, COVER) }
}
