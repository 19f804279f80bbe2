// The editor's camera moves, each about a pivot on the ground.
import { vec3 } from 'gl-matrix'
import { clamp, heading, Transform, type Vector3, type World } from 'skerry/core'
import { Camera } from 'skerry/systems'

const ORIGIN: Vector3 = [0, 0, 0]
/** Radians: just short of vertical. */
const MAX_PITCH = 1.55
/** The sine of the flattest view that a pan allows for. Toward the horizon, a pixel is any number of metres. */
const FLATTEST = 0.35
/** Metres. */
const NEAREST = 4

export function orbit(world: World, pivot: Vector3, turn: number, tilt: number): void {
  const camera = world.single(Camera)
  const { position, yaw, pitch } = world.get(camera, Transform)
  const newPitch = clamp(pitch + tilt, -MAX_PITCH, MAX_PITCH)
  const arm = vec3.subtract([0, 0, 0], position, pivot)
  vec3.rotateY(arm, arm, ORIGIN, -yaw)
  vec3.rotateX(arm, arm, ORIGIN, newPitch - pitch)
  vec3.rotateY(arm, arm, ORIGIN, yaw + turn)
  world.set(camera, Transform, { position: vec3.add(arm, arm, pivot) as Vector3, yaw: yaw + turn, pitch: newPitch })
}

/** Drags the ground along. `right` and `down` are shares of the picture's height. */
export function pan(world: World, pivot: Vector3, right: number, down: number): void {
  const camera = world.single(Camera)
  const { position, yaw, pitch } = world.get(camera, Transform)
  const metres = 2 * Math.tan(world.get(camera, Camera).fieldOfView / 2) * vec3.distance(position, pivot)
  vec3.scaleAndAdd(position, position, heading(yaw + Math.PI / 2), right * metres)
  vec3.scaleAndAdd(position, position, heading(yaw), (down * metres) / Math.max(FLATTEST, Math.sin(-pitch)))
  world.set(camera, Transform, { position })
}

/** Multiplies the distance to the pivot, down to a few metres. */
export function zoom(world: World, pivot: Vector3, factor: number): void {
  const camera = world.single(Camera)
  const { position } = world.get(camera, Transform)
  vec3.lerp(position, pivot, position, Math.max(factor, Math.min(1, NEAREST / vec3.distance(position, pivot))))
  world.set(camera, Transform, { position })
}
