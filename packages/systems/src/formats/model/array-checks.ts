// Refuses, from the JSON alone, arrays that claim more than the file holds.
import type { GLTF } from '@gltf-transform/core'

export const COMPONENTS: Record<string, number> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 }
/** By componentType. */
const COMPONENT_BYTES: Record<number, number> = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 }
/** An accessor without a view is zeros. No real mesh, clip or crowd has more than this many of those. */
const MOST_ZEROS = 65_536

export function checkArrays(json: GLTF.IGLTF): void {
  const { buffers = [], bufferViews = [], accessors = [] } = json
  for (const [index, { uri, byteLength }] of buffers.entries())
    if (uri?.startsWith('data:')) expectRoom(`buffer ${index}`, byteLength, 'data', Math.floor(0.75 * uri.length))
  for (const [index, { buffer, byteOffset = 0, byteLength }] of bufferViews.entries())
    expectRoom(`view ${index}`, byteOffset + byteLength, 'buffer', buffers[buffer]?.byteLength)
  for (const [index, accessor] of accessors.entries()) checkAccessor(`accessor ${index}`, accessor, bufferViews)
  for (const index of countingAccessors(json)) {
    const { bufferView, count = 0, sparse } = accessors[index] ?? {}
    if (bufferView === undefined && count - (sparse?.count ?? 0) > MOST_ZEROS)
      throw new Error(`its accessor ${index} claims ${count} elements, and has no data for them. Export it again.`)
  }
}

function checkAccessor(name: string, accessor: GLTF.IAccessor, views: GLTF.IBufferView[]): void {
  const { count, type, componentType, sparse } = accessor
  if (!Number.isInteger(count) || count < 0) throw new Error(`its ${name} has a count of ${count}. Export it again.`)
  const expectInView = (place: { bufferView?: number; byteOffset?: number }, elements: number, size: number): void => {
    const { bufferView, byteOffset = 0 } = place
    if (bufferView === undefined || elements === 0) return
    const stride = Math.max(size, views[bufferView]?.byteStride ?? 0)
    expectRoom(name, byteOffset + stride * (elements - 1) + size, 'view', views[bufferView]?.byteLength)
  }
  const elementBytes = COMPONENTS[type] * COMPONENT_BYTES[componentType]
  if (!elementBytes) throw new Error(`its ${name} is a ${type} of type ${componentType}, which glTF 2.0 does not have.`)
  expectInView(accessor, count, elementBytes)
  if (!sparse) return
  expectInView(sparse.indices, sparse.count, COMPONENT_BYTES[sparse.indices.componentType])
  expectInView(sparse.values, sparse.count, elementBytes)
}

function expectRoom(name: string, needed: number, within: string, room = 0): void {
  if (!(needed <= room))
    throw new Error(`its ${name} needs ${needed} bytes, and the ${within} that holds it has ${room}. Export it again.`)
}

/** Those whose counts decide how much work there is. A Draco mesh keeps its data elsewhere. */
function countingAccessors({ meshes = [], animations = [], nodes = [] }: GLTF.IGLTF): number[] {
  const plain = meshes
    .flatMap(({ primitives }) => primitives)
    .filter((it) => !it.extensions?.KHR_draco_mesh_compression)
  return [
    ...plain.flatMap(({ attributes, indices }) => [attributes.POSITION, indices ?? -1]),
    ...animations.flatMap(({ samplers = [] }) => samplers.map(({ input }) => input)),
    ...nodes.flatMap(instanceAccessors),
  ]
}

export function instanceAccessors({ extensions }: GLTF.INode): number[] {
  const instancing = extensions?.EXT_mesh_gpu_instancing as { attributes?: Record<string, number> } | undefined
  return Object.values(instancing?.attributes ?? {})
}
