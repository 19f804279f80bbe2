import { mat4, vec3 } from 'gl-matrix'
import { toWorldAxes, type Vector3 } from 'skerry/core'
import { flatView, type Lens, type View } from './view.ts'

/** A square of the world as the sun sees it, which one shadow map covers. */
export interface Cascade {
  /** In the world. */
  centre: Vector3
  /** Metres from the centre to each side. */
  radius: number
}

/** Across the light, up, and toward it. */
export type LightAxes = [Vector3, Vector3, Vector3]

/** A map holds depths to this many radii before and behind its centre. Its twin is in shadows.glsl. */
const DEPTH_REACH = 2
/** Metres toward the sun, past a map's own depth, from which things still shade it. */
const CASTER_REACH = 400

export function lightAxes(toLight: Readonly<Vector3>): LightAxes {
  const across = vec3.cross([0, 0, 0], Math.abs(toLight[1]) > 0.9999 ? [0, 0, 1] : [0, 1, 0], toLight)
  vec3.normalize(across, across)
  return [across, vec3.cross([0, 0, 0], toLight, across), [...toLight]] as LightAxes
}

/** Fits a cascade round the view up to each of `ends`, in metres. Its size does not depend on where the camera looks. */
export function fitCascades(lens: Lens, ends: number[]): Cascade[] {
  const ahead = toWorldAxes(lens.pose, [0, 0, -1])
  // Distance is measured from the eye, so the view is a cone with a round end. This is the cosine of its half angle.
  const cosine = 1 / Math.hypot(1, ...lens.spread)
  return ends.map((end) => {
    const along = end * Math.min(cosine, 0.5 / cosine)
    const radius = Math.sqrt(end * end + along * along - 2 * end * along * cosine)
    return { centre: vec3.scaleAndAdd([0, 0, 0], lens.pose.position, ahead, along) as Vector3, radius }
  })
}

/** Metres across one texel of a cascade's map. */
export function texelOf({ radius }: Cascade, texels: number): number {
  return (2 * radius) / texels
}

/**
 * A cascade moved to whole texels, so that edges hold still (Valient, "Stable Rendering of Cascaded Shadow Maps", 2008).
 * They are counted from its last place, since a count from the world's origin would leap when the sun moves.
 */
export function snapped(cascade: Cascade, axes: LightAxes, texels: number, last = cascade): Cascade {
  const centre: Vector3 = [...cascade.centre]
  const moved = vec3.subtract([0, 0, 0], centre, last.centre)
  const texel = texelOf(cascade, texels)
  for (const axis of axes.slice(0, 2)) {
    const metres = vec3.dot(moved, axis)
    vec3.scaleAndAdd(centre, centre, axis, Math.round(metres / texel) * texel - metres)
  }
  return { centre, radius: cascade.radius }
}

/** A cascade's centre along the light's axes, from the camera, and one over its radius. */
export function placeOf({ centre, radius }: Cascade, axes: LightAxes, origin: Readonly<Vector3>): number[] {
  const offset = vec3.subtract([0, 0, 0], centre, origin)
  return [...axes.map((axis) => vec3.dot(offset, axis)), 1 / radius]
}

/** Metres from the eye beyond which nothing shades a shadow view. Its centre is less than a radius from the eye. */
export function casterRange({ shadowTexel = Infinity, width }: View): number {
  const radius = (shadowTexel * width) / 2
  return radius + Math.hypot(radius, radius, DEPTH_REACH * radius + CASTER_REACH)
}

/** The view for drawing a cascade. In all but its projection it is the screen's, so things choose the same detail. */
export function shadowView(main: View, cascade: Cascade, index: number, axes: LightAxes, texels: number): View {
  const { radius } = cascade
  const place = placeOf(cascade, axes, main.origin)
  const rows = [1 / radius, 1 / radius, -1 / (DEPTH_REACH * radius)].flatMap((scale, row) =>
    [...axes[row], -place[row]].map((value) => value * scale),
  )
  const viewProjection = mat4.transpose(mat4.create(), [...rows, 0, 0, 0, 1])
  const reach = [radius, radius, DEPTH_REACH * radius]
  return {
    ...flatView(main, `shadow ${index}`, texels, texels, viewProjection),
    shadowTexel: texelOf(cascade, texels),
    projection: mat4.multiply(mat4.create(), viewProjection, mat4.fromQuat(mat4.create(), main.rotation)),
    sees(x0, y0, z0, x1, y1, z1) {
      for (let row = 0; row < 3; row++) {
        const axis = axes[row]
        const middle = 0.5 * (axis[0] * (x0 + x1) + axis[1] * (y0 + y1) + axis[2] * (z0 + z1)) - place[row]
        const half =
          0.5 * (Math.abs(axis[0]) * (x1 - x0) + Math.abs(axis[1]) * (y1 - y0) + Math.abs(axis[2]) * (z1 - z0))
        if (middle + half < -reach[row] || middle - half > reach[row] + (row === 2 ? CASTER_REACH : 0)) return false
      }
      return true
    },
  }
}
