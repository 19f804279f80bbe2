import { mat4, vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { radiusOf, type Model } from '../meshes/model.ts'
import type { ActiveClip } from './active-clips.ts'
import type { Offsets } from './node-offsets.ts'
import { poseNodes } from './pose.ts'

/** Poses a second at which a clip's reach is measured. */
const PROBES_PER_SECOND = 30
/** For one clip. */
const MOST_PROBES = 600
/** A margin for what lies between those poses. */
const BETWEEN_PROBES = 1.1
/** A blend can stretch further than any of its clips. */
const IN_A_BLEND = 1.3

/** Round the vertices that a bone moves, with all their morphs. */
interface BoneSphere {
  bone: number
  centre: Vector3
  radius: number
}

const reaches = new WeakMap<Model, { spheres: BoneSphere[]; byClip: number[] }>()

/** A radius about the model's origin that holds it all through these clips. Without `offsets` it needs no pose, so it suits culling. */
export function poseRadius(model: Model, clips: readonly ActiveClip[], offsets?: Offsets): number {
  if (clips.length === 0 && !offsets) return radiusOf(model)
  if (!reaches.has(model)) reaches.set(model, { spheres: boneSpheres(model), byClip: [] })
  const { spheres, byClip } = reaches.get(model)!
  let radius = 0
  for (const { index } of clips) {
    byClip[index] ??= clipReach(model, index, spheres)
    radius = Math.max(radius, byClip[index])
  }
  if (offsets) radius = Math.max(radius, reachOf(model, spheres, clips, offsets))
  return clips.length > 1 ? IN_A_BLEND * radius : radius
}

function clipReach(model: Model, index: number, spheres: BoneSphere[]): number {
  const { duration } = model.clips![index]
  const probes = Math.min(MOST_PROBES, Math.ceil(duration * PROBES_PER_SECOND) + 1)
  let reach = 0
  for (let probe = 0; probe <= probes; probe++)
    reach = Math.max(reach, reachOf(model, spheres, [{ index, time: (duration * probe) / probes, weight: 1 }]))
  return BETWEEN_PROBES * reach
}

const product = /* @__PURE__ */ new Float64Array(16)

function reachOf(model: Model, spheres: BoneSphere[], clips: readonly ActiveClip[], offsets?: Offsets): number {
  const { nodes } = poseNodes(model, clips, offsets)
  let reach = 0
  for (const { bone, centre, radius } of spheres) {
    const { node, inverseBind } = model.rig!.bones[bone]
    const matrix = mat4.multiply(product, nodes[node].matrix, inverseBind)
    const moved = vec3.transformMat4([0, 0, 0], centre, matrix)
    reach = Math.max(reach, vec3.length(moved) + radius * Math.max(...mat4.getScaling([0, 0, 0], matrix)))
  }
  return reach
}

function boneSpheres({ parts }: Model): BoneSphere[] {
  const boxes = new Map<number, number[]>()
  for (const { binding } of parts)
    binding!.bones.forEach((bone, slot) => {
      if (binding!.weights[slot] === 0) return
      if (!boxes.has(bone)) boxes.set(bone, [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity])
      const box = boxes.get(bone)!
      for (let axis = 0, at = 3 * (slot >> 2); axis < 3; axis++, at++) {
        const swing = binding!.morphs.reduce((sum, { positions }) => sum + Math.abs(positions[at]), 0)
        box[axis] = Math.min(box[axis], binding!.positions[at] - swing)
        box[axis + 3] = Math.max(box[axis + 3], binding!.positions[at] + swing)
      }
    })
  return [...boxes].map(([bone, box]) => {
    const low = box.slice(0, 3)
    const high = box.slice(3)
    return { bone, centre: vec3.lerp([0, 0, 0], low, high, 0.5) as Vector3, radius: vec3.distance(low, high) / 2 }
  })
}
