import { mat4, vec3, vec4 } from 'gl-matrix'
import { quaternionOf, toWorldAxes, type Pose, type Quaternion, type Vector2, type Vector3 } from 'skerry/core'

/** Metres after which x and z repeat in `u_camera`. */
export const PATTERN_PERIOD = 8192

/** The screen; another camera; the water's mirror image; a shadow map; or a plugin's own flat picture. */
export type ViewKind = 'screen' | 'camera' | 'reflection' | 'shadow' | 'map'

/** One picture of the scene. */
export interface SceneView {
  readonly kind: ViewKind
  /** Differs for each view of a frame, so a system can keep something for each. */
  readonly name: string
  /** The screen's camera, in the world. Subtract it from positions, in JavaScript, before they go to the GPU. */
  readonly origin: Readonly<Vector3>
  /** Where detail is judged from, in the world: the view's own eye, or for a shadow or a map, the screen's. */
  readonly eye: Readonly<Vector3>
  /** Pixels. */
  readonly width: number
  readonly height: number
  /** Pixels across one metre at a distance of one metre from `eye`. */
  readonly focalLength: number
  /** For positions relative to `origin`. */
  readonly viewProjection: mat4
  readonly rotation: Readonly<Quaternion>
  /** Right, up and ahead in the world's axes. From a camera, each reaches the picture's edge from one metre away. */
  readonly axes: readonly Readonly<Vector3>[]
  /** Metres to the near plane. */
  readonly near: number
  /** For a shadow map. */
  readonly shadow?: ShadowOfView
  /** The planes that bound it, four numbers each, with unit normals that face inward. They are relative to `origin`. */
  readonly planes: Float64Array
  /** Whether any of a box can be seen. It is given by its least and greatest corners, relative to `origin`. */
  sees(x0: number, y0: number, z0: number, x1: number, y1: number, z1: number): boolean
}

export interface ShadowOfView {
  /** Metres across a texel. */
  readonly texel: number
  /** The middle of the map, in the world. */
  readonly centre: Readonly<Vector3>
  /** Metres from the camera beyond which nothing shades it. */
  readonly casterRange: number
  /** A far map is drawn in two views: what stands still is kept from frame to frame, and what moves is added. */
  readonly casters: 'still' | 'moving' | 'all'
}

/** A camera's pose and optics for one frame. */
export interface Lens {
  readonly pose: Pose
  /** The tangents of half the width and half the height. */
  readonly spread: Readonly<Vector2>
  readonly near: number
}

export interface ViewShape {
  kind: ViewKind
  name: string
  origin: Readonly<Vector3>
  width: number
  height: number
}

/** The far plane is at infinity, less a little so that rounding cannot clip the horizon. Its twin is in scene.glsl. */
const ALMOST_ONE = 0.999999
/** Metres that a mirror's eye must lie below the water, or depth loses its precision. */
const LEAST_DEPTH = 0.15
/** Of the range of depth, which is 2, what a mirror may use. */
const DEPTH_USED = 1.8
/** Metres below the water that a mirror keeps for each metre of distance, so that it has no gap at the waterline. */
const WATERLINE_SLACK = 0.002

/** The view through a lens. With `waterLevel`, it is that lens's mirror image, and shows nothing that is under water. */
export function perspectiveView(shape: ViewShape, { pose, spread, near }: Lens, waterLevel?: number): SceneView {
  const isMirror = waterLevel !== undefined
  const [east, up, south] = pose.position
  const eye: Vector3 = [east, isMirror ? 2 * waterLevel - up : up, south]
  const offset = vec3.subtract([0, 0, 0], eye, shape.origin)
  const axes = [
    toWorldAxes(pose, [spread[0], 0, 0]),
    toWorldAxes(pose, [0, spread[1], 0]),
    toWorldAxes(pose, [0, 0, -1]),
  ]
  if (isMirror) for (const axis of axes) axis[1] *= -1

  const rowOf = (axis: Vector3): vec4 =>
    vec4.scale([0, 0, 0, 0], [axis[0], axis[1], axis[2], -vec3.dot(axis, offset)], 1 / vec3.squaredLength(axis))
  const [x, y, w] = axes.map(rowOf)
  const z = isMirror
    ? depthFromWater(w, Math.max(LEAST_DEPTH, waterLevel - eye[1]) + offset[1], spread)
    : vec4.scaleAndAdd([0, 0, 0, 0], [0, 0, 0, -2 * near], w, ALMOST_ONE)
  return {
    ...shape,
    eye,
    focalLength: shape.height / 2 / spread[1],
    viewProjection: matrixOfRows(x, y, z, w),
    rotation: quaternionOf(pose),
    axes,
    near,
    ...boundedBy(frustumPlanes(x, y, z, w)),
  }
}

