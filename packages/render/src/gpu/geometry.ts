import { createBufferInfoFromArrays, type Arrays, type BufferInfo, type VertexArrayInfo } from 'twgl.js'
import type { Gl } from './keeper.ts'

/** Indexed triangles, to be drawn many times over. */
export interface Geometry {
  buffers: BufferInfo
  vertexArray: VertexArrayInfo
  instances: WebGLBuffer
}

const VEC4_BYTES = 16

/**
 * Attributes take their locations in order, so that one vertex array serves every program: first the `arrays`, which hold
 * floats, and then `perInstance` vec4s for each instance.
 */
export function createGeometry(gl: Gl, arrays: Arrays, perInstance = 0): Geometry {
  const vertexArrayObject = gl.createVertexArray()
  gl.bindVertexArray(vertexArrayObject)
  const buffers = createBufferInfoFromArrays(gl, arrays)
  const instances = gl.createBuffer()
  let location = 0
  for (const { buffer, numComponents } of Object.values(buffers.attribs!)) {
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer)
    gl.enableVertexAttribArray(location)
    gl.vertexAttribPointer(location++, numComponents!, gl.FLOAT, false, 0, 0)
  }
  gl.bindBuffer(gl.ARRAY_BUFFER, instances)
  for (let index = 0; index < perInstance; index++, location++) {
    gl.enableVertexAttribArray(location)
    gl.vertexAttribPointer(location, 4, gl.FLOAT, false, perInstance * VEC4_BYTES, index * VEC4_BYTES)
    gl.vertexAttribDivisor(location, 1)
  }
  gl.bindVertexArray(null)
  const { numElements, elementType } = buffers
  return { buffers, instances, vertexArray: { vertexArrayObject, numElements, elementType } }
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
