import { first, wrap } from '@skerry/systems/internal'
import { Sky } from 'skerry/systems'
import type { ProgramInfo } from 'twgl.js'
import { createGeometry, gridArrays, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { createShader, type Shader } from '../gpu/shader.ts'
import cover from '../scene/cover.glsl?raw'
import { COVER_COLUMNS, COVER_ROWS } from '../scene/cover.ts'
import { drawGeometry, Frame } from '../scene/frame.ts'
import { screenAxes } from '../scene/lens.ts'
import { defineRenderSystem, useSceneShader } from '../scene/render-system.ts'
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
    const night = Number(uniforms.u_night) > 0
    const shader = keep(createSkyShader, kind, view.kind, preset.fineDetail, night, 'u_cover' in view.uniforms)
    const upward = view.height / 2 / view.focalLength
    const flip = view.kind === 'reflection' ? -1 : 1
    const axes = screenAxes({ ...lens, spread: [(upward * lens.spread[0]) / lens.spread[1], upward] })
    gl.disable(gl.CULL_FACE)
    const program = useSceneShader(context, shader, {
      u_cells: [COVER_COLUMNS, COVER_ROWS],
      u_axes: axes.flatMap(([x, y, z]) => [x, y * flip, z]),
      u_pixel: 1 / view.focalLength,
      u_cloudCover: sky?.cloudCover,
      u_cloudDrift: sky?.cloudDrift.map((metres) => wrap(-metres / CLOUD_PERIOD, 1)),
      u_box: sky?.images && keep(createSkyBox, sky.images),
      u_halfBox: sky?.images?.length === 5,
    })
    drawGeometry(context, keep(createSkyGrid, program))
  },
})

function createSkyShader(_gl: Gl, kind: string, view: string, fine: boolean, night: boolean, covered: boolean): Shader {
  const defines = { [kind]: true, VIEW: view.toUpperCase(), FINE: fine, NIGHT: night, COVER: covered }
  return createShader(cover + vertex, fragment, defines)
}

/** In cells, so that those which are covered can be left out. */
function createSkyGrid(gl: Gl, program: ProgramInfo): Geometry {
  return createGeometry(gl, program, gridArrays(COVER_COLUMNS, COVER_ROWS))
}
