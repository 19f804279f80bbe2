import { vec3 } from 'gl-matrix'
import { createGeometry, screenTriangle } from '../gpu/geometry.ts'
import type { Sources } from '../gpu/link.ts'
import { drawGeometry, Frame, type DrawContext, type FrameState } from './frame.ts'
import { screenAxes } from './lens.ts'
import fragment from './present.frag.glsl?raw'
import vertex from './present.vert.glsl?raw'
import { prepareProgram } from './program.ts'

export const PRESENT_SHADER: Sources = { vertex, fragment }

/** Copies the finished picture to the canvas. */
export function present(context: DrawContext, picture: WebGLTexture, filterEdges: boolean): void {
  const { world, gl, view, keep } = context
  if (gl.isContextLost()) return
  const use = prepareProgram(context, PRESENT_SHADER, {
    u_picture: picture,
    u_pixel: [1 / view.width, 1 / view.height],
    u_filterEdges: filterEdges,
    u_waterline: waterlineOf(world.resource(Frame)!),
  })
  if (!use) return
  gl.bindFramebuffer(gl.FRAMEBUFFER, null)
  for (const test of [gl.BLEND, gl.CULL_FACE, gl.DEPTH_TEST]) gl.disable(test)
  use()
  drawGeometry(context, keep(createGeometry, screenTriangle))
}

/** The sea's edge on the lens, as the a, b and c of a line on a picture that runs from -1 to 1. */
function waterlineOf({ lens, lensWater }: FrameState): number[] {
  if (lensWater?.side !== 'across') return [0, 0, 1]
  const line = screenAxes(lens).map((axis) => vec3.dot(axis, lensWater.line))
  return line.map((value) => value / (Math.hypot(line[0], line[1]) + 1e-6))
}
