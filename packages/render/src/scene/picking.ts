import type { Vector3, World } from 'skerry/core'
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
