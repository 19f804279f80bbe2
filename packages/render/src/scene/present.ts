import { setUniforms, type ProgramInfo } from 'twgl.js'
import { WHOLE_SCREEN, createGeometry, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { createProgram } from '../gpu/program.ts'
import { drawGeometry, type DrawContext } from './frame.ts'
import fragment from './present.frag.glsl?raw'
import vertex from './present.vert.glsl?raw'

/** Copies the finished picture to the canvas. */
export function present(context: DrawContext, picture: WebGLTexture, filterEdges: boolean): void {
  const { gl, keep, view } = context
  if (gl.isContextLost()) return
  const { program, cover } = keep(createPresenter)
  gl.bindFramebuffer(gl.FRAMEBUFFER, null)
  for (const test of [gl.BLEND, gl.CULL_FACE, gl.DEPTH_TEST]) gl.disable(test)
  gl.useProgram(program.program)
  setUniforms(program, { u_picture: picture, u_pixel: [1 / view.width, 1 / view.height], u_filterEdges: filterEdges })
  drawGeometry(context, cover)
}

function createPresenter(gl: Gl): { program: ProgramInfo; cover: Geometry } {
  const program = createProgram(gl, vertex, fragment)
  return { program, cover: createGeometry(gl, program, WHOLE_SCREEN) }
}
