import type { Model } from '../meshes/model.ts'
import type { Binding, Rig } from '../meshes/rig.ts'
import type { ActiveClip } from './active-clips.ts'
import type { Offsets } from './node-offsets.ts'
import { BONE_SIZE, poseBones } from './pose.ts'

/** Each part's positions in a pose, in the model's own axes. Its twin is deform.glsl. */
export function posedPositions(model: Model, clips: readonly ActiveClip[], offsets?: Offsets): Float32Array[] {
  if (clips.length === 0 && !offsets) return model.parts.map(({ positions }) => positions)
  const pose = poseBones(model, clips, undefined, 0, offsets)
  return model.parts.map(({ binding }) => {
    const positions = morphed(binding!, 'positions', model.rig!, pose)
    forEachMatrix(binding!, pose, (vertex, rows) => {
      const [x, y, z] = positions.subarray(3 * vertex, 3 * vertex + 3)
      for (let axis = 0, at = 0; axis < 3; axis++, at += 4)
        positions[3 * vertex + axis] = rows[at] * x + rows[at + 1] * y + rows[at + 2] * z + rows[at + 3]
    })
    return positions
  })
}

/** A copy of a binding's positions or normals, with its morph targets added. */
export function morphed(binding: Binding, what: 'positions' | 'normals', rig: Rig, pose: Float32Array): Float32Array {
  const values = binding[what].slice()
  for (const [index, { [what]: change }] of binding.morphs.entries()) {
    const weight = pose[rig.bones.length * BONE_SIZE + binding.firstMorph + index]
    if (weight !== 0) for (let at = 0; at < values.length; at++) values[at] += weight * change[at]
  }
  return values
}

/** Calls `visit` with the three rows of each vertex's blend of bones. */
export function forEachMatrix(
  { bones, weights }: Binding,
  pose: Float32Array,
  visit: (vertex: number, rows: Float64Array) => void,
): void {
  const rows = new Float64Array(BONE_SIZE)
  for (let vertex = 0; 4 * vertex < bones.length; vertex++) {
    rows.fill(0)
    for (let slot = 4 * vertex; slot < 4 * vertex + 4; slot++)
      if (weights[slot] > 0)
        for (let at = 0; at < BONE_SIZE; at++) rows[at] += weights[slot] * pose[bones[slot] * BONE_SIZE + at]
    visit(vertex, rows)
  }
}
