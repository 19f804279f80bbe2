import { radiusOf, type MeshEffect, type Model } from 'skerry/systems'
import type { Shader } from '../gpu/link.ts'
import { Floats } from '../gpu/table.ts'
import { DETAIL_LEVELS } from './detail.ts'
import { shadersFor } from './shaders.ts'

/** Entities that can be drawn together. */
export interface Group {
  readonly model: Model
  readonly radius: number
  readonly isPosed: boolean
  /** Whether their scale turns them inside out. */
  readonly isMirrored: boolean
  readonly shaders: Shader[]
  /** For each level of detail that the model has, a texel for each that the view in hand shows: see entity-instance.glsl. */
  readonly levels: Floats[]
  isUsed: boolean
}

export class Groups {
  all: Group[] = []
  readonly #byModel = new WeakMap<Model, Group[]>()

  find(model: Model, isPosed: boolean, isMirrored: boolean, effect: MeshEffect | undefined): Group {
    const shaders = shadersFor(effect)
    const own = this.#byModel.get(model) ?? []
    const found = own.find(
      (group) => group.isPosed === isPosed && group.isMirrored === isMirrored && group.shaders === shaders,
    )
    if (found) return found
    const length = model.parts.some(({ simpler }) => simpler) ? DETAIL_LEVELS : 1
    const levels = Array.from({ length }, () => new Floats())
    const group = { model, radius: radiusOf(model), isPosed, isMirrored, shaders, levels, isUsed: true }
    this.#byModel.set(model, [...own, group])
    this.all.push(group)
    return group
  }

  /** Call it once a frame, when each group that an entity has is marked as used. */
  dropUnused(): void {
    if (!this.all.every(({ isUsed }) => isUsed)) {
      for (const { model } of this.all)
        this.#byModel.set(
          model,
          this.#byModel.get(model)!.filter(({ isUsed }) => isUsed),
        )
      this.all = this.all.filter(({ isUsed }) => isUsed)
    }
    for (const group of this.all) group.isUsed = false
  }
}
