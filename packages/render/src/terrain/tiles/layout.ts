import { TILE } from '@skerry/systems/internal'

// systems/terrain/tile-data.ts says what each is.
export const {
  cells: TILE_CELLS,
  samples: TILE_SAMPLES,
  apron: APRON,
  padded: PADDED,
  patchCells: PATCH_CELLS,
  blocks: BLOCKS,
  whole: WHOLE_TILE,
} = TILE
