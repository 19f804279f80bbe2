import type { Ground, Patch } from '@skerry/systems/internal'
import type { Vector3 } from 'skerry/core'
import type { Atlas } from './atlas.ts'

/** terrain.vert.glsl says what each holds. */
export const PATCH_ATTRIBUTES = ['a_place', 'a_tile', 'a_parent', 'a_edge']

let floats = new Float32Array(0)

/** The patches' attributes, in an array that the next call writes over. */
export function packPatches(patches: Patch[], ground: Ground, atlas: Atlas, [x, , z]: Readonly<Vector3>): Float32Array {
  if (floats.length < patches.length * 16) floats = new Float32Array(patches.length * 32)
  const { left, top, right, bottom } = ground.extent
  let at = 0
  const put = (a: number, b: number, c: number, d: number): void => {
    floats[at++] = a
    floats[at++] = b
    floats[at++] = c
    floats[at++] = d
  }
  for (const { level, column, row, morph, tile, fade, skirt } of patches) {
    const stride = 2 ** level
    const parent = tile.parent ?? tile
    put(ground.xOf(column) - x, ground.zOf(row) - z, stride, morph)
    put(atlas.texel(tile, 0, column), atlas.texel(tile, 1, row), stride / 2 ** tile.level, fade)
    put(atlas.texel(parent, 0, column), atlas.texel(parent, 1, row), stride / 2 ** parent.level, skirt)
    put(
      Math.min((right - column) / stride, 1e3),
      Math.min((bottom - row) / stride, 1e3),
      Number(column === left),
      Number(row === top),
    )
  }
  return floats.subarray(0, at)
}
