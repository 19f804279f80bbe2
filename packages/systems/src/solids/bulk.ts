import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import type { Model } from '../meshes/model.ts'

/** Metres above its origin at which a tall thing's girth is taken: over the roots, and under the crown. */
const GIRTH_HEIGHT = 0.9

export interface Bulk {
  middle: Vector3
  half: Vector3
  /** Metres from the origin, on the level, to its furthest corner. */
  reach: number
}

const bulks = new WeakMap<Model, Bulk>()

/** A box round what a walker would meet of a model: all of a boulder, and the trunk of a tree. */
export function bulkOf(model: Model): Bulk {
  if (!bulks.has(model)) bulks.set(model, measure(model))
  return bulks.get(model)!
}

function measure(model: Model): Bulk {
  const corners = cornersOf(model)
  const [low, high] = boundsOf(corners)
  const girth = high[1] > 2 * GIRTH_HEIGHT ? slice(corners, GIRTH_HEIGHT) : []
  const [near, far] = girth.length > 0 ? boundsOf(girth) : [low, high]
  const half: Vector3 = [(far[0] - near[0]) / 2, (high[1] - low[1]) / 2, (far[2] - near[2]) / 2]
  // A trunk goes on below the ground, so that its rounded end does not.
  if (girth.length > 0) half[1] += Math.min(half[0], half[2])
  const middle: Vector3 = [near[0] + half[0], high[1] - half[1], near[2] + half[2]]
  return { half, middle, reach: Math.hypot(half[0], half[2]) + Math.hypot(middle[0], middle[2]) }
}

/** Three for each triangle that is not a leaf. A part's first is always taken, so that a model of leaves has some. */
function cornersOf({ parts }: Model): Vector3[] {
  const corners: Vector3[] = []
  for (const { positions, indices, leafiness } of parts)
    for (let corner = 0; corner < indices.length; corner++) {
      if (corner >= 3 && leafiness?.[indices[corner - (corner % 3)]]) continue
      const at = 3 * indices[corner]
      corners.push([positions[at], positions[at + 1], positions[at + 2]])
    }
  return corners
}

/** The least and the greatest corner of the box round some points. */
export function boundsOf(points: Vector3[]): Vector3[] {
  return [vec3.min, vec3.max].map((keep) =>
    points.reduce((kept, point) => keep(kept, kept, point) as Vector3, [...points[0]]),
  )
}

/** Where the edges of triangles cross a height. */
function slice(corners: Vector3[], height: number): Vector3[] {
  return corners.flatMap((from, at) => {
    const to = corners[at % 3 === 2 ? at - 2 : at + 1]
    const crosses = from[1] < height !== to[1] < height
    return crosses ? [vec3.lerp([0, 0, 0], from, to, (height - from[1]) / (to[1] - from[1])) as Vector3] : []
  })
}
