import { materialsOf, poseBones, type ActiveClip, type Model } from 'skerry/systems'
import { Floats } from '../gpu/table.ts'
import type { Shown } from './mesh-instances.ts'

/** Poses a second that a clip is rounded to where a model is small, so that a crowd shares them. */
const SHARED_RATE = 120
const FLOATS_PER_BONE = 12
const WHITE = [1, 1, 1]
/** Those in which a clip may be played. */
const WAYS = [undefined, 'loop', 'once']
/** Floats of shared poses that are kept from frame to frame. When there are more, all are dropped. */
const MOST_KEPT = 4_000_000

interface SharedPose {
  floats: Float32Array
  /** Where it lies in the table of this frame. */
  texel: number
  frame: number
}

/** The poses of one frame. Each is worked out when a view first needs it. */
export class Poses {
  readonly floats = new Floats()
  /** For each model, clip and step of time. */
  #shared = new WeakMap<Model, SharedPose[][]>()
  #kept = 0
  #frame = 0

  clear(): void {
    this.floats.length = 0
    this.#frame++
    if (this.#kept <= MOST_KEPT) return
    this.#shared = new WeakMap()
    this.#kept = 0
  }

  /** Gives the texel at which the pose starts. */
  add({ group: { model }, clips, offsets }: Shown, mayShare: boolean): number {
    if (!mayShare || clips.length > 1 || offsets) {
      const start = this.floats.extend(sizeOfPose(model))
      poseBones(model, clips, this.floats.values, start, offsets)
      return start / 4
    }
    const pose = this.#sharedPose(model, clips[0])
    if (pose.frame !== this.#frame) {
      pose.frame = this.#frame
      pose.texel = this.floats.extend(pose.floats.length) / 4
      this.floats.values.set(pose.floats, 4 * pose.texel)
    }
    return pose.texel
  }

  /** Gives the texel of the colour for the model's first named material. The others follow it. */
  addTints(model: Model, tints: NonNullable<Shown['tints']>): number {
    const names = materialsOf(model)
    warnOfUnknownTints(model, tints)
    const start = this.floats.extend(4 * names.length)
    for (const [index, name] of names.entries())
      this.floats.values.set(Object.hasOwn(tints, name) ? tints[name] : WHITE, start + 4 * index)
    return start / 4
  }

  #sharedPose(model: Model, { index, time, inPlace }: ActiveClip): SharedPose {
    if (!this.#shared.has(model)) this.#shared.set(model, [])
    const steps = (this.#shared.get(model)![WAYS.length * index + WAYS.indexOf(inPlace)] ??= [])
    const step = Math.round(time * SHARED_RATE)
    if (!steps[step]) {
      const floats = poseBones(
        model,
        [{ index, time: step / SHARED_RATE, weight: 1, inPlace }],
        new Float32Array(sizeOfPose(model)),
      )
      steps[step] = { floats, texel: 0, frame: -1 }
      this.#kept += floats.length
    }
    return steps[step]
  }
}

/** In floats, to a whole number of texels. */
function sizeOfPose({ rig }: Model): number {
  return FLOATS_PER_BONE * rig!.bones.length + 4 * Math.ceil(rig!.morphNodes.length / 4)
}

const unknownTints = new WeakMap<Model, Set<string>>()

/** Once for each name on each model. */
function warnOfUnknownTints(model: Model, tints: object): void {
  const names = materialsOf(model)
  for (const name in tints) {
    if (names.includes(name) || unknownTints.get(model)?.has(name)) continue
    unknownTints.set(model, new Set(unknownTints.get(model)).add(name))
    console.warn(`Mesh.tints: this model has no material "${name}". It has: ${names.join(', ') || 'none with a name'}.`)
  }
}
