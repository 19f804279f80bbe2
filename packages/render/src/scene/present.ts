import type { DrawContext } from './frame.ts'
import fragment from './present.frag.glsl?raw'
import { drawWholeScreen } from './whole-screen.ts'

/** Copies the finished picture to the canvas. */
export function present(context: DrawContext, picture: WebGLTexture, filterEdges: boolean): void {
  const { gl, view } = context
  if (gl.isContextLost()) return
  gl.bindFramebuffer(gl.FRAMEBUFFER, null)
  drawWholeScreen(context, fragment, {
    u_picture: picture,
    u_pixel: [1 / view.width, 1 / view.height],
    u_filterEdges: filterEdges,
  })
}
