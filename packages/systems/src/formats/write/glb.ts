import { Document, WebIO } from '@gltf-transform/core'
import Delatin from 'delatin'
import { heightfieldFromMap, type Heightmap } from '../../terrain/from-map.ts'

/** Past this a mesh takes gigabytes to make, and few programs open it. */
const MAX_VERTICES = 3_000_000

/** A glTF binary of triangles that are nowhere more than `maxError` off the samples. */
export async function encodeGlb(
  { columns, rows, samples, spacing = [1, 1] }: Heightmap,
  maxError: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const field = heightfieldFromMap({ columns, rows, samples, spacing }, { seaDepth: 0 })
  const tin = new Delatin(field.heights, columns, rows)
  while (tin.getMaxError() > maxError) {
    if (tin.coords.length > 2 * MAX_VERTICES)
      throw new Error(`The mesh needs over ${MAX_VERTICES} vertices. Choose a larger maxError.`)
    tin.refine()
  }

  const vertices = tin.coords.length / 2
  const positions = new Float32Array(3 * vertices)
  const normals = new Float32Array(3 * vertices)
  for (let vertex = 0; vertex < vertices; vertex++) {
    const [column, row] = tin.coords.slice(2 * vertex, 2 * vertex + 2)
    positions.set(
      [(column - (columns - 1) / 2) * spacing[0], field.get(column, row), (row - (rows - 1) / 2) * spacing[1]],
      3 * vertex,
    )
    normals.set(field.normal(column, row), 3 * vertex)
  }
  const gltf = new Document()
  const buffer = gltf.createBuffer()
  const accessor = (array: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>, type: 'VEC3' | 'SCALAR') =>
    gltf.createAccessor().setArray(array).setType(type).setBuffer(buffer)
  const primitive = gltf
    .createPrimitive()
    .setAttribute('POSITION', accessor(positions, 'VEC3'))
    .setAttribute('NORMAL', accessor(normals, 'VEC3'))
    .setIndices(accessor(Uint32Array.from(tin.triangles), 'SCALAR'))
    .setMaterial(gltf.createMaterial('Ground').setMetallicFactor(0))
  const node = gltf.createNode('Terrain').setMesh(gltf.createMesh('Terrain').addPrimitive(primitive))
  gltf.getRoot().setDefaultScene(gltf.createScene().addChild(node))
  return new WebIO().writeBinary(gltf)
}
