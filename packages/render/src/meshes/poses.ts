import { poseBones, type ActiveClip, type Model } from 'skerry/systems'
import type { Keep } from '../gpu/keeper.ts'
import { Floats, uploadTable } from '../gpu/table.ts'

/** Poses a second that a clip is rounded to where a model is small, so that a crowd shares them. */
const SHARED_RATE = 120
const FLOATS_PER_BONE = 12

/** The poses of one frame. Each is worked out when a view first needs it. */
export class Poses {
  readonly #floats = new Floats()
  /** For each model, clip and step of time: the pose's texel. */
  readonly #shared = new Map<Model, number[][]>()
  #uploaded?: { length: number; texture: WebGLTexture }

  clear(): void {
    this.#floats.length = 0
    this.#shared.clear()
    this.#uploaded = undefined
  }

  /** Gives the texel at which the pose starts. */
  add(model: Model, clips: ActiveClip[], mayShare: boolean): number {
    if (!mayShare || clips.length > 1) return this.#write(model, clips)
    const [{ index, time }] = clips
    const step = Math.round(time * SHARED_RATE)
    if (!this.#shared.has(model)) this.#shared.set(model, [])
    const steps = (this.#shared.get(model)![index] ??= [])
    return (steps[step] ??= this.#write(model, [{ index, time: step / SHARED_RATE, weight: 1 }]))
  }

  /** All so far. A view that has added none uses the last one's. */
  texture(keep: Keep, view: string): WebGLTexture {
    const { length } = this.#floats
    if (this.#uploaded?.length !== length)
      this.#uploaded = { length, texture: uploadTable(keep, `poses ${view}`, this.#floats) }
    return this.#uploaded.texture
  }

  #write(model: Model, clips: ActiveClip[]): number {
    const { bones, morphNodes } = model.rig!
    const start = this.#floats.extend(FLOATS_PER_BONE * bones.length + 4 * Math.ceil(morphNodes.length / 4))
    poseBones(model, clips, this.#floats.values, start)
    return start / 4
  }
}
