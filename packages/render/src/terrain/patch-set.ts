import type { Vector2 } from 'skerry/core'
import { destroy, GpuResource, type Gl } from '../gpu/keeper.ts'
import type { SceneView } from '../scene/view.ts'
import type { GroundFrame } from './ground-frame.ts'
import { createPatchDraws, fillPatchDraws, type PatchDraws } from './patch-instances.ts'
import { groundShaders } from './shaders.ts'
import { prepareTile } from './tile-bake.ts'
import { tierOf, TIERS, type Tier, type TierRanges } from './tiers.ts'
import type { Patch } from './tiles/patch.ts'
import type { Tile } from './tiles/tile.ts'

/** Where a view shows a map, or one mirror image of it. In x and z, a place goes to sign * place + shift. */
export interface Placing {
  readonly signs: Readonly<Vector2>
  readonly shifts: Readonly<Vector2>
  /** Whether the map has mirror images round it in this view. */
  readonly isSurrounded: boolean
}

/** The patches that a view has chosen, as draws that are kept until it chooses again. */
export class PatchSet extends GpuResource {
  readonly #gl: Gl
  readonly #draws = new Map<Tier, PatchDraws>()
  #patches: Patch[] = []
  /** By patch. */
  #tiers: (Tier | undefined)[] = []
  #tiles = new Set<Tile>()
  #anchor: Vector2 = [0, 0]
  #isFilled = false

  constructor(gl: Gl) {
    super()
    this.#gl = gl
  }

  /** `anchor` is a sample near the camera. */
  replace(patches: Patch[], anchor: Vector2): void {
    this.#patches = patches
    this.#anchor = anchor
    this.#isFilled = false
    this.#tiles.clear()
    for (const { tile } of patches) this.#tiles.add(tile).add(tile.parent ?? tile)
  }

  submit(
    groundFrame: GroundFrame,
    view: SceneView,
    ranges: TierRanges,
    { signs, shifts, isSurrounded }: Placing,
  ): void {
    const { frame, cache, ground, tiers } = groundFrame
    if (this.#patches.length === 0) return
    for (const tile of this.#tiles) prepareTile(groundFrame, tile)
    this.#sortIntoTiers(groundFrame, view, ranges, Math.min(...signs) > 0)
    const uniforms = {
      u_nearSample: [ground.xOf(this.#anchor[0]) - view.origin[0], ground.zOf(this.#anchor[1]) - view.origin[2]],
      u_texelAngle: frame.quality.texelSize / view.focalLength,
      u_copy: [...signs, ...shifts],
      u_isSurrounded: isSurrounded,
    }
    // Ground that has not streamed in can stand above the camera. Its underside is better than a hole.
    const showsUnderside = !cache.settled && view.kind !== 'reflection' && this.#patches[0].level > 1
    for (const tier of TIERS)
      for (const draw of this.#draws.get(tier) ?? []) {
        if (draw.instances === 0) continue
        draw.shader = tiers[tier]
        draw.uniforms = uniforms
        draw.material = groundFrame.uniforms
        draw.mirrored = signs[0] !== signs[1]
        draw.cull = showsUnderside ? 'none' : 'back'
        frame.submit(view, draw)
      }
  }

  dispose(): void {
    for (const draws of this.#draws.values()) for (const { geometry } of draws) destroy(this.#gl, geometry)
  }

  /** A lamp may move though the view does not, so this is checked in each frame. */
  #sortIntoTiers(groundFrame: GroundFrame, view: SceneView, ranges: TierRanges, isWhole: boolean): void {
    const { frame, ground } = groundFrame
    const patches = this.#patches
    for (let index = 0; index < patches.length; index++) {
      const tier = tierOf(frame, view, ground, ranges, patches[index], isWhole)
      this.#isFilled &&= tier === this.#tiers[index]
      this.#tiers[index] = tier
    }
    if (this.#isFilled) return
    this.#isFilled = true
    for (const tier of TIERS) {
      const own = patches.filter((_, index) => this.#tiers[index] === tier)
      if (own.length > 0 && !this.#draws.has(tier)) this.#draws.set(tier, this.#createDraws(tier))
      const draws = this.#draws.get(tier)
      if (draws) fillPatchDraws(groundFrame, draws, own, this.#anchor)
    }
  }

  #createDraws(tier: Tier): PatchDraws {
    const ordinary = groundShaders().tiers[tier]
    const draws = createPatchDraws(this.#gl, ordinary)
    for (const draw of draws) draw.standIn = ordinary
    return draws
  }
}
