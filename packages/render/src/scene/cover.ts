import type { Gl } from '../gpu/keeper.ts'
import { createTarget, type Target } from '../gpu/target.ts'
import fragment from './cover.frag.glsl?raw'
import { Frame, type DrawContext } from './frame.ts'
import { screenAxes } from './lens.ts'
import { drawWholeScreen } from './whole-screen.ts'

/** Radians across a tile, in the middle of the picture. The sea's cells must be under three times this. */
const TILE_ANGLE = 0.038
/** A grid of this many cells over the picture has none wider than three tiles. */
export const [COVER_COLUMNS, COVER_ROWS] = [32, 20]

/**
 * A software renderer shades a pixel before it tests its depth, so hidden sea and sky cost as much as what shows. This sums
 * up in coarse tiles what has been drawn so far, and gives the uniforms with which cover.glsl leaves out what is behind it.
 */
export function measureCover(context: DrawContext, { depth, framebuffer }: Target, layer: 'sea' | 'sky'): object {
  const { gl, view, keep } = context
  const tile = Math.ceil(
    Math.max(TILE_ANGLE * view.focalLength, view.width / COVER_COLUMNS / 3, view.height / COVER_ROWS / 3),
  )
  const tiles = keep(createTiles, Math.ceil(view.width / tile), Math.ceil(view.height / tile))
  gl.bindFramebuffer(gl.FRAMEBUFFER, tiles.framebuffer)
  gl.viewport(0, 0, tiles.width, tiles.height)
  const plane = layer === 'sea' ? crestPlane(context) : [0, 0, 1]
  drawWholeScreen(context, fragment, { u_depth: depth, u_tile: tile, u_plane: plane })
  gl.bindTexture(gl.TEXTURE_2D, null)
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer)
  gl.viewport(0, 0, view.width, view.height)
  return { u_cover: tiles.colour, u_coverTiles: [view.width / tile, view.height / tile] }
}

/** The depth of the level that the highest waves reach, from a pixel's x, y and 1. From below that, nothing hides the sea. */
function crestPlane({ world, view }: DrawContext): number[] {
  const { lens, visibleHeights } = world.resource(Frame)!
  const above = view.origin[1] - (visibleHeights.refraction?.[1] ?? Infinity)
  if (above <= 0) return [0, 0, 0]
  const [right, up, ahead] = screenAxes(lens).map(([, rise]) => (rise * lens.near) / above)
  // Depth is 1 - near / distance, less what view.ts takes off and a few steps of rounding.
  return [(2 * right) / view.width, (2 * up) / view.height, 1 - 1e-6 + ahead - right - up]
}

export function canCull(gl: Gl): boolean {
  return gl.getExtension('WEBGL_clip_cull_distance') !== null
}

function createTiles(gl: Gl, columns: number, rows: number): Target {
  return createTarget(gl, columns, rows, false)
}
