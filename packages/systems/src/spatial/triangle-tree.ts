import type { Vector3 } from 'skerry/core'

/** A box with no more triangles than this is not split. */
const LEAF = 6

interface Branch {
  /** Least x, y and z, then greatest. */
  box: number[]
  /** Either two halves, or the triangles' first places in the indices. */
  halves?: Branch[]
  triangles?: number[]
}

/** A tree of boxes over a mesh's triangles, split at the middle of the longest side. */
export class TriangleTree {
  readonly #positions: Float32Array
  readonly #indices: Uint32Array
  readonly #root: Branch

  constructor(positions: Float32Array, indices: Uint32Array) {
    this.#positions = positions
    this.#indices = indices
    this.#root = this.#build(Array.from({ length: indices.length / 3 }, (_, triangle) => 3 * triangle))
  }

  /** Visits the triangles in every box that `enters` accepts, each by its first place in the indices. */
  search(enters: (box: readonly number[]) => boolean, visit: (triangle: number) => void, branch = this.#root): void {
    if (!enters(branch.box)) return
    if (branch.halves) for (const half of branch.halves) this.search(enters, visit, half)
    else for (const triangle of branch.triangles!) visit(triangle)
  }

  #build(triangles: number[]): Branch {
    const at = (corner: number, axis: number): number => this.#positions[3 * this.#indices[corner] + axis]
    const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity]
    for (const triangle of triangles)
      for (let corner = triangle; corner < triangle + 3; corner++)
        for (let axis = 0; axis < 3; axis++) {
          box[axis] = Math.min(box[axis], at(corner, axis))
          box[axis + 3] = Math.max(box[axis + 3], at(corner, axis))
        }
    if (triangles.length <= LEAF) return { box, triangles }
    const sides = [0, 1, 2].map((axis) => box[axis + 3] - box[axis])
    const axis = Math.max(0, sides.indexOf(Math.max(...sides)))
    const middle = (box[axis] + box[axis + 3]) / 2
    let halves: number[][] = [[], []]
    for (const first of triangles) {
      const centre = (at(first, axis) + at(first + 1, axis) + at(first + 2, axis)) / 3
      halves[centre > middle ? 1 : 0].push(first)
    }
    // Where all lie on one side, any split will do.
    if (halves.some(({ length }) => length === 0)) halves = [triangles.splice(0, triangles.length >> 1), triangles]
    return { box, halves: halves.map((half) => this.#build(half)) }
  }
}

/** Whether a ray meets a box within `reach` lengths of its direction. */
export function rayMeetsBox(
  origin: Readonly<Vector3>,
  direction: Readonly<Vector3>,
  reach: number,
  box: readonly number[],
): boolean {
  let near = 0
  let far = reach
  for (let axis = 0; axis < 3; axis++) {
    const low = box[axis] - origin[axis]
    const high = box[axis + 3] - origin[axis]
    if (direction[axis] === 0) {
      if (low > 0 || high < 0) return false
      continue
    }
    near = Math.max(near, Math.min(low / direction[axis], high / direction[axis]))
    far = Math.min(far, Math.max(low / direction[axis], high / direction[axis]))
  }
  return near <= far * (1 + 1e-12)
}