/**
 * The matrix's row for depth, with the water as the near plane, so that every shader is clipped without knowing
 * (Lengyel, "Oblique View Frustum", 2005). `height` is the water's, from the origin.
 */
function depthFromWater(w: vec4, height: number, spread: Readonly<Vector2>): vec4 {
  const plane = vec4.scaleAndAdd([0, 0, 0, 0], [0, 1, 0, -height], w, WATERLINE_SLACK)
  const scale = DEPTH_USED / (Math.hypot(1, spread[0], spread[1]) + WATERLINE_SLACK)
  return vec4.subtract(plane, vec4.scale(plane, plane, scale), w)
}

export function matrixOfRows(x: vec4, y: vec4, z: vec4, w: vec4): mat4 {
  // prettier-ignore
  return [x[0], y[0], z[0], w[0], x[1], y[1], z[1], w[1], x[2], y[2], z[2], w[2], x[3], y[3], z[3], w[3]]
}

/** From the rows of a matrix, by Gribb and Hartmann's planes: left, right, bottom, top and near. */
function frustumPlanes(x: vec4, y: vec4, z: vec4, w: vec4): number[] {
  const planes: number[] = []
  const addPlane = (row: vec4, sign: number): void => {
    const length = Math.hypot(w[0] + sign * row[0], w[1] + sign * row[1], w[2] + sign * row[2])
    for (let axis = 0; axis < 4; axis++) planes.push((w[axis] + sign * row[axis]) / length)
  }
  addPlane(x, 1)
  addPlane(x, -1)
  addPlane(y, 1)
  addPlane(y, -1)
  addPlane(z, 1)
  return planes
}

export function boundedBy(numbers: number[]): Pick<SceneView, 'planes' | 'sees'> {
  const planes = Float64Array.from(numbers)
  return { planes, sees: (x0, y0, z0, x1, y1, z1) => meetsBox(planes, x0, y0, z0, x1, y1, z1, 0) }
}

/** Whether a box comes within `margin` metres of the inside of each plane. */
export function meetsBox(
  planes: Float64Array,
  x0: number,
  y0: number,
  z0: number,
  x1: number,
  y1: number,
  z1: number,
  margin: number,
): boolean {
  for (let at = 0; at < planes.length; at += 4) {
    const a = planes[at]
    const b = planes[at + 1]
    const c = planes[at + 2]
    if (a * (a > 0 ? x1 : x0) + b * (b > 0 ? y1 : y0) + c * (c > 0 ? z1 : z0) + planes[at + 3] < -margin) return false
  }
  return true
}

export function meetsSphere(planes: Float64Array, x: number, y: number, z: number, radius: number): boolean {
  for (let at = 0; at < planes.length; at += 4)
    if (planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3] < -radius) return false
  return true
}

/** A view with no perspective and no haze, for drawing into a map. In all else it is the screen's. */
export function mapView(
  screen: SceneView,
  name: string,
  width: number,
  height: number,
  viewProjection: mat4,
): SceneView {
  return { ...screen, kind: 'map', name, width, height, viewProjection, ...boundedBy([]) }
}

/** Whether a view is what a camera sees: the screen, or another. */
export function isCameraView({ kind }: SceneView): boolean {
  return kind === 'screen' || kind === 'camera'
}
