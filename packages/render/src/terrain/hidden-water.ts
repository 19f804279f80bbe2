import { vec3 } from 'gl-matrix'
import { wrap, type Vector3 } from 'skerry/core'
import { MOVE_MARGIN, type KeptView } from '../scene/kept-view.ts'
import type { SceneView } from '../scene/view.ts'
import { BINS, directionOfBin, type Horizon } from './tiles/horizon.ts'
import type { Witness } from './tiles/select-patches.ts'

const SECTORS = 32
/** The view is taken to be this many times as wide, since what is found serves while it turns a little. */
const WIDER = 1.06
const DIRECTIONS = /* @__PURE__ */ Array.from({ length: BINS }, (_, bin) => directionOfBin(bin))

/** Works out, while the screen's patches are chosen, how far off in each direction the nearest water that shows is. */
export class HiddenWater implements Witness {
  /** As `FrameData.waterHiddenTo`. */
  readonly sectors = new Float32Array(SECTORS).fill(Infinity)
  readonly #kept: KeptView
  /** The heights of the waves' crests and troughs, from the eye. Both are below it. */
  readonly #crests: number
  readonly #troughs: number
  /** By bin of the horizon: the slopes between which the view looks down, and 1 if there are any. */
  readonly #steepest = new Float32Array(BINS)
  readonly #flattest = new Float32Array(BINS)
  readonly #isInView = new Uint8Array(BINS)

  constructor(kept: KeptView, level: number, reach: number) {
    this.#kept = kept
    this.#crests = level + reach - kept.view.eye[1]
    this.#troughs = this.#crests - 2 * reach
    const sides = sidesOf(kept.view)
    for (let bin = 0; bin < BINS; bin++) this.#measure(bin, sides)
  }

  /** Water shows over low ground that no hill hides. */
  meet(horizon: Horizon, x0: number, z0: number, x1: number, z1: number, low: number): void {
    if (low > this.#crests || !this.#kept.sees(x0, this.#troughs, z0, x1, this.#crests, z1)) return
    if (horizon.hides(x0, z0, x1, z1, this.#crests + MOVE_MARGIN, this.#isInView)) return
    const distance = Math.hypot(Math.max(x0, 0, -x1), Math.max(z0, 0, -z1))
    const middle = Math.atan2(z0 + z1, x0 + x1)
    const halfDiagonal = Math.hypot(x1 - x0, z1 - z0) / 2
    const away = Math.hypot(x0 + x1, z0 + z1) / 2
    const spread = away > halfDiagonal ? Math.asin(halfDiagonal / away) : Math.PI
    this.#showAt(middle - spread, middle + spread, distance)
  }

  /** It also shows past all ground, wherever the view looks over that and still down. */
  finish(horizon: Horizon): void {
    for (let bin = 0; bin < BINS; bin++) {
      const steepest = Math.max(horizon.slopeAt(bin), this.#steepest[bin])
      if (steepest >= this.#flattest[bin]) continue
      const [x, z] = DIRECTIONS[bin]
      const bearing = Math.atan2(z, x)
      const half = (2 * Math.PI) / BINS
      this.#showAt(bearing - half, bearing + half, Math.min(0, this.#crests + MOVE_MARGIN) / steepest)
    }
  }

  #measure(bin: number, sides: Vector3[]): void {
    const direction = DIRECTIONS[bin]
    let steepest = -Infinity
    let flattest = 0
    for (const side of sides) {
      const edge = -(side[0] * direction[0] + side[2] * direction[1]) / Math.abs(side[1])
      if (side[1] >= 0) steepest = Math.max(steepest, edge)
      else flattest = Math.min(flattest, -edge)
    }
    this.#steepest[bin] = steepest
    this.#flattest[bin] = flattest
    this.#isInView[bin] = Number(steepest < flattest)
  }

  /** Bearings are radians from +x toward +z. */
  #showAt(from: number, to: number, distance: number): void {
    const perRadian = SECTORS / (2 * Math.PI)
    const nearest = Math.max(0, distance - MOVE_MARGIN)
    for (let turn = Math.floor(from * perRadian); turn < to * perRadian; turn++) {
      const sector = wrap(turn, SECTORS)
      this.sectors[sector] = Math.min(this.sectors[sector], nearest)
    }
  }
}

/** A direction is in view if its dot product with each of these is not negative. */
function sidesOf({ axes: [right, up, ahead] }: SceneView): Vector3[] {
  const sideOf = (axis: Readonly<Vector3>, sign: number): Vector3 =>
    vec3.scaleAndAdd([0, 0, 0], ahead, axis, sign / (WIDER * vec3.squaredLength(axis))) as Vector3
  return [sideOf(right, 1), sideOf(right, -1), sideOf(up, 1), sideOf(up, -1)]
}
