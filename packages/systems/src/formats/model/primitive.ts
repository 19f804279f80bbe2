import { Primitive, type Accessor, type Node } from '@gltf-transform/core'
import type { InstancedMesh } from '@gltf-transform/extensions'
import { mat4, vec3 } from 'gl-matrix'
import { mergeParts } from '../../meshes/join.ts'
import type { ModelPart } from '../../meshes/model.ts'
import type { Binding } from '../../meshes/rig.ts'
import { floats } from './accessors.ts'
import { uvsFor, type Look } from './materials.ts'
import type { Rigging } from './rigging.ts'
import { transformPart, type BoundPart } from './transform-part.ts'

type Read = (accessor: Accessor | null, size: number, from?: number, padding?: number) => Float32Array | undefined

/** A primitive in its own axes, bound to the rig. Undefined if it is points or lines. */
export function readPrimitive(primitive: Primitive, node: Node, look: Look, rigging: Rigging): BoundPart | undefined {
  const count = primitive.getAttribute('POSITION')?.getCount() ?? 0
  const corners = cornersOf(primitive, count)
  if (corners.length === 0) return undefined
  // Without normals, glTF asks for flat faces, and those cannot share vertices.
  const isFlat = !primitive.getAttribute('NORMAL')
  const read: Read = (accessor, size, from, padding) => {
    if (!accessor) return undefined
    if (accessor.getCount() !== count) throw new Error('a mesh of it has attributes of different lengths.')
    const values = floats(accessor, size, from, padding)
    return isFlat ? byCorner(values, size, corners) : values
  }

  const positions = read(primitive.getAttribute('POSITION'), 3)!
  if (!positions.every(Number.isFinite)) throw new Error('a mesh of it has a position that is not a number.')
  const normals = read(primitive.getAttribute('NORMAL'), 3) ?? flatNormals(positions)
  const vertices = positions.length / 3
  const part: ModelPart = {
    positions,
    normals,
    indices: isFlat ? Uint32Array.from(corners.keys()) : corners,
    tangents: look.infos.normal && !isFlat ? read(primitive.getAttribute('TANGENT'), 4) : undefined,
    ...surfaceOf(primitive, look, vertices, read),
  }
  const instancing = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing')
  const whole = instancing
    ? mergeParts(instanceMatrices(instancing).map((matrix) => transformPart(part, matrix)))
    : part
  const morphs = primitive.listTargets().map((target) => ({
    positions: read(target.getAttribute('POSITION'), 3) ?? new Float32Array(3 * vertices),
    normals: read(target.getAttribute('NORMAL'), 3) ?? new Float32Array(3 * vertices),
  }))
  const skin = instancing ? undefined : skinOf(primitive, node, rigging, read)
  const binding: Binding = {
    positions: whole.positions,
    normals: whole.normals,
    tangents: whole.tangents,
    ...(skin ?? rigid(whole.positions.length / 3, rigging.boneOf(node))),
    morphs: instancing ? [] : morphs,
    firstMorph: rigging.firstMorphOf(node),
  }
  return { ...whole, binding, node: rigging.indexOf(node) }
}

/** Three vertices for each triangle. */
function cornersOf(primitive: Primitive, count: number): Uint32Array {
  const list = Uint32Array.from(primitive.getIndices()?.getArray() ?? Array(count).keys())
  if (list.some((index) => index >= count)) throw new Error('a triangle of it has a corner that does not exist.')
  const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode
  const mode = primitive.getMode()
  if (mode === TRIANGLES) return list.slice(0, list.length - (list.length % 3))
  if (mode !== TRIANGLE_STRIP && mode !== TRIANGLE_FAN) return new Uint32Array()
  const corners = new Uint32Array(3 * Math.max(0, list.length - 2))
  for (let at = 0; 3 * at < corners.length; at++) {
    const places = mode === TRIANGLE_FAN ? [at + 1, at + 2, 0] : [at, at + 1 + (at % 2), at + 2 - (at % 2)]
    corners.set(
      places.map((place) => list[place]),
      3 * at,
    )
  }
  return corners
}

/** A copy of each vertex's values for every corner that uses it. */
function byCorner(values: Float32Array, size: number, corners: Uint32Array): Float32Array {
  return new Float32Array(corners.length * size).map(
    (_, at) => values[corners[Math.floor(at / size)] * size + (at % size)],
  )
}

