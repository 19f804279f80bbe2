import { clamp, mix, smoothstep } from 'skerry/core'
import { bilinear } from '../lattice.ts'
import type { Ground } from '../terrain/ground.ts'

/** Metres. Deeper water is all alike to the waves. These two have twins in sea/waves.glsl. */
const MAX_DEPTH = 32
/** The share of the waves that is left at the shore, to lap it. */
const AT_SHORE = 0.14

/** Metres between the samples of depth that waves feel, where the ground is as fine as that. */
const DEPTH_SPACING = 8
/** A map with no more cells than this along a side is felt at every sample. */
const SMALL_MAP = 512

/** Waves feel the depth at every 2^level-th sample. */
export function depthLevel({ extent, spacing }: Ground): number {
  const bySize = Math.ceil(Math.log2(Math.max(extent.right, extent.bottom) / SMALL_MAP))
  return Math.max(0, Math.min(bySize, Math.round(Math.log2(DEPTH_SPACING / spacing[0]))))
}

export function encodeDepth(metres: number): number {
  return Math.round(255 * clamp(metres / MAX_DEPTH))
}

/** The share of their height that waves have at a point. It reads the samples and bytes that the near light map holds. */
export function shoaling(ground: Ground, level: number, shallows: number, x: number, z: number): number {
  const stride = 2 ** depthLevel(ground)
  const byte = (column: number, row: number): number =>
    ground.covers(column * stride, row * stride) ? encodeDepth(level - ground.get(column * stride, row * stride)) : 255
  const depth = (bilinear(byte, ground.columnAt(x) / stride, ground.rowAt(z) / stride) / 255) * MAX_DEPTH
  return mix(AT_SHORE, 1, smoothstep(0, shallows, depth))
}
