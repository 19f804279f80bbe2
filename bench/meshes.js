// The peers' terrain meshes, as `points` (column, row, column, row…) and `indices`.
import Martini from '@mapbox/martini'
import { SIZE } from './scene.js'

export function fullMesh(samples) {
  const points = new Uint16Array(samples * samples * 2)
  const indices = new Uint32Array((samples - 1) ** 2 * 6)
  for (let row = 0, here = 0, at = 0; row < samples; row++)
    for (let column = 0; column < samples; column++, here++) {
      points[2 * here] = column
      points[2 * here + 1] = row
      if (row === samples - 1 || column === samples - 1) continue
      indices[at] = indices[at + 3] = here
      indices[at + 1] = here + samples
      indices[at + 2] = indices[at + 4] = here + samples + 1
      indices[at + 5] = here + 1
      at += 6
    }
  return { points, indices }
}

/** `error` is in metres. */
export function martiniMesh(samples, heights, error = 1) {
  const { vertices, triangles } = new Martini(samples).createTile(heights).getMesh(error)
  return { points: vertices, indices: triangles }
}

export function positionsOf({ points }, samples, heights, size = SIZE) {
  const positions = new Float32Array(points.length * 1.5)
  for (let from = 0, to = 0; from < points.length; from += 2) {
    positions[to++] = (points[from] / (samples - 1) - 0.5) * size
    positions[to++] = heights[points[from + 1] * samples + points[from]]
    positions[to++] = (points[from + 1] / (samples - 1) - 0.5) * size
  }
  return positions
}
