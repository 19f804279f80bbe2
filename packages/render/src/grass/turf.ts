import { mat4 } from 'gl-matrix'
import type { Gl } from '../gpu/keeper.ts'
import { createTexture } from '../gpu/textures.ts'
import { resetState } from '../scene/draw-view.ts'
import type { DrawContext } from '../scene/frame.ts'
import { flatView } from '../scene/view.ts'
import { groundShader, prepareGround } from '../terrain/terrain-render.ts'
import fragment from './turf.frag.glsl?raw'

export const TURF_SHADER = /* @__PURE__ */ groundShader(fragment)

/** Texels along the map's side. */
const TEXELS = 256

/** Draws the ground round the eye from above, by the terrain's own patches and rules. Gives the uniforms that read it. */
export function drawTurf(context: DrawContext, range: number, squares: readonly number[][]): object | undefined {
  const { gl, view, keep } = context
  const { texture, framebuffer } = keep(createTurf)
  // It moves by whole texels, so that no plant changes as the eye does.
  const texel = (2 * range) / (TEXELS - 4)
  const [west, north] = [0, 2].map(
    (axis) => texel * (Math.round(view.origin[axis] / texel) - TEXELS / 2) - view.origin[axis],
  )
  const scale = 2 / (TEXELS * texel)
  // x goes across the map, and z up it.
  const columns = [
    [scale, 0, 0, 0],
    [0, 0, 0, 0],
    [0, scale, 0, 0],
    [-1 - west * scale, -1 - north * scale, 0, 1],
  ]
  const projection = mat4.clone(columns.flat())
  const [left, top, right, bottom] = [0, 1, 2, 3].map((side) =>
    Math[side < 2 ? 'min' : 'max'](...squares.map((square) => square[side])),
  )
  const above = flatView(view, 'turf', TEXELS, TEXELS, projection)
  const sees: typeof view.sees = (x0, _y0, z0, x1, _y1, z1) => x1 > left && x0 < right && z1 > top && z0 < bottom
  const sheet = { ...context, framebuffer, view: { ...above, sees } }
  const draw = prepareGround(sheet, TURF_SHADER)
  if (!draw) return undefined
  resetState(sheet, false)
  gl.clearBufferuiv(gl.COLOR, 0, [0, 0, 0, 0])
  gl.disable(gl.CULL_FACE)
  // Only the part under the squares in view is read.
  const [x, y] = [Math.floor((left - west) / texel), Math.floor((top - north) / texel)]
  gl.enable(gl.SCISSOR_TEST)
  gl.scissor(x, y, Math.ceil((right - left) / texel) + 1, Math.ceil((bottom - top) / texel) + 1)
  draw()
  return { u_turf: texture, u_turfMap: [west, north, 1 / texel] }
}

/** Whole numbers are the one format of 32 bits that every WebGL2 can draw into. */
function createTurf(gl: Gl): { texture: WebGLTexture; framebuffer: WebGLFramebuffer } {
  const texture = createTexture(gl, { width: TEXELS, height: TEXELS, format: gl.RGBA32UI, filter: gl.NEAREST })
  const framebuffer = gl.createFramebuffer()
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer)
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0)
  return { texture, framebuffer }
}
