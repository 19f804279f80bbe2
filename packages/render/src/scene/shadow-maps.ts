// Which shadow maps can be kept from earlier frames, and which must be drawn again.
import { sameItems } from '@skerry/systems/internal'
import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { lightAxes, snapped, texelOf, type Cascade, type LightAxes } from './cascades.ts'

/** The square that a cascade's map covers. */
export interface ShadowMap extends Cascade {
  /** Whether still things are drawn apart, and copied into it in each frame. */
  isKept: boolean
  /** Seconds on the world's clock when they were drawn. */
  drawnAt: number
  /** Whether they must be drawn in this frame. */
  isStale: boolean
}

/** Metres across a texel from which a map is kept. In a finer one, swaying would show within a frame or two. */
const KEPT_FROM = 0.04
/** A kept map is wider than its cascade by this share, which is how far the view can move within it. */
const MARGIN = 0.06
/** Metres a second at which a tree's top sways in a fresh wind. A map is drawn again when that makes half a texel. */
const SWAY_SPEED = 0.35
/** Radians that the light may move before the maps follow: a centimetre, 20 m from what casts the shadow. */
const LIGHT_STEP = 5e-4

export class ShadowMaps {
  axes: LightAxes = lightAxes([0, 1, 0])
  maps: ShadowMap[] = []
  #inputs: unknown[] = []

  /** `inputs` are all that the still things depend on, or undefined if there are none. */
  update(cascades: Cascade[], texels: number, toLight: Vector3, time: number, inputs: unknown[] | undefined): void {
    const hasTurned = vec3.distance(toLight, this.axes[2]) > LIGHT_STEP
    if (hasTurned) this.axes = lightAxes(toLight)
    const now = [texels, ...(inputs ?? [])]
    const isSame = !hasTurned && sameItems(now, this.#inputs)
    this.#inputs = now

    this.maps = cascades.map((cascade, index) => {
      const last: ShadowMap | undefined = this.maps[index]
      const isKept = inputs !== undefined && texelOf(cascade, texels) > KEPT_FROM
      const radius = cascade.radius * (isKept ? 1 + MARGIN : 1)
      const hasSwayed = last && Math.abs(time - last.drawnAt) * SWAY_SPEED > texelOf(last, texels) / 2
      if (isKept && isSame && last?.isKept && last.radius === radius && !hasSwayed && this.#covers(last, cascade))
        return { ...last, isStale: false }
      return { ...snapped({ ...cascade, radius }, this.axes, texels, last), isKept, drawnAt: time, isStale: isKept }
    })
  }

  #covers(map: Cascade, { centre, radius }: Cascade): boolean {
    const moved = vec3.subtract([0, 0, 0], centre, map.centre)
    return this.axes.every((axis) => Math.abs(vec3.dot(moved, axis)) <= map.radius - radius)
  }
}
