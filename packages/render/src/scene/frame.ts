import { defineResource, type World } from 'skerry/core'
import type { Geometry } from '../gpu/geometry.ts'
import type { Gl, Keep } from '../gpu/keeper.ts'
import type { QualityPreset } from '../quality/presets.ts'
import type { Lens, View } from './view.ts'

/** What a render system draws with. */
export interface DrawContext {
  readonly world: World
  readonly gl: Gl
  readonly view: View
  readonly keep: Keep
}

/** Solids are drawn first, then the sea, then the sky where nothing else is, and last what is see-through. */
export const LAYERS = ['solid', 'sea', 'sky', 'transparent'] as const
export type Layer = (typeof LAYERS)[number]

/** What the systems of one frame hand to each other. */
export interface FrameState {
  readonly gl: Gl
  readonly keep: Keep
  /** Whether the CPU is standing in for a GPU. */
  readonly software: boolean
  readonly preset: QualityPreset
  readonly antialias: boolean
  readonly lens: Lens
  /** Milliseconds that each kind of background work, such as baking light, may take. */
  readonly spareTime: number
  /** For every view. The systems of `preRender` fill it. */
  readonly uniforms: Record<string, unknown>
  readonly draws: { name: string; layer: Layer; draw(context: DrawContext): void }[]
  /** Heights between which things matter to each kind of view, where the sea limits that. */
  readonly visibleHeights: Partial<Record<View['kind'], [number, number]>>
  /** The pictures that the sea reads. */
  readonly pictures: Partial<Record<View['kind'], { texture: WebGLTexture; view: View }>>
}

/** Undefined while there is no context to draw with. */
export const Frame = defineResource<FrameState | undefined>('Frame', () => undefined, { transient: true })

export interface RenderFigures {
  /** Whether all in view is drawn at its full detail and resolution. */
  settled: boolean
  /** Of the built-in systems, over all views. */
  drawCalls: number
  triangles: number
  /** In the terrain's pool, and on their way to it. */
  tiles: number
  pendingTiles: number
  /** The share of the full width that is drawn, which `auto` lowers. */
  resolution: number
  /** Pixels. */
  width: number
  height: number
}

export function emptyFigures(): RenderFigures {
  return { settled: false, drawCalls: 0, triangles: 0, tiles: 0, pendingTiles: 0, resolution: 1, width: 0, height: 0 }
}

/** Figures of the last frame. */
export const RenderStats = defineResource('RenderStats', emptyFigures, { transient: true })

export function drawGeometry({ gl, world }: DrawContext, { vertexArray }: Geometry, instances = 1): void {
  const stats = world.resource(RenderStats)
  gl.bindVertexArray(vertexArray.vertexArrayObject!)
  gl.drawElementsInstanced(gl.TRIANGLES, vertexArray.numElements, vertexArray.elementType!, 0, instances)
  gl.bindVertexArray(null)
  stats.drawCalls++
  stats.triangles += (vertexArray.numElements / 3) * instances
}