function flatNormals(positions: Float32Array): Float32Array {
  const normals = new Float32Array(positions.length)
  for (let at = 0; at < positions.length; at += 9) {
    const [a, b, c] = [0, 3, 6].map((corner) => positions.subarray(at + corner, at + corner + 3))
    const normal = vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a))
    for (const corner of [0, 3, 6]) normals.set(vec3.normalize(normal, normal), at + corner)
  }
  return normals
}

function surfaceOf(
  primitive: Primitive,
  look: Look,
  vertices: number,
  read: Read,
): Omit<ModelPart, 'positions' | 'normals' | 'indices'> {
  const { material, colour, texture, doubleSided } = look
  const sets: Float32Array[] = []
  const setOf = (index: number): Float32Array => {
    sets[index] ??= read(primitive.getAttribute(`TEXCOORD_${index}`), 2) ?? new Float32Array(2 * vertices)
    return sets[index]
  }
  const { colour: uvs, ...mapUvs } = Object.fromEntries(
    Object.entries(look.infos).map(([name, info]) => [name, uvsFor(info, setOf)]),
  )
  const painted = primitive.getAttribute('COLOR_0')
  const colours = (read(painted, 3) ?? new Float32Array(3 * vertices).fill(1)).map(
    (value, at) => value * colour[at % 3],
  )
  const alphas = (material.alphaMode ?? 'opaque') === 'opaque' ? undefined : read(painted, 1, 3, 1)
  // An effect may want coordinates where no texture does.
  return {
    material,
    texture,
    doubleSided,
    colours,
    alphas,
    uvs: uvs ?? read(primitive.getAttribute('TEXCOORD_0'), 2),
    mapUvs,
  }
}

/** Each vertex's four heaviest joints, with weights that add up to 1, as some published files' do not. */
function skinOf(
  primitive: Primitive,
  node: Node,
  rigging: Rigging,
  read: Read,
): Pick<Binding, 'bones' | 'weights'> | undefined {
  const skin = node.getSkin()
  const sets = [0, 1].flatMap((set) => {
    const [joints, weights] = ['JOINTS', 'WEIGHTS'].map((name) => read(primitive.getAttribute(`${name}_${set}`), 4))
    return joints && weights ? { joints, weights } : []
  })
  if (!skin || sets.length === 0) return undefined
  const first = rigging.firstBoneOf(skin)
  const joints = skin.listJoints().length
  const bones = new Uint16Array(sets[0].joints.length).fill(first)
  const weights = new Float32Array(sets[0].joints.length)
  for (let at = 0; at < bones.length; at += 4) {
    const pulls = sets.flatMap((set) => [0, 1, 2, 3].map((slot) => [set.joints[at + slot], set.weights[at + slot]]))
    const heaviest = pulls
      .filter(([, weight]) => weight > 0)
      .sort((a, b) => b[1] - a[1])
      .slice(0, 4)
    const sum = heaviest.reduce((sum, [, weight]) => sum + weight, 0)
    weights[at] = 1
    for (const [slot, [joint, weight]] of heaviest.entries()) {
      if (joint >= joints) throw new Error('a vertex of it hangs on a joint that does not exist.')
      bones[at + slot] = first + joint
      weights[at + slot] = weight / sum
    }
  }
  return { bones, weights }
}

function rigid(vertices: number, bone: number): Pick<Binding, 'bones' | 'weights'> {
  return {
    bones: new Uint16Array(4 * vertices).fill(bone),
    weights: new Float32Array(4 * vertices).map((_, at) => Number(at % 4 === 0)),
  }
}

function instanceMatrices(instancing: InstancedMesh): mat4[] {
  const [translations, rotations, scales] = ['TRANSLATION', 'ROTATION', 'SCALE'].map((name) =>
    instancing.getAttribute(name),
  )
  return Array.from({ length: instancing.listAttributes()[0]?.getCount() ?? 1 }, (_, index) =>
    mat4.fromRotationTranslationScale(
      mat4.create(),
      rotations?.getElement(index, []) ?? [0, 0, 0, 1],
      translations?.getElement(index, []) ?? [0, 0, 0],
      scales?.getElement(index, []) ?? [1, 1, 1],
    ),
  )
}
