import { clamp } from 'skerry/core'
import { Floats } from '../gpu/table.ts'
import { casterRange } from '../scene/cascades.ts'
import type { DrawContext } from '../scene/frame.ts'
import { Streaming } from '../terrain/streaming.ts'
import type { Cell, Cells } from './cells.ts'
import { addAsInstance, FADE, floatsBelow, pastEdge, SCALE, SHAPE, THING_FLOATS, X, Y, Z } from './things.ts'

/** Metres from the eye at which a thing of scale 1 gets its middle detail, gets its far detail, and starts to thin out. */
export interface Ranges {
  middle: number
  far: number
  thin: number
  /** Metres that it spreads. */
  radius: number
}

/** What a view draws of a Scatter: instances by level and then by shape, and the things that are impostors. */
export interface Selection {
  levels: Floats[][]
  cards: Floats
}

const [NEAR, MIDDLE, FAR] = [0, 1, 2]
const CELLS_OUT_OF_ORDER = 2
/** Times its share at which a thing has shrunk away, and the last part of the range, over which all do. */
const [SHRINKING_AT, ENDING] = [1.15, 0.25]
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

  const [eyeX, eyeY, eyeZ] = view.origin
  const { middle, far, thin, radius } = ranges
  const side = cells.size
  const texel = (impostors?.isTall && view.shadowTexel) || 0
  const finest = texel > SHADES_AS_FAR ? FAR : texel > SHADES_AS_MIDDLE ? MIDDLE : NEAR
  const fades = view.name === 'main'
  // What stands wholly in the land's shadow has none of its own.
  const light =
    view.shadowTexel && (view.uniforms.u_shadowing as number[])[0] >= 1
      ? world.resource(Streaming)?.lights[0]
      : undefined
  // Only what stands in the water is seen through it.
  const highestFoot = view.kind === 'refraction' ? (view.uniforms.u_seaLevel as number) : Infinity

  function put(things: Float32Array, at: number, level: number, fade: number): void {
    if (level === FAR && impostors) {
      const offset = cards.add(things, at, THING_FLOATS)
      cards.values[offset + FADE] = fade
    } else addAsInstance(levels[level][Math.min(things[at + SHAPE], shapes - 1)], things, at, fade)
  }

  function selectEach({ x, z }: Cell, things: Float32Array, end: number): void {
    for (let at = 0; at < end; at += THING_FLOATS) {
      const dx = x - eyeX + pastEdge(things[at + X], x)
      const dy = things[at + Y] - eyeY
      const dz = z - eyeZ + pastEdge(things[at + Z], z)
      const metres = Math.sqrt(dx * dx + dy * dy + dz * dz)
      const own = radius * things[at + SCALE] * (metres > thin ? MOST_GROWTH : 1)
      if (!view.sees(dx - own, dy - own, dz - own, dx + own, dy + own, dz + own)) continue
      if (light && light.lightAt(eyeX + dx, eyeZ + dz).shadow > own) continue
      const away = metres / things[at + SCALE]
      const level = Math.max(finest, away < middle ? NEAR : away < far ? MIDDLE : FAR)
      const fade = fades && level !== FAR ? clamp(1 + (away / (level === NEAR ? middle : far) - 1) / FADE_SPAN) : 0
      put(things, at, level, fade)
      if (fade > 0) put(things, at, level + 1, -fade)
    }
  }

  // Cells come nearest first, give or take where in its own the eye is.
  const furthest = casterRange(view) + CELLS_OUT_OF_ORDER * side + 2 * MOST_GROWTH * radius
  for (const cell of cells.occupied) {
    const { low, high, largest } = cell
    if (low > highestFoot) continue
    const west = cell.x - eyeX
    const north = cell.z - eyeZ
    const across = Math.max(west, 0, -west - side) ** 2 + Math.max(north, 0, -north - side) ** 2
    if (across > furthest * furthest) break
    const reach = MOST_GROWTH * radius * largest
    const width = side + reach
    if (!view.sees(west - reach, low - eyeY - reach, north - reach, west + width, high - eyeY + reach, north + width))
      continue
    const distance = Math.sqrt(across + Math.max(low - eyeY, 0, eyeY - high) ** 2)
    const end = floatsBelow(cell.floats!, shareAt(distance, thin, range))
    if (impostors && distance > far * largest && !view.shadowTexel) cards.add(cell.floats!, 0, end)
    else selectEach(cell, cell.floats!, end)
  }
  return selection
}

/** The rank under which things are drawn at a distance. The twin of `thinnedScale` in scattered.glsl. */
function shareAt(distance: number, thin: number, range: number): number {
  return SHRINKING_AT * Math.min(1, (thin / distance) ** 2) * clamp((1 - distance / range) / ENDING)
}
