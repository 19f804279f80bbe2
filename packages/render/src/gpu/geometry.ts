import { createBufferInfoFromArrays, createVertexArrayInfo, type Arrays, type BufferInfo } from 'twgl.js'
import type { ProgramInfo, VertexArrayInfo } from 'twgl.js'
import type { Gl } from './keeper.ts'

/** Indexed triangles, to be drawn many times over. */
export interface Geometry {
  buffers: BufferInfo
  vertexArray: VertexArrayInfo
  instances: WebGLBuffer
}

/** `perInstance` names the vec4 attributes that each instance has, in the order of its floats. */
export function createGeometry(gl: Gl, program: ProgramInfo, arrays: Arrays, perInstance: string[] = []): Geometry {
  const buffers = createBufferInfoFromArrays(gl, arrays)
  const instances = gl.createBuffer()
  for (const [index, name] of perInstance.entries())
    buffers.attribs![name] = {
      buffer: instances,
      numComponents: 4,
      stride: perInstance.length * 16,
      offset: index * 16,
      divisor: 1,
    }
  return { buffers, instances, vertexArray: createVertexArrayInfo(gl, program, buffers) }
}

export function setInstances(gl: Gl, { instances }: Geometry, floats: Float32Array): void {
  gl.bindBuffer(gl.ARRAY_BUFFER, instances)
  gl.bufferData(gl.ARRAY_BUFFER, floats, gl.DYNAMIC_DRAW)
}

/** A grid of cells from (0, top), as `a_grid` and indices. Cells split as the ground's do, and face up. */
export function gridArrays(columns: number, rows: number, top = 0): Arrays {
  const points: number[] = []
  const indices: number[] = []
  for (let row = 0; row <= rows; row++)
    for (let column = 0; column <= columns; column++) {
      const here = points.push(column, top + row) / 2 - 1
      const below = here + columns + 1
      if (row < rows && column < columns) indices.push(here, below, below + 1, here, below + 1, here + 1)
    }
  return { a_grid: { numComponents: 2, data: points }, indices }
}

/** One triangle that covers the screen, as `a_grid` in clip space. */
export const screenTriangle: Arrays = { a_grid: { numComponents: 2, data: [-1, -1, 3, -1, -1, 3] }, indices: [0, 1, 2] }
