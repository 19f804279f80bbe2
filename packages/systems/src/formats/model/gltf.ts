import {
  Logger,
  Primitive,
  WebIO,
  type Accessor,
  type JSONDocument,
  type Node,
  type Texture,
} from '@gltf-transform/core'
import { mat3, mat4, vec3 } from 'gl-matrix'
import { modelOf, mapVectors, type Model, type ModelPart } from '../../meshes/model.ts'
import type { Picture } from '../../picture.ts'
import { ascii } from '../decoded.ts'
import { readPicture } from '../read/read.ts'
import { asUtf8 } from '../read/text.ts'

export async function decodeGltf(bytes: Uint8Array, resources: Record<string, Uint8Array>): Promise<Model> {
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT))
  const binary = ascii(bytes, 0, 4) === 'glTF'
  const source = binary
    ? await io.binaryToJSON(new Uint8Array(bytes))
    : ({ json: JSON.parse(new TextDecoder().decode(asUtf8(bytes))), resources: { ...resources } } as JSONDocument)
  const files = [...(source.json.buffers ?? []), ...(source.json.images ?? [])].map(({ uri }) => uri)
  const missing = files.find((uri) => uri && !uri.startsWith('data:') && !(uri in source.resources))
  if (missing) throw new Error(`it refers to ${missing}. Pass that file in the resources option, or use a .glb.`)

  const root = (await io.readJSON(source)).getRoot()
  const nodes: Node[] = []
  ;(root.getDefaultScene() ?? root.listScenes().at(0))?.traverse((node) => nodes.push(node))
  const pictures = new Map<Texture, Promise<Picture>>()
  const parts: ModelPart[] = []
  for (const node of nodes)
    for (const primitive of node.getMesh()?.listPrimitives() ?? [])
      if (primitive.getMode() === Primitive.Mode.TRIANGLES)
        parts.push(await partOf(primitive, node.getWorldMatrix(), pictures))
  if (parts.length === 0) throw new Error('its scene has no triangles.')
  return modelOf(parts)
}

async function partOf(
  primitive: Primitive,
  matrix: mat4,
  pictures: Map<Texture, Promise<Picture>>,
): Promise<ModelPart> {
  const material = primitive.getMaterial()
  const positions = mapVectors(floats(primitive.getAttribute('POSITION'), 3)!, (point) =>
    vec3.transformMat4(point, point, matrix),
  )
  const indices = Uint32Array.from(primitive.getIndices()?.getArray() ?? Array(positions.length / 3).keys())
  // A mirrored node turns its triangles inside out.
  if (mat4.determinant(matrix) < 0) indices.reverse()
  const turn = mat3.normalFromMat4(mat3.create(), matrix) ?? mat3.create()
  const given = floats(primitive.getAttribute('NORMAL'), 3)
  const normals = given
    ? mapVectors(given, (normal) => vec3.transformMat3(normal, normal, turn))
    : faceNormals(positions, indices)
  const factor = material?.getBaseColorFactor() ?? [1, 1, 1]
  const colours = (floats(primitive.getAttribute('COLOR_0'), 3) ?? positions.map(() => 1)).map(
    (value, index) => value * factor[index % 3],
  )
  const part = {
    positions,
    indices,
    colours,
    normals: mapVectors(normals, (normal) => vec3.normalize(normal, normal)),
    doubleSided: material?.getDoubleSided(),
  }

  const image = material?.getBaseColorTexture()
  const uvs = floats(primitive.getAttribute(`TEXCOORD_${material?.getBaseColorTextureInfo()?.getTexCoord()}`), 2)
  if (!image || !uvs) return part
  if (!pictures.has(image)) pictures.set(image, readPicture(image.getImage()!, { name: 'its texture' }))
  const texture = await pictures.get(image)!
  // glTF ignores the alpha of an opaque material, where a Model would cut holes.
  if (material!.getAlphaMode() === 'OPAQUE') for (let at = 3; at < texture.data.length; at += 4) texture.data[at] = 255
  return { ...part, texture, uvs }
}

function floats(accessor: Accessor | null, size: number): Float32Array | undefined {
  if (!accessor) return undefined
  const values = new Float32Array(accessor.getCount() * size)
  for (let index = 0; index < accessor.getCount(); index++)
    values.set(accessor.getElement(index, []).slice(0, size), index * size)
  return values
}

function faceNormals(positions: Float32Array, indices: Uint32Array): Float32Array {
  const normals = new Float32Array(positions.length)
  const at = (values: Float32Array, vertex: number): Float32Array => values.subarray(3 * vertex, 3 * vertex + 3)
  for (let first = 0; first < indices.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => at(positions, indices[first + corner]))
    const normal = vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a))
    for (const vertex of indices.subarray(first, first + 3)) vec3.add(at(normals, vertex), at(normals, vertex), normal)
  }
  return normals
}
