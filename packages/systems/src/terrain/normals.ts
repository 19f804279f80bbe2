import type { Vector2, Vector3 } from 'skerry/core'
import { vec3 } from 'gl-matrix'

/** Samples that a normal reads on each side: one for its faces, and one more when smoothed. */
export const NORMAL_REACH = 2

interface Lattice {
  readonly spacing: Readonly<Vector2>
  /** Absent where there is no edge. */
  readonly columns?: number
  readonly rows?: number
  get(column: number, row: number): number
}

/** Writes the unit normal at `index` of a grid `width` wide: the average by area of the six faces that meet there. */
export function faceNormal(
  out: Vector3,
  heights: Float32Array,
  index: number,
  width: number,
  dx: number,
  dz: number,
): void {
  const west = heights[index - 1]
  const east = heights[index + 1]
  const north = heights[index - width]
  const south = heights[index + width]
  const diagonal = heights[index + width + 1] - heights[index - width - 1]
  const x = (2 * (west - east) - diagonal + south - north) * dz
  const y = 6 * dx * dz
  const z = (2 * (north - south) - diagonal + east - west) * dx
  const scale = 1 / Math.sqrt(x * x + y * y + z * z)
  out[0] = x * scale
  out[1] = y * scale
  out[2] = z * scale
}

const neighbour: Vector3 = [0, 0, 0]

/** As `faceNormal`, plus the four neighbours' normals at half weight, which hides the steps of 8-bit heights. */
export function smoothNormal(
  out: Vector3,
  heights: Float32Array,
  index: number,
  width: number,
  dx: number,
  dz: number,
): void {
  faceNormal(out, heights, index, width, dx, dz)
  for (let side = 0; side < 4; side++) {
    faceNormal(neighbour, heights, index + (side & 1 ? 1 : -1) * (side & 2 ? width : 1), width, dx, dz)
    vec3.scaleAndAdd(out, out, neighbour, 0.5)
  }
  vec3.normalize(out, out)
}

/** A sample that may lie past the map's edge. The slope carries on there, so that the edge is shaded like the rest. */
export function extrapolate(lattice: Lattice, column: number, row: number): number {
  const { columns, rows } = lattice
  if (columns === undefined || rows === undefined) return lattice.get(column, row)
  const edgeColumn = Math.max(0, Math.min(columns - 1, column))
  const edgeRow = Math.max(0, Math.min(rows - 1, row))
  return 2 * lattice.get(edgeColumn, edgeRow) - lattice.get(2 * edgeColumn - column, 2 * edgeRow - row)
}

const WIDTH = 2 * NORMAL_REACH + 1
const around = new Float32Array(WIDTH * WIDTH)

export function normalOfSample(lattice: Lattice, column: number, row: number, smooth: boolean): Vector3 {
  const reach = smooth ? NORMAL_REACH : 1
  const centre = around.length >> 1
  for (let z = -reach; z <= reach; z++)
    for (let x = -reach; x <= reach; x++) around[centre + z * WIDTH + x] = extrapolate(lattice, column + x, row + z)
  const normal: Vector3 = [0, 0, 0]
  const compute = smooth ? smoothNormal : faceNormal
  compute(normal, around, centre, WIDTH, lattice.spacing[0], lattice.spacing[1])
  return normal
}
