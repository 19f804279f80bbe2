import { setUniforms, type ProgramInfo } from 'twgl.js'
import { createGeometry, type Geometry } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import { createProgram } from '../gpu/program.ts'
import { drawGeometry, type DrawContext } from './frame.ts'
import vertex from './whole-screen.vert.glsl?raw'

/** Runs a fragment shader over every pixel of the bound framebuffer. */
export function drawWholeScreen(context: DrawContext, fragment: string, uniforms: object): void {
  const { gl, keep } = context
  const { program, triangle } = keep(createPass, fragment)
  for (const test of [gl.BLEND, gl.CULL_FACE, gl.DEPTH_TEST]) gl.disable(test)
  gl.useProgram(program.program)
  setUniforms(program, uniforms)
  drawGeometry(context, triangle)
}

function createPass(gl: Gl, fragment: string): { program: ProgramInfo; triangle: Geometry } {
  const program = createProgram(gl, vertex, fragment)
  const arrays = { a_corner: { numComponents: 2, data: [-1, -1, 3, -1, -1, 3] }, indices: [0, 1, 2] }
  return { program, triangle: createGeometry(gl, program, arrays) }
}
