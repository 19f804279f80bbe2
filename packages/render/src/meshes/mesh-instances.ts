import { vec3 } from 'gl-matrix'
import { drawnTransform, Interpolated, quaternionOf, Time, Transform } from 'skerry/core'
import type { Entity, Pose, Vector3 } from 'skerry/core'
import { activeClips, Animator, Mesh, offsetsOf, poseRadius, shownModel } from 'skerry/systems'
import type { ActiveClip, MeshEffect, Model, Offsets } from 'skerry/systems'
import { Inputs } from '../gpu/inputs.ts'
import { Floats } from '../gpu/table.ts'
import type { Frame } from '../scene/frame.ts'
import { Groups, type Group } from './groups.ts'

/** Where each thing lies in an instance's floats. Its twin is in entity-instance.glsl. `ALOFT` is metres above the ground. */
export const POSITION = 0
const ALOFT = 3
export const ROTATION = 4
export const SCALE = 8
const COLOUR = 12
const VALUES = 16
export const INSTANCE_FLOATS = 20

/** Metres that the camera may be from the anchor. Within that, a float places a thing to a twentieth of a millimetre. */
const ANCHOR_RANGE = 500
/** How many times its own radius a vertex effect may spread a model, and still be drawn at the picture's edge. */
const EFFECT_REACH = 2
const NO_CLIPS: ActiveClip[] = []

/** An entity as it is shown. It has the instance at the same index. */
export class Shown {
  group!: Group
  clips = NO_CLIPS
  offsets: Offsets | undefined
  castsShadow = true
  /** Metres: its model's radius at rest, and one that holds its pose. */
  size = NaN
  reach = NaN
  /** The texel at which its pose starts in this frame's table, or -1 until a view needs that. */
  pose = -1
  /** Its Mesh's, and the same for them. */
  tints: typeof Mesh.defaults.tints
  tintsAt = -1
  /** What its instance and its group were worked out from. */
  readonly from = new Float64Array(6).fill(NaN)
  effect: MeshEffect | undefined
}

/** Every visible Mesh, with its instance's floats. Those of a thing that stands still are kept. */
export class MeshInstances {
  readonly shown: Shown[] = []
  readonly floats = new Floats()
  readonly groups = new Groups()
  /** The place in the world from which theirs are counted. */
  anchor: Vector3 = [Infinity, 0, 0]
  /** Rises when `floats` change. */
  version = 0
  readonly #surroundings = new Inputs()
  readonly #atRest: Pose = { ...Transform.defaults }

  update(frame: Frame): void {
    const { world, screen } = frame
    const { visible } = world.store(Mesh)
    if (vec3.distance(this.anchor, screen.origin) > ANCHOR_RANGE) this.anchor = [...screen.origin]
    if (this.#surroundings.changed(this.anchor, frame.ground?.version, frame.water?.level))
      for (const { from } of this.shown) from.fill(NaN)
    let count = 0
    this.floats.length = 0
    for (const entity of world.query(Mesh, Transform)) {
      const model = shownModel(world, entity)
      if (!model || !visible[entity]) continue
      if (!model.parts)
        throw new Error(`The Mesh of entity ${entity} has no Model. Make one with boxModel(), say, or await readModel.`)
      this.shown[count] ??= new Shown()
      this.#show(frame, this.shown[count++], entity, model)
    }
    this.shown.length = count
    this.groups.dropUnused()
  }

  #show(frame: Frame, shown: Shown, entity: Entity, model: Model): void {
    const { world } = frame
    const { colour, stretch, castsShadow, effect, effectValues, tints } = world.store(Mesh)
    const at = this.floats.extend(INSTANCE_FLOATS)
    const pose = this.#poseOf(frame, entity)
    if (hasMoved(shown.from, pose)) this.#place(frame, at, pose)
    this.#write(at + SCALE, stretch[entity], pose.scale)
    this.#write(at + COLOUR, colour[entity], 1)
    this.#write(at + VALUES, effectValues[entity], 1)

    const { values } = this.floats
    const largest = Math.max(
      Math.abs(values[at + SCALE]),
      Math.abs(values[at + SCALE + 1]),
      Math.abs(values[at + SCALE + 2]),
    )
    const isMirrored = values[at + SCALE] * values[at + SCALE + 1] * values[at + SCALE + 2] < 0
    const clips = world.has(entity, Animator) ? activeClips(world, entity, world.resource(Time).alpha) : NO_CLIPS
    const offsets = offsetsOf(world, entity)
    const isPosed = clips.length > 0 || offsets !== undefined
    const { group } = shown
    const isSame = group?.model === model && group.isPosed === isPosed && group.isMirrored === isMirrored
    if (!isSame || shown.effect !== effect[entity])
      shown.group = this.groups.find(model, isPosed, isMirrored, effect[entity])
    shown.group.isUsed = true
    shown.effect = effect[entity]
    shown.clips = clips
    shown.offsets = offsets
    shown.pose = -1
    shown.tints = tints[entity]
    shown.tintsAt = -1
    shown.castsShadow = castsShadow[entity]
    shown.size = largest * shown.group.radius
    shown.reach =
      (isPosed ? largest * poseRadius(model, clips, offsets) : shown.size) * (shown.effect?.vertex ? EFFECT_REACH : 1)
  }

  /** It may be written over by the next call. */
  #poseOf({ world }: Frame, entity: Entity): Pose {
    if (world.has(entity, Interpolated)) return drawnTransform(world, entity)
    const { position, yaw, pitch, roll, scale } = world.store(Transform)
    const pose = this.#atRest
    pose.position = position[entity]
    pose.yaw = yaw[entity]
    pose.pitch = pitch[entity]
    pose.roll = roll[entity]
    pose.scale = scale[entity]
    return pose
  }

  #place({ ground, water }: Frame, at: number, pose: Pose): void {
    const { values } = this.floats
    const { position } = pose
    const rotation = quaternionOf(pose)
    for (let axis = 0; axis < 3; axis++) values[at + POSITION + axis] = position[axis] - this.anchor[axis]
    for (let slot = 0; slot < 4; slot++) values[at + ROTATION + slot] = rotation[slot]
    const below = Math.max(ground?.heightAt(position[0], position[2]) ?? LOWEST, water?.level ?? LOWEST)
    values[at + ALOFT] = position[1] - below
    this.version++
  }

  #write(at: number, numbers: readonly number[], factor: number): void {
    const { values } = this.floats
    for (let index = 0; index < numbers.length; index++) {
      const value = Math.fround(numbers[index] * factor)
      if (values[at + index] !== value) this.version++
      values[at + index] = value
    }
  }
}

/** Metres. It stands in for ground and water where there are none. */
const LOWEST = -1e6

/** Compares a pose with the one that `last` holds, and has it hold this one. */
function hasMoved(last: Float64Array, { position, yaw, pitch, roll }: Pose): boolean {
  const isInPlace = last[0] === position[0] && last[1] === position[1] && last[2] === position[2]
  if (isInPlace && last[3] === yaw && last[4] === pitch && last[5] === roll) return false
  last[0] = position[0]
  last[1] = position[1]
  last[2] = position[2]
  last[3] = yaw
  last[4] = pitch
  last[5] = roll
  return true
}
