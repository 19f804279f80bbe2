// Which shadow maps can be kept from earlier frames, and which must be drawn again.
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
  #stillVersion: number | undefined

  /** `stillVersion` changes with all that the still things depend on, and is undefined if there are none. */
  update(cascades: Cascade[], texels: number, toLight: Readonly<Vector3>, time: number, stillVersion?: number): void {
    const hasTurned = vec3.distance(toLight, this.axes[2]) > LIGHT_STEP
    if (hasTurned) this.axes = lightAxes(toLight)
    const isSame = !hasTurned && stillVersion === this.#stillVersion
    this.#stillVersion = stillVersion
    const swayed = this.#mostSwayed(texels, time)

    this.maps = cascades.map((cascade, index) => {
      const last: ShadowMap | undefined = this.maps[index]
      const isKept = stillVersion !== undefined && texelOf(cascade, texels) > KEPT_FROM
      const radius = cascade.radius * (isKept ? 1 + MARGIN : 1)
      if (isKept && isSame && last?.isKept && last.radius === radius && last !== swayed && this.#covers(last, cascade))
        return { ...last, isStale: false }
      return { ...snapped({ ...cascade, radius }, this.axes, texels, last), isKept, drawnAt: time, isStale: isKept }
    })
  }

  /** Maps that swaying has outdated are drawn again in turn, one in a frame. This is the one that is furthest behind. */
  #mostSwayed(texels: number, time: number): ShadowMap | undefined {
    let worst: ShadowMap | undefined
    let mostTexels = 0.5
    for (const map of this.maps) {
      const swayedTexels = (Math.abs(time - map.drawnAt) * SWAY_SPEED) / texelOf(map, texels)
      if (!map.isKept || swayedTexels <= mostTexels) continue
      worst = map
      mostTexels = swayedTexels
    }
    return worst
  }

  #covers(map: Cascade, { centre, radius }: Cascade): boolean {
    const moved = vec3.subtract([0, 0, 0], centre, map.centre)
    return this.axes.every((axis) => Math.abs(vec3.dot(moved, axis)) <= map.radius - radius)
  }
}
