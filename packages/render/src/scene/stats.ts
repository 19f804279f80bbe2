import { defineResource } from 'skerry/core'
import type { FixedQuality } from '../quality/presets.ts'

export interface RenderFigures {
  /** Whether all in view is drawn at its full detail and resolution. */
  settled: boolean
  /** Of every draw record, over all views. */
  drawCalls: number
  triangles: number
  /** In the terrain's pool, and on their way to it. */
  tiles: number
  pendingTiles: number
  /** The one in use, which `auto` chooses. */
  quality: FixedQuality
  /** The share of the full width that is drawn, which `auto` lowers. */
  resolution: number
  /** Pixels. */
  width: number
  height: number
}

export const NO_FIGURES: Readonly<RenderFigures> = {
  settled: false,
  drawCalls: 0,
  triangles: 0,
  tiles: 0,
  pendingTiles: 0,
  quality: 'high',
  resolution: 1,
  width: 0,
  height: 0,
}

/** Figures of the last frame. */
export const RenderStats = defineResource('RenderStats', (): RenderFigures => ({ ...NO_FIGURES }), { transient: true })

/** Milliseconds. `gpu` is a few frames old, and is undefined in a browser without timer queries. */
export interface PassTime {
  cpu: number
  gpu?: number
}

/** While `Renderer.timePasses` is on: the time of each pass of the last frame, by its name and in its order. */
export const PassTimes = defineResource('PassTimes', () => new Map<string, PassTime>(), { transient: true })
