import type { Gl } from './keeper.ts'
import type { Floats } from './table.ts'

/** Where an attribute lies in interleaved floats. */
export interface Attribute {
  location: number
  size: number
  offset: number
}

/** Indexed triangles. Attributes have fixed locations, so that one vertex array serves every program. */
export interface Vertices {
  floats: Float32Array
  stride: number
  attributes: Attribute[]
  indices: Uint16Array | Uint32Array
}

/** The same on the GPU, to be drawn many times over. */
export interface Geometry {
  vertexArray: WebGLVertexArrayObject
  /** How many indices are drawn, and their type. */
  count: number
  indexType: GLenum
  buffers: { vertices: WebGLBuffer; indices: WebGLBuffer; instances: WebGLBuffer | null }
}

const FLOAT_BYTES = 4

/** Each instance has `perInstance` vec4s, at the locations after those of the vertices. */
export function createGeometry(gl: Gl, { floats, stride, attributes, indices }: Vertices, perInstance = 0): Geometry {
  const vertexArray = gl.createVertexArray()
  const instances = perInstance > 0 ? gl.createBuffer() : null
  const buffers = { vertices: gl.createBuffer(), indices: gl.createBuffer(), instances }
  const point = ({ location, size, offset }: Attribute, stride: number): void => {
    gl.enableVertexAttribArray(location)
    gl.vertexAttribPointer(location, size, gl.FLOAT, false, FLOAT_BYTES * stride, FLOAT_BYTES * offset)
  }
  gl.bindVertexArray(vertexArray)
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers.indices)
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW)
  gl.bindBuffer(gl.ARRAY_BUFFER, buffers.vertices)
  gl.bufferData(gl.ARRAY_BUFFER, floats, gl.STATIC_DRAW)
  for (const attribute of attributes) point(attribute, stride)
  gl.bindBuffer(gl.ARRAY_BUFFER, buffers.instances)
  for (let index = 0, location = attributes.length; index < perInstance; index++, location++) {
    point({ location, size: 4, offset: 4 * index }, 4 * perInstance)
    gl.vertexAttribDivisor(location, 1)
  }
  gl.bindVertexArray(null)
  const indexType = indices instanceof Uint16Array ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT
  return { vertexArray, buffers, count: indices.length, indexType }
}

export function setInstances(gl: Gl, { buffers }: Geometry, { values, length }: Floats): void {
  if (length === 0) return
  gl.bindBuffer(gl.ARRAY_BUFFER, buffers.instances)
  gl.bufferData(gl.ARRAY_BUFFER, values, gl.DYNAMIC_DRAW, 0, length)
}

/** Up to 65,535 vertices, each with `vectors` attributes of `size` floats. */
export function verticesOf(floats: number[], indices: number[], size: number, vectors = 1): Vertices {
  const attributes = Array.from({ length: vectors }, (_, location) => ({ location, size, offset: location * size }))
  return { floats: Float32Array.from(floats), stride: size * vectors, attributes, indices: Uint16Array.from(indices) }
}

/** A grid of cells from (0, top). Cells split as the ground's do, and face up. */
export function gridVertices(columns: number, rows: number, top = 0): Vertices {
  const points: number[] = []
  const indices: number[] = []
  for (let row = 0; row <= rows; row++)
    for (let column = 0; column <= columns; column++) {
      const here = points.push(column, top + row) / 2 - 1
      const below = here + columns + 1
      if (row < rows && column < columns) indices.push(here, below, below + 1, here, below + 1, here + 1)
    }
  return verticesOf(points, indices, 2)
}

/** One triangle that covers the screen, in clip space. */
export function createScreenTriangle(gl: Gl): Geometry {
  return createGeometry(gl, verticesOf([-1, -1, 3, -1, -1, 3], [0, 1, 2], 2))
}
