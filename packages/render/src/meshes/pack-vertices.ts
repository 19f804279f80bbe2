import type { ModelPart } from 'skerry/systems'
import type { Vertices } from '../gpu/geometry.ts'
import { Floats } from '../gpu/table.ts'

/** A GPU fills its batches of vertices from one GL instance at a time, so small models go several to an instance. */
const TRIANGLES_PER_INSTANCE = 256

/** Some of an attribute's numbers: how many, where a part has them, and what they are if it has none. */
type Source = [size: number, of: (part: ModelPart, posed: boolean) => ArrayLike<number> | undefined, fill?: number]

const shapeOf = (part: ModelPart, posed: boolean): Pick<ModelPart, 'positions' | 'normals' | 'tangents'> =>
  posed ? part.binding! : part

/** In the order of their locations in mesh.vert.glsl and deform.glsl. */
const ATTRIBUTES: Source[][] = [
  [[3, (part, posed) => shapeOf(part, posed).positions]],
  [[3, (part, posed) => shapeOf(part, posed).normals]],
  [
    [3, ({ colours }) => colours],
    [1, ({ alphas }) => alphas, 1],
  ],
  [[2, ({ uvs }) => uvs]],
  [[4, (part, posed) => shapeOf(part, posed).tangents]],
  [
    [2, ({ mapUvs, material, uvs }) => material?.maps?.normal && (mapUvs?.normal ?? uvs)],
    [2, ({ mapUvs, material, uvs }) => material?.maps?.metalRough && (mapUvs?.metalRough ?? uvs)],
  ],
  [
    [2, ({ mapUvs, material, uvs }) => material?.maps?.occlusion && (mapUvs?.occlusion ?? uvs)],
    [2, ({ mapUvs, material, uvs }) => material?.maps?.emissive && (mapUvs?.emissive ?? uvs)],
  ],
  [[4, ({ binding }, posed) => (posed ? binding!.bones : undefined)]],
  [[4, ({ binding }, posed) => (posed ? binding!.weights : undefined)]],
  [[1, ({ leafiness }) => leafiness]],
]

interface PackedVertices extends Vertices {
  /** In one copy of the parts, and how many copies there are. */
  vertices: number
  copies: number
  /** For each vertex and then each morph target: what it adds to the position, and to the normal. */
  morphs?: Floats
}

/** Packs the vertices that one level of detail uses. If `posed`, they are those that the rig moves. */
export function packVertices(parts: ModelPart[], detail: number, posed: boolean): PackedVertices {
  const levels = parts.map((part) => usedVertices(part.simpler?.[detail - 1] ?? part.indices))
  const vertices = levels.reduce((sum, { used }) => sum + used.length, 0)
  const corners = levels.reduce((sum, { indices }) => sum + indices.length, 0)
  const copies = Math.ceil(TRIANGLES_PER_INSTANCE / Math.max(1, corners / 3))

  let stride = 0
  const attributes = ATTRIBUTES.flatMap((sources, location) => {
    if (!sources.some(([, of]) => parts.some((part) => of(part, posed)))) return []
    const offset = stride
    const size = sources.reduce((sum, [size]) => sum + size, 0)
    stride += size
    return { location, size, offset }
  })
  const floats = new Float32Array(copies * vertices * stride)
  const indices = new (copies * vertices < 0xffff ? Uint16Array : Uint32Array)(copies * corners)
  let vertex = 0
  let corner = 0
  for (let copy = 0; copy < copies; copy++)
    for (const [index, part] of parts.entries()) {
      const { used, indices: own } = levels[index]
      let start = vertex * stride
      for (const [size, of, fill = 0] of attributes.flatMap(({ location }) => ATTRIBUTES[location])) {
        const values = of(part, posed)
        for (let at = 0; at < used.length; at++)
          for (let slot = 0; slot < size; slot++)
            floats[start + at * stride + slot] = values ? values[used[at] * size + slot] : fill
        start += size
      }
      for (const at of own) indices[corner++] = vertex + at
      vertex += used.length
    }
  const morphs = posed ? packMorphs(parts[0], levels[0].used) : undefined
  return { floats, stride, attributes, indices, vertices, copies, morphs }
}

/** The vertices that triangles use, in the order of their first use, and the triangles by that order. */
function usedVertices(triangles: Uint32Array): { used: number[]; indices: Uint32Array } {
  const places = new Int32Array(triangles.reduce((most, vertex) => Math.max(most, vertex), 0) + 1).fill(-1)
  const used: number[] = []
  const indices = triangles.map((vertex) =>
    places[vertex] < 0 ? (places[vertex] = used.push(vertex) - 1) : places[vertex],
  )
  return { used, indices }
}

function packMorphs({ binding }: ModelPart, used: number[]): Floats | undefined {
  if (binding!.morphs.length === 0) return undefined
  const floats = new Floats()
  for (const vertex of used)
    for (const { positions, normals } of binding!.morphs)
      for (const change of [positions, normals]) {
        floats.add(change, 3 * vertex, 3)
        floats.extend(1)
      }
  return floats
}
