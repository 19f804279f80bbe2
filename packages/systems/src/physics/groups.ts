// Rapier has two sets of groups. Its solver groups hold users' layers, and its collision groups hold these.
import { ALL_LAYERS, packGroups, type Groups } from '../solids/layers.ts'

/** The lowest bits are for patches. */
export const COLOURS = 13
/** A body that is a Trigger too. No body meets it. */
const GHOST = 1 << 13
const ORDINARY = 1 << 14
const WALKER = 1 << 15

export const MEETS_ALL = packGroups(ALL_LAYERS, ALL_LAYERS)
export const WALL_GROUPS = packGroups(ORDINARY, ALL_LAYERS)
export const WALKER_GROUPS = packGroups(WALKER, ALL_LAYERS)

export function patchGroups(colour: number): Groups {
  return packGroups(1 << colour, ALL_LAYERS)
}

/** `colours` has the bit of each of its patches. A vehicle shoves walkers aside, and is not stopped by them. */
export function bodyGroups(colours: number, isTrigger: boolean, isVehicle: boolean): Groups {
  return packGroups(isTrigger ? GHOST : ORDINARY, ORDINARY | colours | (isVehicle ? 0 : WALKER))
}
