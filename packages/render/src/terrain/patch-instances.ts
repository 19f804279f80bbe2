import type { Ground } from '@skerry/systems/internal'
import type { Vector2 } from 'skerry/core'
import type { Atlas } from './atlas.ts'
import type { Patch } from './tiles/patch.ts'

/** The vec4s of an instance. terrain.vert.glsl says what each holds. */
export const PATCH_VECTORS = 4

/** The cosine and sine that turn the north skirt to each side, in the order of the bits of `Patch.seams`. */
const TURNS: Vector2[] = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
]
const NORTH = 2

let floats = new Float32Array(0)

/** The attributes of the patches or of their skirts, in an array that the next call writes over. `near` is a sample near the camera. */
export function packPatches(
  patches: Patch[],
  ground: Ground,
  atlas: Atlas,
  near: Readonly<Vector2>,
  skirts: boolean,
): Float32Array {
  if (floats.length < patches.length * 64) floats = new Float32Array(patches.length * 128)
  const { left, top, right, bottom } = ground.extent
  let at = 0
  const put = (a: number, b: number, c: number, d: number): void => {
    floats[at++] = a
    floats[at++] = b
    floats[at++] = c
    floats[at++] = d
  }
  for (const { level, column, row, morph, tile, fade, skirt, seams } of patches)
    for (let side = 0; side < 4; side++) {
      if (skirts ? !(seams & (1 << side)) : side !== NORTH) continue
      const stride = 1 << level
      const parent = tile.parent ?? tile
      const isWall = side === NORTH ? row === top : side === 0 && column === left
      put(column - near[0], row - near[1], stride, morph)
      put(atlas.texel(tile, 0, column), atlas.texel(tile, 1, row), stride / (1 << tile.level), fade)
      put(
        atlas.texel(parent, 0, column),
        atlas.texel(parent, 1, row),
        stride / (1 << parent.level),
        isWall ? -1 : skirt,
      )
      put(
        Math.min((right - column) / stride, 1e3),
        Math.min((bottom - row) / stride, 1e3),
        TURNS[side][0],
        TURNS[side][1],
      )
    }
  return floats.subarray(0, at)
}
