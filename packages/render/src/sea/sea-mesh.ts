import { directionThrough } from '../scene/lens.ts'
import type { Lens } from '../scene/view.ts'

/** The sea is a disc round the camera, with rings that widen as perspective shrinks them. It is drawn in wedges. */
export const WEDGES = 32

/** The run of wedges that a lens can see. Wedge 0 starts at +x, and they go round toward +z. */
export function visibleWedges(lens: Lens): { first: number; count: number } {
  const ahead = Math.atan2(-Math.cos(lens.pose.yaw), -Math.sin(lens.pose.yaw))
  const turns = [0, 1, 2, 3].map((corner) => {
    const [x, , z] = directionThrough(lens, corner & 1 ? 1 : -1, corner & 2 ? 1 : -1)
    const turn = Math.atan2(z, x) - ahead
    return Math.atan2(Math.sin(turn), Math.cos(turn))
  })
  const [left, right] = [Math.min(...turns), Math.max(...turns)]
  // A corner that looks backward means that straight down, or up, may be in view.
  if (Math.max(-left, right) > 1.5) return { first: 0, count: WEDGES }
  const first = Math.floor(((ahead + left) / (2 * Math.PI)) * WEDGES)
  return { first: first + WEDGES, count: Math.ceil(((ahead + right) / (2 * Math.PI)) * WEDGES) - first }
}
