import { TILE, type Area } from '@skerry/systems/internal'

// systems/terrain/tile-data.ts says what each is.
export const {
  cells: TILE_CELLS,
  samples: TILE_SAMPLES,
  apron: APRON,
  padded: PADDED,
  patchCells: PATCH_CELLS,
  blocks: BLOCKS,
} = TILE

export const WHOLE_TILE: Readonly<Area> = { left: 0, top: 0, right: TILE_CELLS, bottom: TILE_CELLS }
