import { createGeometry, screenTriangle } from '../gpu/geometry.ts'
import type { Sources } from '../gpu/programs.ts'
import { drawGeometry, Frame, type DrawContext } from './frame.ts'
import fragment from './present.frag.glsl?raw'
import vertex from './present.vert.glsl?raw'
import { useProgram } from './program.ts'

export const PRESENT_SHADER: Sources = { vertex, fragment }

/** Copies the finished picture to the canvas. */
export function present(context: DrawContext, picture: WebGLTexture, filterEdges: boolean): void {
  const { world, gl, view, keep } = context
  const program = gl.isContextLost() ? undefined : world.resource(Frame)!.programs.get(PRESENT_SHADER)
  if (!program) return
  gl.bindFramebuffer(gl.FRAMEBUFFER, null)
  for (const test of [gl.BLEND, gl.CULL_FACE, gl.DEPTH_TEST]) gl.disable(test)
  useProgram(gl, program, view, {
    u_picture: picture,
    u_pixel: [1 / view.width, 1 / view.height],
    u_filterEdges: filterEdges,
  })
  drawGeometry(context, keep(createGeometry, program, screenTriangle))
}
