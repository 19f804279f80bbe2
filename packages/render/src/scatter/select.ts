import { clamp, wrap } from 'skerry/core'
import type { Floats } from '../gpu/table.ts'
import { INSTANCE_FLOATS, RANK } from '../meshes/instances.ts'
import type { DrawContext } from '../scene/frame.ts'
import { PATTERN_PERIOD } from '../scene/view.ts'
import type { Strewn } from './scatter-streaming.ts'

/** Pixels of a model's radius, at `medium`, below which it has its middle detail, has its far detail, and thins out. */
export const [MIDDLE, FAR, THIN] = [75, 19, 7]

/** Fills each level with the things that a view shows in that detail. `reach` is the metres that one may spread. */
export function select(
  { view }: DrawContext,
  { cells, range }: Strewn,
  levels: Floats[],
  size: number,
  reach: number,
): void {
  for (const level of levels) level.length = 0
  const [eyeX, eyeY, eyeZ] = view.origin
  const [last, side] = [levels.length - 1, cells.size]
  const shareAt = (distance: number): number =>
    1.15 * Math.min(1, (size / THIN / distance) ** 2) * clamp(4 - (4 * distance) / range)
  for (const { x, z, low, high, floats } of cells.occupied) {
    const [west, north] = [x - eyeX, z - eyeZ]
    // Only what stands in the water is seen through it.
    if (view.kind === 'refraction' && low > (view.uniforms.u_seaLevel as number)) continue
    const [bottom, top] = [low - eyeY - reach, high - eyeY + reach]
    if (!view.sees(west - reach, bottom, north - reach, west + side + reach, top, north + side + reach)) continue
    const distance = Math.sqrt(
      Math.max(west, 0, -west - side) ** 2 +
        Math.max(low - eyeY, 0, eyeY - high) ** 2 +
        Math.max(north, 0, -north - side) ** 2,
    )
    const share = shareAt(distance)
    let end = 0
    while (end < floats!.length && floats![end + RANK] < share) end += INSTANCE_FLOATS
    if (distance > size / FAR && !view.shadowTexel) {
      if (end > 0) levels[last].add(floats!, 0, end)
      continue
    }
    for (let at = 0; at < end; at += INSTANCE_FLOATS) {
      const dx = west + wrap(floats![at] - x + 1, PATTERN_PERIOD) - 1
      const dy = floats![at + 1] - eyeY
      const dz = north + wrap(floats![at + 2] - z + 1, PATTERN_PERIOD) - 1
      if (!view.sees(dx - reach, dy - reach, dz - reach, dx + reach, dy + reach, dz + reach)) continue
      // Rank staggers the change of detail, so that it never shows as a line.
      const pixels = (size * (0.75 + 0.25 * floats![at + RANK])) / Math.sqrt(dx * dx + dy * dy + dz * dz)
      levels[Math.min(last, pixels > MIDDLE ? 0 : pixels > FAR ? 1 : 2)].add(floats!, at, INSTANCE_FLOATS)
    }
  }
}
