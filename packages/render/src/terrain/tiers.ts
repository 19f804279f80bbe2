// Each patch is drawn by the cheapest program that shows all that it has at its distance.
import type { Ground } from '@skerry/systems/internal'
import type { Frame } from '../scene/frame.ts'
import type { SceneView } from '../scene/view.ts'
import { detailFootprint, type Material } from './material.ts'
import { PATCH_CELLS } from './tiles/layout.ts'
import type { Patch } from './tiles/patch.ts'

/**
 * In the order in which they are drawn, which is roughly from near to far.
 * - `full` is `near` with lamps, caustics and the wall at a map's edge.
 * - `near` works out its surfaces by the pixel, and reads their textures.
 * - `middle` reads only their broad relief.
 * - `plain` has baked colours, one texture, shadows and lamps.
 * - `far` has baked colours and one broad relief.
 * - `flat` has baked colours alone.
 */
export const TIERS = ['full', 'near', 'middle', 'plain', 'far', 'flat'] as const
export type Tier = (typeof TIERS)[number]

/** Metres from the eye at which the tiers of a view end. */
export interface TierRanges {
  near: number
  middle: number
}

/** Metres: to which the canopy's map reaches, and from which a wood has its baked colour (terrain.frag.glsl). */
const CANOPY_ENDS = 90
const WOODS_BAKED = 300
/** A cascade's square reaches this many times as far as the view that it is fitted to. */
const CASCADE_OVERHANG = 1.25
/** Ground is seen at a slant, so a pixel covers at least this many times what it would head on. */
const SLANT = 1.3
/** Metres to which the plainest ground has a texture. */
const PLAIN_ENDS = 50
/** Waves blur the sea floor, so it counts as this many times further off. */
export const BLURRED = 2.2
/** Metres of water that take the caustics' light. Its twin is in terrain.frag.glsl. */
const CAUSTICS_END = 12

export function tierRanges({ quality }: Frame, view: SceneView, ground: Ground, material: Material): TierRanges {
  if (quality.isPlain) return { near: PLAIN_ENDS, middle: PLAIN_ENDS }
  const shadows = quality.shadowEnds.map((end) => CASCADE_OVERHANG * end)
  const textured = (detailFootprint(material) * view.focalLength) / SLANT
  const near = Math.max(textured, CANOPY_ENDS, shadows.at(-2) ?? 0)
  // A colour map may be much finer than the tiles.
  if (ground.finite && material.colourMap) return { near, middle: Infinity }
  const bakesWell = (Math.max(...ground.spacing) * view.focalLength) / quality.bakedTexelSize
  const woods = quality.fineDetail ? WOODS_BAKED : 0
  return { near, middle: Math.max(near, bakesWell, shadows.at(-1)!, woods) }
}

/** `isWhole` says that this is the map itself, and no mirror image of it. */
export function tierOf(
  frame: Frame,
  view: SceneView,
  ground: Ground,
  ranges: TierRanges,
  patch: Patch,
  isWhole: boolean,
): Tier {
  const { water, quality } = frame
  const isLamplit = isWhole && isInLamplight(frame, ground, patch)
  if (view.kind === 'reflection') return isLamplit ? 'plain' : 'flat'
  if (quality.isPlain) return isLamplit || patch.distance < ranges.near ? 'plain' : 'flat'

  const level = water?.level ?? -Infinity
  const isSubmerged = patch.high < level && water!.lens.side === 'above'
  const distance = isSubmerged ? BLURRED * patch.distance : patch.distance
  const hasCaustics = patch.low < level && patch.high > level - CAUSTICS_END && distance < ranges.near
  if (isLamplit || hasCaustics || (isWhole && !isSubmerged && patch.hasWall)) return 'full'
  if (distance < ranges.near) return 'near'
  if (distance < ranges.middle) return 'middle'
  return isSubmerged ? 'flat' : 'far'
}

function isInLamplight({ lamps, screen }: Frame, ground: Ground, { level, column, row }: Patch): boolean {
  if (!lamps) return false
  const span = PATCH_CELLS << level
  const west = ground.xOf(column) - screen.origin[0]
  const north = ground.zOf(row) - screen.origin[2]
  return lamps.reach(west, north, west + span * ground.spacing[0], north + span * ground.spacing[1])
}
