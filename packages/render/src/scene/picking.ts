import { vec3 } from 'gl-matrix'
import { toWorldAxes, type Vector3, type World } from 'skerry/core'
import { directionThrough, lensOf } from './lens.ts'

/** The ray from the camera through a point of the page, such as a pointer event, for `raycastGround`. */
export function rayThrough(
  world: World,
  canvas: HTMLCanvasElement,
  { clientX, clientY }: { clientX: number; clientY: number },
): { origin: Vector3; direction: Vector3 } {
  const { left, top, width, height } = canvas.getBoundingClientRect()
  const lens = lensOf(world, width / height)
  const direction = directionThrough(lens, (2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height)
  return { origin: [...lens.pose.position], direction }
}

/** Where a point of the world shows, in CSS pixels from the canvas's top left corner. */
export interface ScreenPosition {
  x: number
  y: number
  /** Metres from the camera. */
  distance: number
  /** Whether it is in front of the camera, and inside the picture. Something may still hide it. */
  inView: boolean
}

/** For labels and markers. A point behind the camera lies far outside the picture, on the side to turn toward. */
export function screenPosition(world: World, canvas: HTMLCanvasElement, point: Readonly<Vector3>): ScreenPosition {
  const { width, height } = canvas.getBoundingClientRect()
  const { pose, spread } = lensOf(world, width / height)
  const sight = vec3.subtract([0, 0, 0], point, pose.position)
  const along = (axis: Vector3): number => vec3.dot(sight, toWorldAxes(pose, axis))
  const ahead = along([0, 0, -1])
  const [right, up] = [along([1, 0, 0]) / spread[0], along([0, 1, 0]) / spread[1]].map(
    (metres) => metres / Math.max(ahead, 1e-6),
  )
  return {
    x: (width * (1 + right)) / 2,
    y: (height * (1 - up)) / 2,
    distance: vec3.length(sight),
    inView: ahead > 0 && Math.max(Math.abs(right), Math.abs(up)) <= 1,
  }
}
