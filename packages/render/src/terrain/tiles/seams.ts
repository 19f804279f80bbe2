import { PATCH_CELLS } from './layout.ts'
import type { Patch } from './patch.ts'

/** The way out of each side, in the order of the bits of `Patch.seams`. */
const SIDES = [
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
]
/** How many levels coarser a neighbour is looked for. */
const REACH = 4

/** Within one view, the patches of a level are far fewer than 4,096 apart. */
function keyOf(level: number, column: number, row: number): number {
  return (level << 24) | ((((column / PATCH_CELLS) >> level) & 4095) << 12) | (((row / PATCH_CELLS) >> level) & 4095)
}

/** Drops the skirts between neighbours that share their vertices, and lets the others down as far as a coarser one may lie. */
export function fitSkirts(patches: Patch[]): void {
  const byPlace = new Map<number, Patch>()
  for (const patch of patches) byPlace.set(keyOf(patch.level, patch.column, patch.row), patch)
  for (const patch of patches)
    for (let side = 0; side < 4; side++) {
      if (!(patch.seams & (1 << side))) continue
      const span = PATCH_CELLS << patch.level
      const column = patch.column + SIDES[side][0] * span
      const row = patch.row + SIDES[side][1] * span
      let next: Patch | undefined
      for (let up = 0; up <= REACH && !next; up++) next = byPlace.get(keyOf(patch.level + up, column, row))
      if (next?.level === patch.level && next.morph === patch.morph) patch.seams &= ~(1 << side)
      else if (next) patch.skirt = Math.max(patch.skirt, next.skirt)
    }
}
