import type { Ground } from '@skerry/systems/internal'
import type { Vector2, Vector3 } from 'skerry/core'
import type { Viewpoint } from './tiles/select-patches.ts'

/** One copy of a map: itself, or its mirror image over an edge or a corner. In x and z, a place goes to sign * place + shift. */
export interface Copy {
  signs: Vector2
  shifts: Vector2
}

export const ITSELF: Copy = { signs: [1, 1], shifts: [0, 0] }

/** A mirror image is only a backdrop, and may be this many times further off. */
const COARSER = 2

/** A finite map, and the eight images round it. Shifts are for places that are relative to `origin`. */
export function copiesOf(ground: Ground, [x, , z]: Readonly<Vector3>): Copy[] {
  const { left, top, right, bottom } = ground.extent
  const across = [0, 2 * (ground.xOf(left) - x), 2 * (ground.xOf(right) - x)]
  const down = [0, 2 * (ground.zOf(top) - z), 2 * (ground.zOf(bottom) - z)]
  return down.flatMap((south, row) =>
    across.map((east, column): Copy =>
      row + column === 0 ? ITSELF : { signs: [column ? -1 : 1, row ? -1 : 1], shifts: [east, south] },
    ),
  )
}

/** The viewpoint from which the map itself looks as its copy does from here. */
export function seenAs(copy: Copy, view: Viewpoint): Viewpoint {
  const [east, south] = copy.signs
  const { eye, sees } = view
  return {
    ...view,
    eye: [eye[0] + copy.shifts[0], eye[1], eye[2] + copy.shifts[1]],
    heightError: COARSER * view.heightError,
    occludes: false,
    sees: (x0, y0, z0, x1, y1, z1) =>
      sees(east > 0 ? x0 : -x1, y0, south > 0 ? z0 : -z1, east > 0 ? x1 : -x0, y1, south > 0 ? z1 : -z0),
  }
}
