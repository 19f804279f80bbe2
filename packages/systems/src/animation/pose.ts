import { mat4, quat, vec3 } from 'gl-matrix'
import { quaternionOf } from 'skerry/core'
import type { Model } from '../meshes/model.ts'
import { nodeIndex } from '../meshes/nodes.ts'
import { NODE_SIZE, ROTATION, SCALE, TRANSLATION, type Rig } from '../meshes/rig.ts'
import type { ActiveClip } from './active-clips.ts'
import type { Offsets } from './node-offsets.ts'
import { keepInPlace, rootMotionOf } from './root-motion.ts'
import { moveToward, sampleTrack, turnToward } from './sample.ts'

/** Numbers for each bone in what `poseBones` gives: the three rows of its matrix. */
export const BONE_SIZE = 12

/** Room to work a pose out in, kept for each rig. */
interface Bench {
  pose: Float64Array
  next: Float64Array
  /** Views of `pose`, and the matrix in the model's axes, for each node. */
  nodes: { translation: Float64Array; rotation: Float64Array; scale: Float64Array; matrix: Float64Array }[]
}

const benches = new WeakMap<Rig, Bench>()
const product = /* @__PURE__ */ new Float64Array(16)

function benchFor(rig: Rig): Bench {
  if (!benches.has(rig)) {
    const pose = new Float64Array(rig.rest.length)
    const view = (node: number, start: number, size: number): Float64Array =>
      pose.subarray(node * NODE_SIZE + start).subarray(0, size)
    const nodes = rig.names.map((_, node) => ({
      translation: view(node, TRANSLATION, 3),
      rotation: view(node, ROTATION, 4),
      scale: view(node, SCALE, 3),
      matrix: new Float64Array(16),
    }))
    benches.set(rig, { pose, next: pose.slice(), nodes })
  }
  return benches.get(rig)!
}

/** The bench holds the result until the next pose of this rig. */
export function poseNodes(model: Model, clips: readonly ActiveClip[], offsets?: Offsets): Bench {
  const rig = model.rig!
  const bench = benchFor(rig)
  const { pose, next, nodes } = bench
  pose.set(rig.rest)
  for (const [layer, { index, time, weight, part, inPlace }] of clips.entries()) {
    const isWhole = part === undefined && layer === 0
    if (!isWhole) next.set(rig.rest)
    for (const track of rig.tracks[index]) sampleTrack(track, time, isWhole ? pose : next)
    const motion = inPlace && rootMotionOf(model, index)
    if (motion) keepInPlace(motion, time, inPlace === 'loop', isWhole ? pose : next)
    if (!isWhole) blend(rig, bench, weight, part === undefined ? undefined : nodeIndex(model, part))
  }
  for (let node = 0; node < nodes.length; node++) {
    const { translation, rotation, scale, matrix } = nodes[node]
    const offset = offsets?.get(rig.names[node])
    if (offset) {
      quat.multiply(rotation, rotation, quaternionOf(offset))
      vec3.scale(scale, scale, offset.scale)
    }
    mat4.fromRotationTranslationScale(matrix, rotation, translation, scale)
    if (rig.parents[node] >= 0) mat4.multiply(matrix, nodes[rig.parents[node]].matrix, matrix)
    for (let axis = 0; offset && axis < 3; axis++) matrix[12 + axis] += offset.position[axis]
  }
  return bench
}

/** Moves the pose toward the next, for all nodes or for those from `top` down. */
function blend({ parents, morphNodes }: Rig, { pose, next }: Bench, weight: number, top: number | undefined): void {
  const moves: boolean[] = []
  for (let node = 0, at = 0; node < parents.length; node++, at += NODE_SIZE) {
    moves[node] = top === undefined || node === top || moves[parents[node]]
    if (!moves[node]) continue
    moveToward(pose, at + TRANSLATION, next, at + TRANSLATION, 3, weight)
    turnToward(pose, at + ROTATION, next, at + ROTATION, weight)
    moveToward(pose, at + SCALE, next, at + SCALE, 3, weight)
  }
  for (let morph = 0, at = parents.length * NODE_SIZE; morph < morphNodes.length; morph++, at++)
    if (moves[morphNodes[morph]]) moveToward(pose, at, next, at, 1, weight)
}

/**
 * A rigged model's pose, as skinning needs it: three rows of four for each bone's matrix, and then each morph weight.
 * It is written to `out` from `start`, if that is given. `offsets` are those of `NodeOffsets`.
 */
export function poseBones(
  model: Model,
  clips: readonly ActiveClip[],
  out?: Float32Array,
  start = 0,
  offsets?: Offsets,
): Float32Array {
  const { bones, morphNodes, parents } = model.rig!
  const { nodes, pose } = poseNodes(model, clips, offsets)
  out ??= new Float32Array(bones.length * BONE_SIZE + morphNodes.length)
  let at = start
  for (const { node, inverseBind } of bones) {
    mat4.multiply(product, nodes[node].matrix, inverseBind)
    for (let row = 0; row < 3; row++) for (let column = 0; column < 4; column++) out[at++] = product[4 * column + row]
  }
  for (let morph = 0; morph < morphNodes.length; morph++) out[at++] = pose[parents.length * NODE_SIZE + morph]
  return out
}
