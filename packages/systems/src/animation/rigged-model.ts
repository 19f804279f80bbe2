import { mat4, vec3 } from 'gl-matrix'
import { quaternionOf, shared, smoothstep, type Pose, type Vector3 } from 'skerry/core'
import type { Model, ModelPart } from '../meshes/model.ts'
import { NODE_SIZE, ROTATION, TRANSLATION, type Rig, type Track } from '../meshes/rig.ts'

export interface BoneDesign {
  /** A bone that is listed before this one. */
  parent?: string
  /** Its joint at rest, in the model's axes. */
  at: Vector3
  /** What it carries, in the model's axes too. */
  model?: Model
  /** Metres from the joint within which that bends, by following the parent in part. */
  soft?: number
}

export interface ClipDesign {
  /** Seconds. */
  duration: number
  /** How bones are turned and moved from rest, at a share of the way through. Name the same bones every time. */
  pose(share: number): Record<string, Partial<Omit<Pose, 'scale'>>>
}

const KEYS_PER_SECOND = 30

/** Makes a skinned model with clips, from bones that carry models and from poses that are functions of time. */
export function riggedModel(bones: Record<string, BoneDesign>, clips: Record<string, ClipDesign>): Model {
  const names = Object.keys(bones)
  const designs = Object.values(bones)
  const indexOf = (name: string, before = Infinity): number => {
    const index = names.indexOf(name)
    if (index >= 0 && index < before) return index
    throw new Error(`riggedModel has no bone "${name}" so far. Its bones are: ${names.slice(0, before).join(', ')}.`)
  }
  const parents = Int32Array.from(designs, ({ parent }, bone) => (parent === undefined ? -1 : indexOf(parent, bone)))
  const offsets = designs.map(({ at }, bone) => vec3.subtract([0, 0, 0], at, designs[parents[bone]]?.at ?? [0, 0, 0]))
  const rig: Rig = {
    names,
    parents,
    rest: Float32Array.from(offsets.flatMap((offset) => [...offset, 0, 0, 0, 1, 1, 1, 1])),
    morphNodes: new Int32Array(),
    bones: designs.map(({ at }, node) => ({
      node,
      inverseBind: mat4.fromTranslation(new Float32Array(16), vec3.negate([0, 0, 0], at)) as Float32Array,
    })),
    tracks: Object.values(clips).map((clip) => tracksOf(clip, indexOf, offsets as Vector3[])),
  }
  const parts = designs.flatMap(
    (design, bone) => design.model?.parts.map((part) => bound(part, design, bone, parents[bone])) ?? [],
  )
  return shared({ parts, rig, clips: Object.entries(clips).map(([name, { duration }]) => ({ name, duration })) })
}

function tracksOf({ duration, pose }: ClipDesign, indexOf: (name: string) => number, offsets: Vector3[]): Track[] {
  const keys = Math.max(1, Math.ceil(duration * KEYS_PER_SECOND))
  const poses = Array.from({ length: keys + 1 }, (_, key) => pose(key / keys))
  const times = Float32Array.from(poses, (_, key) => (duration * key) / keys)
  return Object.keys(poses[0]).flatMap((name) => {
    const node = indexOf(name)
    const track = (start: number, values: number[][]): Track => ({
      offset: node * NODE_SIZE + start,
      size: values[0].length,
      isRotation: start === ROTATION,
      interpolation: 'LINEAR',
      times,
      values: Float32Array.from(values.flat()),
    })
    const turns = poses.map((all) => quaternionOf({ yaw: 0, pitch: 0, roll: 0, ...all[name] }))
    const places = poses.map((all) => vec3.add([0, 0, 0], offsets[node], all[name]?.position ?? [0, 0, 0]) as Vector3)
    return [track(ROTATION, turns), ...(poses[0][name].position ? [track(TRANSLATION, places)] : [])]
  })
}

function bound(part: ModelPart, { at, soft = 0 }: BoneDesign, bone: number, parent: number): ModelPart {
  const { positions, normals, tangents } = part
  const bones = new Uint16Array((4 * positions.length) / 3)
  const weights = new Float32Array((4 * positions.length) / 3)
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    const distance = vec3.distance(positions.subarray(3 * vertex), at)
    const lent = parent >= 0 && soft > 0 ? 0.5 * smoothstep(soft, 0, distance) : 0
    bones.set([bone, Math.max(0, parent)], 4 * vertex)
    weights.set([1 - lent, lent], 4 * vertex)
  }
  return { ...part, binding: { positions, normals, tangents, bones, weights, morphs: [], firstMorph: 0 } }
}
