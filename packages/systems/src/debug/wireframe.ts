import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import type { Solid } from '../solids/solid.ts'
import { trianglesIn } from '../solids/triangles.ts'

export type Polyline = Vector3[]

/** Lines in a quarter of a circle. */
const ARC_STEPS = 4
/** For one mesh. */
const MOST_TRIANGLES = 2000

/** Lines on a solid's surface. Of a mesh, they are the triangles in a box. */
export function wireframeOf(solid: Solid, box: readonly number[]): Polyline[] {
  if (solid.model)
    return trianglesIn(solid, box)
      .slice(0, MOST_TRIANGLES)
      .map((corners) => [...corners, corners[0]])
  const inWorld = (own: Vector3): Vector3 =>
    vec3.add(own, vec3.transformMat3(own, own, solid.axes), solid.centre) as Vector3
  return [0, 1, 2].flatMap((axis) => {
    const ends = new Set([-solid.half[axis], solid.half[axis]])
    return [...ends].map((end) => loopAbout(solid, axis, end).map(inWorld))
  })
}

/** The rounded rectangle in which a plane across one of its axes cuts it, in its own axes. */
function loopAbout({ half, radius }: Solid, axis: number, along: number): Polyline {
  const across = (axis + 1) % 3
  const up = (axis + 2) % 3
  const steps = radius > 0 ? ARC_STEPS : 0
  const loop: Polyline = []
  for (let quarter = 0; quarter < 4; quarter++)
    for (let step = 0; step <= steps; step++) {
      const angle = ((quarter + step / ARC_STEPS) * Math.PI) / 2
      const point: Vector3 = [along, along, along]
      point[across] = (quarter === 0 || quarter === 3 ? 1 : -1) * half[across] + radius * Math.cos(angle)
      point[up] = (quarter < 2 ? 1 : -1) * half[up] + radius * Math.sin(angle)
      loop.push(point)
    }
  return [...loop, [...loop[0]]]
}
