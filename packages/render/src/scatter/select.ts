import { clamp } from 'skerry/core'
import { Floats } from '../gpu/table.ts'
import type { LightMaps } from '../scene/environment.ts'
import { MOVE_MARGIN, type KeptView } from '../scene/kept-view.ts'
import type { Cell } from './cells.ts'
import { FADE, floatsBelow, INSTANCE_FLOATS, pastEdge, SCALE, SHAPE, X, Y, Z } from './instances.ts'
import type { ScatterLayer } from './scatter-streaming.ts'

/** Metres from the eye at which an instance of scale 1 gets its middle detail, gets its far detail, and starts to thin out. */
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

const NEAR = 0
const MIDDLE = 1
const FAR = 2
const CELLS_OUT_OF_ORDER = 2
/** Times its share at which an instance has shrunk away, and the last part of the range, over which all do. */
const SHRINKING_AT = 1.15
const ENDING = 0.25
/** How far an instance may have grown to stand in for its thinned neighbours. */
const MOST_GROWTH = 1.6
/** The share of its distance over which one level fades into the next. */
const FADE_SPAN = 0.12
/**
 * Leaves are costly in a shadow map, and blur there. A tall shape has the middle detail at most where a texel is more
 * metres across than the first of these, and is an impostor past the second.
 */
const SHADES_AS_MIDDLE = 0.015
const SHADES_AS_FAR = 0.045

const selection: Selection = { levels: [[], [], []], cards: /* @__PURE__ */ new Floats() }

/** The next call writes over its result. With `landShadows`, what stands wholly in those is left out. */
export function select(kept: KeptView, layer: ScatterLayer, ranges: Ranges, landShadows?: LightMaps): Selection {
  const { cells, range, shapes, impostors } = layer
  const { levels, cards } = selection
  for (const level of levels) {
    level.length = shapes.length
    for (let shape = 0; shape < shapes.length; shape++) (level[shape] ??= new Floats()).length = 0
  }
  cards.length = 0

  const { view } = kept
  const [eyeX, eyeY, eyeZ] = view.eye
  const shiftX = eyeX - view.origin[0]
  const shiftY = eyeY - view.origin[1]
  const shiftZ = eyeZ - view.origin[2]
  const { middle, far, thin, radius } = ranges
  const side = cells.size
  const texel = (impostors?.isTall && view.shadow?.texel) || 0
  const finest = texel > SHADES_AS_FAR ? FAR : texel > SHADES_AS_MIDDLE ? MIDDLE : NEAR
  const fades = view.kind === 'screen'

  function put(instances: Float32Array, at: number, level: number, fade: number): void {
    const list = level === FAR && impostors ? cards : levels[level][Math.min(instances[at + SHAPE], shapes.length - 1)]
    const offset = list.add(instances, at, INSTANCE_FLOATS)
    list.values[offset + FADE] = fade
  }

  function selectEach({ x, z }: Cell, instances: Float32Array, end: number): void {
    for (let at = 0; at < end; at += INSTANCE_FLOATS) {
      const dx = x - eyeX + pastEdge(instances[at + X], x)
      const dy = instances[at + Y] - eyeY
      const dz = z - eyeZ + pastEdge(instances[at + Z], z)
      const metres = Math.sqrt(dx * dx + dy * dy + dz * dz)
      const own = radius * instances[at + SCALE] * (metres > thin ? MOST_GROWTH : 1)
      const east = dx + shiftX
      const up = dy + shiftY
      const south = dz + shiftZ
      if (!kept.sees(east - own, up - own, south - own, east + own, up + own, south + own)) continue
      if (landShadows && landShadows.shadowDepthAt(eyeX + dx, eyeZ + dz) > own) continue
      const away = metres / instances[at + SCALE]
      const level = Math.max(finest, away < middle ? NEAR : away < far ? MIDDLE : FAR)
      const fade = fades && level !== FAR ? clamp(1 + (away / (level === NEAR ? middle : far) - 1) / FADE_SPAN) : 0
      put(instances, at, level, fade)
      if (fade > 0) put(instances, at, level + 1, -fade)
    }
  }

  // Cells come nearest first, give or take where in its own the eye is.
  const furthest = (view.shadow?.casterRange ?? Infinity) + CELLS_OUT_OF_ORDER * side + 2 * MOST_GROWTH * radius
  for (const cell of cells.occupied) {
    const { low, high, largest } = cell
    const west = cell.x - eyeX
    const north = cell.z - eyeZ
    const across = Math.max(west, 0, -west - side) ** 2 + Math.max(north, 0, -north - side) ** 2
    if (across > furthest * furthest) break
    const reach = MOST_GROWTH * radius * largest
    const x0 = west + shiftX - reach
    const z0 = north + shiftZ - reach
    const width = side + 2 * reach
    if (!kept.sees(x0, low - view.origin[1] - reach, z0, x0 + width, high - view.origin[1] + reach, z0 + width))
      continue
    const distance = Math.sqrt(across + Math.max(low - eyeY, 0, eyeY - high) ** 2)
    const end = floatsBelow(cell.floats!, shareAt(Math.max(0, distance - MOVE_MARGIN), thin, range))
    if (impostors && distance > far * largest && !view.shadow) cards.add(cell.floats!, 0, end)
    else selectEach(cell, cell.floats!, end)
  }
  return selection
}

/** The rank under which instances are drawn at a distance. The twin of `thinnedScale` in scattered.glsl. */
function shareAt(distance: number, thin: number, range: number): number {
  return SHRINKING_AT * Math.min(1, (thin / distance) ** 2) * clamp((1 - distance / range) / ENDING)
}
