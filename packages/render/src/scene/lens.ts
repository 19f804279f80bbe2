import { vec3 } from 'gl-matrix'
import { clamp, drawnTransform, toWorldAxes, type Pose, type Vector3, type World } from 'skerry/core'
import { Camera, groundHeight } from 'skerry/systems'
import type { Lens } from './view.ts'

/** For a world with no camera. */
const DEFAULT_POSE: Pose = { position: [0, 80, 400], yaw: 0, pitch: -0.1, roll: 0, scale: 1 }
/** Metres from the eye to the near plane's corners. The least is inside what ForbiddenRegionSystem keeps clear. */
const [MIN_REACH, MAX_REACH] = [0.12, 3]
/** Metres of altitude above which nothing is expected near the camera, and the near plane moves out without limit. */
const SPACE = 10_000
/** The tangent of half the least width of view, so that a phone held upright does not look through a slit. */
const MIN_SPREAD = 0.62

export function lensOf(world: World, aspect: number): Lens {
  const camera = world.query(Camera).at(0)
  const pose = camera === undefined ? DEFAULT_POSE : drawnTransform(world, camera)
  const { fieldOfView } = camera === undefined ? Camera.defaults : world.get(camera, Camera)
  const upward = Math.tan(fieldOfView / 2) * Math.max(1, MIN_SPREAD / aspect)
  const spread: [number, number] = [upward * aspect, upward]

  // A near plane that moves out with height keeps far shores free of z-fighting.
  const [x, y, z] = pose.position
  let highest = -Infinity
  for (let spot = 0; spot < 9; spot++)
    highest = Math.max(
      highest,
      groundHeight(world, x + ((spot % 3) - 1) * MAX_REACH, z + (Math.floor(spot / 3) - 1) * MAX_REACH) ?? 0,
    )
  const altitude = y - Math.max(0, highest)
  const reach = clamp(altitude / 40, MIN_REACH, MAX_REACH) + Math.max(0, altitude - SPACE) / 10
  return { pose, spread, near: reach / Math.hypot(1, ...spread) }
}

/** Right, up and ahead in the world's axes, each reaching the picture's edge from one metre away. */
export function screenAxes({ pose, spread }: Lens): Vector3[] {
  return [toWorldAxes(pose, [spread[0], 0, 0]), toWorldAxes(pose, [0, spread[1], 0]), toWorldAxes(pose, [0, 0, -1])]
}

/** The unit direction through a point of the picture, which runs from -1 to 1 rightward and upward. */
export function directionThrough({ pose, spread }: Lens, x: number, y: number): Vector3 {
  const direction = toWorldAxes(pose, [x * spread[0], y * spread[1], -1])
  return vec3.normalize(direction, direction) as Vector3
}
