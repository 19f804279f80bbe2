import type { Vector2 } from 'skerry/core'
import { createGeometry, gridVertices, setInstances } from '../gpu/geometry.ts'
import type { Gl } from '../gpu/keeper.ts'
import type { Shader } from '../gpu/link.ts'
import { Floats } from '../gpu/table.ts'
import type { Draw } from '../scene/draw.ts'
import type { GroundFrame } from './ground-frame.ts'
import { PATCH_CELLS } from './tiles/layout.ts'
import type { Patch } from './tiles/patch.ts'

/** The vec4s of an instance. terrain.vert.glsl says what each holds. */
const VECTORS = 4
/** The cosine and sine that turn the north skirt to each side, in the order of the bits of `Patch.seams`. */
const TURNS: Vector2[] = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
]
const WEST = 0
const NORTH = 2
/** Cells. Any edge that is further off than a patch is wide is as good as none. */
const NO_EDGE = 1000

const instances = /* @__PURE__ */ new Floats()

/** The draws of some patches, and of their skirts. Those come second, and are then nearly all hidden. */
export type PatchDraws = [tops: Draw, skirts: Draw]

export function createPatchDraws(gl: Gl, shader: Shader): PatchDraws {
  const drawOf = (rows: number, top: number): Draw => ({
    shader,
    geometry: createGeometry(gl, gridVertices(PATCH_CELLS, rows, top), VECTORS),
    queue: 'ground',
    instances: 0,
  })
  return [drawOf(PATCH_CELLS, 0), drawOf(1, -1)]
}

/** Uploads patches as the instances of their draws. `anchor` is a sample near the camera, from which their places are counted. */
export function fillPatchDraws(
  groundFrame: GroundFrame,
  draws: PatchDraws,
  patches: Patch[],
  anchor: Readonly<Vector2>,
): void {
  for (const draw of draws) {
    const isSkirts = draw === draws[1]
    instances.length = 0
    for (const patch of patches)
      for (let side = 0; side < TURNS.length; side++)
        if (isSkirts ? patch.seams & (1 << side) : side === NORTH) addInstance(groundFrame, patch, side, anchor)
    setInstances(groundFrame.frame.gl, draw.geometry, instances)
    draw.instances = instances.length / (4 * VECTORS)
  }
}

function addInstance({ ground, atlas }: GroundFrame, patch: Patch, side: number, anchor: Readonly<Vector2>): void {
  const { level, column, row, morph, tile, fade, skirt } = patch
  const { left, top, right, bottom } = ground.extent
  const stride = 1 << level
  const parent = tile.parent ?? tile
  const isWall = side === NORTH ? row === top : side === WEST && column === left
  let at = instances.extend(4 * VECTORS)
  const { values } = instances
  values[at++] = column - anchor[0]
  values[at++] = row - anchor[1]
  values[at++] = stride
  values[at++] = morph

  values[at++] = atlas.texel(tile, 0, column)
  values[at++] = atlas.texel(tile, 1, row)
  values[at++] = stride / (1 << tile.level)
  values[at++] = fade

  values[at++] = atlas.texel(parent, 0, column)
  values[at++] = atlas.texel(parent, 1, row)
  values[at++] = stride / (1 << parent.level)
  values[at++] = isWall ? -1 : skirt

  values[at++] = Math.min((right - column) / stride, NO_EDGE)
  values[at++] = Math.min((bottom - row) / stride, NO_EDGE)
  values[at++] = TURNS[side][0]
  values[at] = TURNS[side][1]
}
