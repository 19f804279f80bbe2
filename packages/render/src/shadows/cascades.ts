import { vec3, type vec4 } from 'gl-matrix'
import { toWorldAxes, type Vector3 } from 'skerry/core'
import type { Shadows } from '../scene/environment.ts'
import { boundedBy, matrixOfRows, type Lens, type SceneView, type ShadowOfView } from '../scene/view.ts'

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
export function fitCascades(lens: Lens, ends: readonly number[]): Cascade[] {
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
function placeOf({ centre, radius }: Cascade, axes: LightAxes, origin: Readonly<Vector3>): number[] {
  const offset = vec3.subtract([0, 0, 0], centre, origin)
  return [vec3.dot(offset, axes[0]), vec3.dot(offset, axes[1]), vec3.dot(offset, axes[2]), 1 / radius]
}

/** A shader always has this many to choose from. */
const MOST_CASCADES = 4

/** The cascades and their maps as shadows.glsl reads them. The last fills the places of any that are missing. */
export function describeCascades(
  cascades: Cascade[],
  maps: Cascade[],
  axes: LightAxes,
  origin: Readonly<Vector3>,
): Pick<Shadows, 'axes' | 'cascades' | 'maps'> {
  const placesOf = (list: Cascade[]): number[][] =>
    Array.from({ length: MOST_CASCADES }, (_, index) => placeOf(list[index] ?? list.at(-1), axes, origin))
  const [first, second, third, fourth] = placesOf(cascades)
  return {
    axes: [...axes[0], 0, ...axes[1], 0, ...axes[2], 0, 0, 0, 0, 1],
    cascades: matrixOfRows(first, second, third, fourth),
    maps: placesOf(maps).flat(),
  }
}

/** The view for drawing a cascade. In all but its projection it is the screen's, so things choose the same detail. */
export function shadowView(
  screen: SceneView,
  cascade: Cascade,
  index: number,
  axes: LightAxes,
  texels: number,
  casters: ShadowOfView['casters'],
): SceneView {
  const { centre, radius } = cascade
  const place = placeOf(cascade, axes, screen.origin)
  const depth = DEPTH_REACH * radius
  const rowOf = (row: number, reach: number): vec4 => [
    axes[row][0] / reach,
    axes[row][1] / reach,
    axes[row][2] / reach,
    -place[row] / reach,
  ]
  // Its centre is less than a radius from the eye.
  const casterRange = radius + Math.hypot(radius, radius, depth + CASTER_REACH)
  return {
    ...screen,
    kind: 'shadow',
    name: casters === 'still' ? `still shadow ${index}` : `shadow ${index}`,
    width: texels,
    height: texels,
    viewProjection: matrixOfRows(rowOf(0, radius), rowOf(1, radius), rowOf(2, -depth), [0, 0, 0, 1]),
    axes,
    shadow: { texel: texelOf(cascade, texels), centre, casterRange, casters },
    ...boundedBy([
      ...slab(axes[0], place[0] - radius, place[0] + radius),
      ...slab(axes[1], place[1] - radius, place[1] + radius),
      ...slab(axes[2], place[2] - depth, place[2] + depth + CASTER_REACH),
    ]),
  }
}

/** The two planes between which a point lies from `low` to `high` along an axis. */
function slab([x, y, z]: Vector3, low: number, high: number): number[] {
  return [x, y, z, -low, -x, -y, -z, high]
}
