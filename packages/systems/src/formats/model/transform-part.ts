import { mat3, mat4, vec3 } from 'gl-matrix'
import { forEachMatrix, morphed } from '../../animation/deform.ts'
import type { ModelPart } from '../../meshes/model.ts'
import type { Binding, Rig } from '../../meshes/rig.ts'

export type BoundPart = ModelPart & { binding: Binding }

/** A part as one matrix places it. */
export function transformPart(part: ModelPart, matrix: mat4): ModelPart {
  const moved = {
    ...part,
    positions: part.positions.slice(),
    normals: part.normals.slice(),
    tangents: part.tangents?.slice(),
  }
  for (let vertex = 0; 3 * vertex < part.positions.length; vertex++) moveVertex(moved, vertex, matrix)
  return mat4.determinant(matrix) < 0 ? turnedInsideOut(moved) : moved
}

/** A part in a pose that `poseBones` gave. Its binding stays as it is. */
export function posePart(part: BoundPart, rig: Rig, pose: Float32Array): ModelPart {
  const { binding } = part
  const [positions, normals] = (['positions', 'normals'] as const).map((what) => morphed(binding, what, rig, pose))
  const moved = { ...part, positions, normals, tangents: part.tangents?.slice() }
  const matrix = mat4.identity(new Float64Array(16))
  forEachMatrix(binding, pose, (vertex, rows) => {
    for (let at = 0; at < rows.length; at++) matrix[4 * (at % 4) + (at >> 2)] = rows[at]
    moveVertex(moved, vertex, matrix)
  })
  return mat4.determinant(matrix) < 0 ? turnedInsideOut(moved) : moved
}

const turn = /* @__PURE__ */ new Float64Array(9)

function moveVertex({ positions, normals, tangents }: ModelPart, vertex: number, matrix: mat4): void {
  const [position, normal] = [positions, normals].map((values) => values.subarray(3 * vertex, 3 * vertex + 3))
  vec3.transformMat4(position, position, matrix)
  // In doubles, since a quantized mesh's scale can be far from 1.
  if (mat3.normalFromMat4(turn, matrix)) vec3.normalize(normal, vec3.transformMat3([0, 0, 0], normal, turn))
  const tangent = tangents?.subarray(4 * vertex, 4 * vertex + 3)
  if (tangent) vec3.normalize(tangent, vec3.transformMat3([0, 0, 0], tangent, mat3.fromMat4(turn, matrix)))
}

/** A mirror reverses the way round each triangle, and the handedness of its tangents. */
function turnedInsideOut(part: ModelPart): ModelPart {
  return {
    ...part,
    indices: part.indices.toReversed(),
    tangents: part.tangents?.map((value, at) => (at % 4 === 3 ? -value : value)),
  }
}
