import { vec3 } from 'gl-matrix'
import type { Vector2 } from 'skerry/core'
import { Inputs } from '../gpu/inputs.ts'
import { GpuResource, type Gl } from '../gpu/keeper.ts'
import { KeptView } from '../scene/kept-view.ts'
import { viewDistanceOf } from '../scene/view-distance.ts'
import type { SceneView } from '../scene/view.ts'
import type { GroundFrame } from './ground-frame.ts'
import { HiddenWater } from './hidden-water.ts'
import { PatchSet } from './patch-set.ts'
import { copiesOf, ITSELF, seenAs, type Copy } from './surround.ts'
import { BLURRED, tierRanges, type TierRanges } from './tiers.ts'
import { selectPatches, type Viewpoint } from './tiles/select-patches.ts'
import type { Tile } from './tiles/tile.ts'

/** Metres of depth past which water that is blended over its floor hides it. See plain-sea.frag.glsl. */
const BLENDED_DEPTH = 16
/** Steps in a metre by which the waves' reach is rounded up, so that a changing wind does not have patches chosen again. */
const REACH_STEPS = 2

/** The ground as one view shows it. Its patches are chosen again only when the view or the ground has changed. */
export class GroundView extends GpuResource {
  /** As `FrameData.waterHiddenTo`. */
  waterHiddenTo: Float32Array | undefined
  readonly #gl: Gl
  readonly #kept = new KeptView()
  readonly #inputs = new Inputs()
  /** By copy. */
  readonly #sets: PatchSet[] = []
  /** Those that the choice looked at. */
  #tiles: Tile[] = []
  #ranges: TierRanges = { near: 0, middle: 0 }
  #wasSettled = false

  constructor(gl: Gl) {
    super()
    this.#gl = gl
  }

  submit(groundFrame: GroundFrame, view: SceneView): void {
    const { frame, cache, ground, material, atlas } = groundFrame
    const { water, quality } = frame
    const isSurrounded = material.surround && ground.finite && view.kind === 'screen'
    const copies = isSurrounded ? copiesOf(ground, view.origin) : [ITSELF]
    const reach = Math.ceil((water?.reach ?? 0) * REACH_STEPS) / REACH_STEPS
    const floor = floorOf(groundFrame, view)
    const hasChanged = this.#inputs.changed(atlas, cache.version, material, quality, floor, water?.level, reach)
    if (hasChanged || !this.#wasSettled || !this.#kept.serves(view))
      this.#choose(groundFrame, view, copies, floor, reach)
    else cache.keep(this.#tiles)
    for (const [index, copy] of copies.entries())
      this.#sets[index].submit(groundFrame, view, this.#ranges, { ...copy, isSurrounded })
  }

  dispose(): void {
    for (const set of this.#sets) set.dispose()
  }

  #choose(groundFrame: GroundFrame, view: SceneView, copies: Copy[], floor: number, reach: number): void {
    const { frame, cache, ground, material } = groundFrame
    const [x, y, z] = view.eye
    const { water } = frame
    this.#kept.view = view
    this.#ranges = tierRanges(frame, view, ground, material)
    const viewpoint = viewpointOf(groundFrame, this.#kept, floor)
    const canHideWater = water && view.kind === 'screen' && viewpoint.occludes && y > water.level + reach
    const hidden =
      canHideWater && ground.heightAt(x, z) !== undefined ? new HiddenWater(this.#kept, water.level, reach) : undefined
    const anchor: Vector2 = [Math.round(ground.columnAt(x)), Math.round(ground.rowAt(z))]
    for (const [index, copy] of copies.entries()) {
      const patches = selectPatches(
        cache,
        copy === ITSELF ? { ...viewpoint, witness: hidden } : seenAs(copy, viewpoint),
      )
      this.#sets[index] ??= new PatchSet(this.#gl)
      this.#sets[index].replace(patches, anchor)
    }
    this.#tiles = cache.inUse
    this.#wasSettled = cache.settled
    this.waterHiddenTo = cache.settled ? hidden?.sectors : undefined
  }
}

export function createGroundView(gl: Gl, _view: string): GroundView {
  return new GroundView(gl)
}

/** The height below which a view sees no ground. */
function floorOf({ frame: { water, quality }, material }: GroundFrame, view: SceneView): number {
  const isAbove = water && (view.kind === 'screen' ? water.lens.side === 'above' : view.eye[1] > water.level)
  if (!isAbove) return material.hideBelow
  const seenTo = quality.refraction ? water.clearDepth : BLENDED_DEPTH
  return Math.max(material.hideBelow, Math.floor(water.level - seenTo))
}

function viewpointOf({ frame, ground, material }: GroundFrame, kept: KeptView, floor: number): Viewpoint {
  const { world, quality, water } = frame
  const { kind, eye, origin, focalLength } = kept.view
  const [east, up, south] = vec3.subtract([0, 0, 0], eye, origin)
  const lowest = floor - eye[1]
  const isMirror = kind === 'reflection'
  const isOverGround = eye[1] > (ground.heightAt(eye[0], eye[2]) ?? ground.bounds.range[0])
  return {
    eye,
    focalLength,
    heightError: quality.heightError * (isMirror ? BLURRED : 1),
    blurred: water && eye[1] > water.level ? { below: water.level - water.reach, times: BLURRED } : undefined,
    texelSize: quality.texelSize,
    range: ground.finite ? Infinity : viewDistanceOf(world),
    occludes: !isMirror && material.hideBelow === -Infinity && isOverGround,
    sees: (x0, y0, z0, x1, y1, z1) =>
      y1 >= lowest && kept.sees(x0 + east, Math.max(y0, lowest) + up, z0 + south, x1 + east, y1 + up, z1 + south),
  }
}
