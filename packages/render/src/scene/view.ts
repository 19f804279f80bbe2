import { mat4, vec3, vec4 } from 'gl-matrix'
import { quaternionOf, toWorldAxes, type Pose, type Quaternion, type Vector3 } from 'skerry/core'

/** Metres after which x and z repeat in `u_camera`. */
export const PATTERN_PERIOD = 8192

const VIEW_KINDS = ['main', 'reflection', 'refraction'] as const

/** One picture of the scene: the screen's, the sea's mirror image, or what lies under the water. */
export interface View {
  readonly kind: (typeof VIEW_KINDS)[number]
  /** The camera's place in the world. Subtract it from positions, in JavaScript, before they go to the GPU. */
  readonly origin: Readonly<Vector3>
  /** Where the view is seen from, in the world: the camera, or its mirror image. */
  readonly eye: Readonly<Vector3>
  readonly width: number
  readonly height: number
  /** Pixels across one metre at a distance of one metre. */
  readonly focalLength: number
  /** For positions relative to `origin`. */
  readonly viewProjection: mat4
  /** The two factors of that: the camera's rotation, and what takes a point from its axes to the picture. */
  readonly rotation: Readonly<Quaternion>
  readonly projection: mat4
  /** The sun or the moon: the unit vector toward it, and its light and the sky's on a white surface that faces them. */
  readonly light: Readonly<Record<'direction' | 'direct' | 'ambient', Readonly<Vector3>>>
  /** Camera, light and haze, for `twgl.setUniforms` on a scene program. */
  readonly uniforms: Readonly<Record<string, unknown>>
  /** Whether any of a box can be seen. It is given by its least and greatest corners, relative to `origin`. */
  sees(x0: number, y0: number, z0: number, x1: number, y1: number, z1: number): boolean
  /** Differs for each view of a frame, so a system can `keep` a buffer for each. */
  readonly name: string
  /** Set when this draws a shadow map for the main view: the metres across one of its texels. */
  readonly shadowTexel?: number
}

/** A camera's pose and optics for one frame. */
export interface Lens {
  pose: Pose
  /** The tangents of half the width and half the height. */
  spread: [number, number]
  near: number
}

/** How the sea's surface, taken as a plane, crosses the lens. */
export interface LensWater {
  /** A line of sight starts under water if its dot product with this is negative. */
  line: Vector3
  /** The surface's height from the eye, and its slope in x and z. */
  plane: Vector3
  side: 'above' | 'across' | 'under'
}

/** The half of space that a view keeps: above `level` for a side of 1, and below it for -1. */
export interface Clip {
  level: number
  side: 1 | -1
  /** Metres more that are kept for each metre of distance, so that a small picture has no gap at the waterline. */
  slack: number
}

/** Metres that the eye must lie outside the kept half, or depth loses its precision. */
const MIN_CLIP_GAP = 0.15
/** Of the range of depth, which is 2, what a clipped view may use. */
const DEPTH_USED = 1.8
/** The far plane is at infinity, less a little so that rounding cannot clip the horizon. */
const ALMOST_ONE = 0.999999

export function createView(
  kind: View['kind'],
  lens: Lens,
  width: number,
  height: number,
  shared: Record<string, unknown>,
  clip?: Clip,
): View {
  const { pose, spread, near } = lens
  const origin = pose.position
  const mirror = kind === 'reflection' && clip ? 2 * (clip.level - origin[1]) : undefined
  const axes = [
    toWorldAxes(pose, [1 / spread[0], 0, 0]),
    toWorldAxes(pose, [0, 1 / spread[1], 0]),
    toWorldAxes(pose, [0, 0, -1]),
  ]
  const [x, y, w] = axes.map(([east, up, south]) =>
    mirror === undefined ? [east, up, south, 0] : [east, -up, south, up * mirror],
  )
  const z = clip
    ? depthFromWater(clip, w, origin[1], mirror ?? 0, spread)
    : [w[0] * ALMOST_ONE, w[1] * ALMOST_ONE, w[2] * ALMOST_ONE, w[3] - 2 * near]
  const viewProjection = mat4.transpose(mat4.create(), [...x, ...y, ...z, ...w])
  const rotation = quaternionOf(pose)
  const offset: Vector3 = [0, mirror ?? 0, 0]

  return {
    kind,
    name: kind,
    origin,
    eye: vec3.add([0, 0, 0], origin, offset) as Vector3,
    width,
    height,
    focalLength: height / 2 / spread[1],
    viewProjection,
    rotation,
    projection: mat4.multiply(mat4.create(), viewProjection, mat4.fromQuat(mat4.create(), rotation)),
    light: { direction: shared.u_lightDirection, direct: shared.u_direct, ambient: shared.u_ambient } as View['light'],
    uniforms: { ...shared, u_view: VIEW_KINDS.indexOf(kind), u_viewProjection: viewProjection, u_eye: offset },
    sees: frustumTest(x, y, z, w),
  }
}

/**
 * The matrix's row for depth, with the water as the near plane, so that every shader is clipped without knowing
 * (Lengyel, "Oblique View Frustum", 2005). `mirror` is the metres from the camera up to its mirror image.
 */
function depthFromWater(
  { level, side, slack }: Clip,
  w: number[],
  height: number,
  mirror: number,
  spread: number[],
): number[] {
  const gap = Math.max(MIN_CLIP_GAP, side * (level - height - mirror))
  const plane = vec4.scaleAndAdd([0, 0, 0, 0], [0, side, 0, -gap - side * mirror], w, slack)
  const scale = DEPTH_USED / (Math.hypot(1, ...spread) + slack)
  return w.map((value, axis) => plane[axis] * scale - value)
}

/** From the rows of a matrix, by Gribb and Hartmann's planes: left, right, bottom, top and near. */
function frustumTest(x: number[], y: number[], z: number[], w: number[]): View['sees'] {
  const planes = [x, x, y, y, z].flatMap((row, index) =>
    w.map((value, axis) => value + (index & 1 ? -1 : 1) * row[axis]),
  )
  return (x0, y0, z0, x1, y1, z1) => {
    for (let at = 0; at < planes.length; at += 4) {
      const a = planes[at]
      const b = planes[at + 1]
      const c = planes[at + 2]
      if (a * (a > 0 ? x1 : x0) + b * (b > 0 ? y1 : y0) + c * (c > 0 ? z1 : z0) + planes[at + 3] < 0) return false
    }
    return true
  }
}

/** The place of a shadow map among the kinds of view in scene.glsl. */
const SHADOW_VIEW = 3

/** A view with no perspective and no haze, for drawing into a map. In all else it is the screen's. */
export function flatView(main: View, name: string, width: number, height: number, viewProjection: mat4): View {
  const uniforms = { ...main.uniforms, u_view: SHADOW_VIEW, u_viewProjection: viewProjection }
  return { ...main, name, width, height, viewProjection, uniforms }
}
