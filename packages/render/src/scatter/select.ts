import { clamp, wrap } from 'skerry/core'
import { Floats } from '../gpu/table.ts'
import { FADE, INSTANCE_FLOATS, RANK, SCALE, SHAPE } from '../meshes/instances.ts'
import type { DrawContext } from '../scene/frame.ts'
import { PATTERN_PERIOD } from '../scene/view.ts'
import { Streaming } from '../terrain/streaming.ts'
import type { Cells } from './cells.ts'

/** Metres from the eye at which a thing of scale 1 gets its middle detail, gets its far detail, and starts to thin out. */
export interface Ranges {
  middle: number
  far: number
  thin: number
  /** Metres that it spreads. */
  radius: number
}

/** What a view draws of a Scatter: meshes by level and then by shape, and impostors. */
export interface Selection {
  levels: Floats[][]
  cards: Floats
}

/** How far a thing may have grown to stand in for its thinned neighbours. */
const MOST_GROWTH = 1.6
/** The share of its distance over which one level fades into the next. */
const FADE_SPAN = 0.12
/**
 * Leaves are costly in a shadow map, and blur there. A tall thing has the middle detail at most where a texel is more
 * metres across than the first of these, and is an impostor past the second.
 */
const [SHADES_AS_MIDDLE, SHADES_AS_FAR] = [0.015, 0.045]

export function emptySelection(): Selection {
  return { levels: [[], [], []], cards: new Floats() }
}

export function select(
  { world, view }: DrawContext,
  strewn: { cells: Cells; range: number; selection: Selection; impostors?: { isTall: boolean } },
  shapes: number,
  ranges: Ranges,
): Selection {
  const { cells, range, selection, impostors } = strewn
  const { levels, cards } = selection
  for (const level of levels) {
    level.length = shapes
    for (let shape = 0; shape < shapes; shape++) (level[shape] ??= new Floats()).length = 0
  }
  cards.length = 0
  const put = (floats: Float32Array, at: number, level: number, fade: number): void => {
    const list = level === 2 && impostors ? cards : levels[level][Math.min(floats[at + SHAPE], shapes - 1)]
    const offset = list.add(floats, at, INSTANCE_FLOATS)
    list.values[offset + FADE] = fade
  }

  const [eyeX, eyeY, eyeZ] = view.origin
  const [{ middle, far, thin, radius }, side] = [ranges, cells.size]
  const texel = (impostors?.isTall && view.shadowTexel) || 0
  const finest = texel > SHADES_AS_FAR ? 2 : texel > SHADES_AS_MIDDLE ? 1 : 0
  // What stands wholly in the land's shadow has none of its own.
  const light =
    view.shadowTexel && (view.uniforms.u_shadowing as number[])[0] >= 1
      ? world.resource(Streaming)?.lights[0]
      : undefined
  const shareAt = (distance: number): number =>
    1.15 * Math.min(1, (thin / distance) ** 2) * clamp(4 - (4 * distance) / range)
  for (const { x, z, low, high, largest, floats } of cells.occupied) {
    const [west, north] = [x - eyeX, z - eyeZ]
    // Only what stands in the water is seen through it.
    if (view.kind === 'refraction' && low > (view.uniforms.u_seaLevel as number)) continue
    const reach = MOST_GROWTH * radius * largest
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
    if (impostors && distance > far * largest && !view.shadowTexel) {
      cards.add(floats!, 0, end)
      continue
    }
    for (let at = 0; at < end; at += INSTANCE_FLOATS) {
      const dx = west + wrap(floats![at] - x + 1, PATTERN_PERIOD) - 1
      const dy = floats![at + 1] - eyeY
      const dz = north + wrap(floats![at + 2] - z + 1, PATTERN_PERIOD) - 1
      const metres = Math.sqrt(dx * dx + dy * dy + dz * dz)
      const own = radius * floats![at + SCALE] * (metres > thin ? MOST_GROWTH : 1)
      if (!view.sees(dx - own, dy - own, dz - own, dx + own, dy + own, dz + own)) continue
      if (light && light.lightAt(eyeX + dx, eyeZ + dz).shadow > own) continue
      const away = metres / floats![at + SCALE]
      const level = Math.max(finest, away < middle ? 0 : away < far ? 1 : 2)
      const fade = level === 2 || view.name !== 'main' ? 0 : clamp(1 + (away / (level ? far : middle) - 1) / FADE_SPAN)
      put(floats!, at, level, fade)
      if (fade > 0) put(floats!, at, level + 1, -fade)
    }
  }
  return selection
}
