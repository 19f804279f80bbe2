import { drawnGroundOf } from '@skerry/systems/internal'
import { vec3 } from 'gl-matrix'
import { clamp, drawnTransform, toWorldAxes, type Pose, type Vector2, type Vector3, type World } from 'skerry/core'
import { Camera } from 'skerry/systems'
import type { Lens } from './view.ts'

/** For a world with no camera. */
const DEFAULT_POSE: Pose = { position: [0, 80, 400], yaw: 0, pitch: -0.1, roll: 0, scale: 1 }
/** Metres from the eye to the near plane's corners. The least is inside what ForbiddenRegionSystem keeps clear. */
const MIN_REACH = 0.12
const MAX_REACH = 3
/** Metres of altitude above which nothing is expected near the camera, and the near plane moves out without limit. */
const SPACE = 10_000
/** The tangent of half the least width of view, so that a phone held upright does not look through a slit. */
const MIN_SPREAD = 0.62

/** The lens of the world's first camera. */
export function lensOf(world: World, aspect: number): Lens {
  const camera = world.query(Camera).at(0)
  const pose = camera === undefined ? DEFAULT_POSE : drawnTransform(world, camera)
  const fieldOfView = camera === undefined ? Camera.defaults.fieldOfView : world.store(Camera).fieldOfView[camera]
  const upward = Math.tan(fieldOfView / 2) * Math.max(1, MIN_SPREAD / aspect)
  return lensAt(world, pose, [upward * aspect, upward])
}

/** A near plane that moves out with height keeps far shores free of z-fighting. */
export function lensAt(world: World, pose: Pose, spread: Vector2): Lens {
  const ground = drawnGroundOf(world)
  const [x, y, z] = pose.position
  let highest = 0
  for (let south = -MAX_REACH; south <= MAX_REACH; south += MAX_REACH)
    for (let east = -MAX_REACH; east <= MAX_REACH; east += MAX_REACH)
      highest = Math.max(highest, ground?.heightAt(x + east, z + south) ?? 0)
  const altitude = y - highest
  const reach = clamp(altitude / 40, MIN_REACH, MAX_REACH) + Math.max(0, altitude - SPACE) / 10
  return { pose, spread, near: reach / Math.hypot(1, ...spread) }
}

/** The unit direction through a point of the picture, which runs from -1 to 1 rightward and upward. */
export function directionThrough({ pose, spread }: Lens, x: number, y: number): Vector3 {
  const direction = toWorldAxes(pose, [x * spread[0], y * spread[1], -1])
  return vec3.normalize(direction, direction) as Vector3
}
