// How far a clip carries its model over the ground.
import { mat3, mat4, vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { radiusOf, type Model } from '../meshes/model.ts'
import { NODE_SIZE, ROTATION, SCALE, TRANSLATION, type Rig, type Track } from '../meshes/rig.ts'
import { sampleTrack } from './sample.ts'

/** The share of its model's radius that a clip must end from where it began, to count as travelling. */
const LEAST_TRAVEL = 0.05

export interface RootMotion {
  /** The highest node that travels, and its translation as a pose of three numbers. */
  node: number
  track: Track
  /** From the axes of that node's parent to the model's, and back. */
  toModel: mat3
  toParent: mat3
  duration: number
  /** On the level in the model's axes, from the clip's start to its end. */
  travel: Vector3
}

const motions = new WeakMap<Track[], RootMotion | undefined>()

/** Undefined for a clip that stays in its place. */
export function rootMotionOf(model: Model, clip: number): RootMotion | undefined {
  const tracks = model.rig!.tracks[clip]
  if (!motions.has(tracks)) motions.set(tracks, findRootMotion(model, clip))
  return motions.get(tracks)
}

function findRootMotion(model: Model, clip: number): RootMotion | undefined {
  const rig = model.rig!
  const { duration } = model.clips![clip]
  const translations = rig.tracks[clip].filter(
    ({ offset }) => offset < rig.parents.length * NODE_SIZE && offset % NODE_SIZE === TRANSLATION,
  )
  // Parents come first.
  for (const track of translations.toSorted((a, b) => a.offset - b.offset)) {
    const node = track.offset / NODE_SIZE
    if (!carriesMost(rig, node)) continue
    const toModel = parentAxesOf(rig, node)
    const toParent = mat3.invert(new Float64Array(9), toModel)
    if (!toParent) continue
    const motion: RootMotion = { node, track: { ...track, offset: 0 }, toModel, toParent, duration, travel: [0, 0, 0] }
    motion.travel = travelAt(motion, duration)
    if (vec3.length(motion.travel) > LEAST_TRAVEL * radiusOf(model)) return motion
  }
  return undefined
}

/** A hand that ends elsewhere, or a thrown sword, is no root. */
function carriesMost({ parents, bones }: Rig, top: number): boolean {
  const isUnder: boolean[] = []
  parents.forEach((parent, node) => isUnder.push(node === top || isUnder[parent] === true))
  return 2 * bones.filter(({ node }) => isUnder[node]).length >= bones.length
}

function parentAxesOf({ parents, rest }: Rig, node: number): mat3 {
  const axes = mat3.identity(new Float64Array(9))
  for (let above = parents[node]; above >= 0; above = parents[above]) {
    const own = rest.subarray(above * NODE_SIZE)
    const matrix = mat4.fromRotationTranslationScale(
      new Float64Array(16),
      own.subarray(ROTATION),
      own,
      own.subarray(SCALE),
    )
    mat3.multiply(axes, mat3.fromMat4(new Float64Array(9), matrix), axes)
  }
  return axes
}

const sample = /* @__PURE__ */ new Float64Array(3)

/** On the level in the model's axes, from the clip's start to a time in it. */
export function travelAt({ track, toModel }: RootMotion, time: number): Vector3 {
  sampleTrack(track, 0, sample)
  const travel = vec3.negate([0, 0, 0], sample) as Vector3
  sampleTrack(track, time, sample)
  vec3.transformMat3(travel, vec3.add(travel, travel, sample), toModel)
  travel[1] = 0
  return travel
}

/** Takes a clip's travel out of a pose. A loop loses only its mean speed, and so keeps the sway of its hips. */
export function keepInPlace(motion: RootMotion, time: number, isLoop: boolean, pose: Float64Array): void {
  const travel = isLoop ? vec3.scale([0, 0, 0], motion.travel, time / motion.duration) : travelAt(motion, time)
  vec3.transformMat3(travel, travel, motion.toParent)
  for (let axis = 0; axis < 3; axis++) pose[motion.node * NODE_SIZE + TRANSLATION + axis] -= travel[axis]
}
