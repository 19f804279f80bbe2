import { defineResource, type World } from 'skerry/core'
import type { Geometry } from '../gpu/geometry.ts'
import type { Gl, Keep } from '../gpu/keeper.ts'
import type { Programs } from '../gpu/programs.ts'
import type { QualityPreset } from '../quality/presets.ts'
import type { Lens, LensWater, View } from './view.ts'

/** What a render system draws with. */
export interface DrawContext {
  readonly world: World
  readonly gl: Gl
  readonly view: View
  readonly keep: Keep
  /** What the view is drawn into, for a library that binds framebuffers itself. Its depth is the scene's. */
  readonly framebuffer: WebGLFramebuffer
}

/** Solids are drawn first, then the sea, then the sky where nothing else is, and last what is see-through. */
export const LAYERS = ['solid', 'sea', 'sky', 'transparent'] as const
export type Layer = (typeof LAYERS)[number]

export type Draws = Partial<Record<Layer, () => void>>

export interface Drawing {
  name: string
  /** Whether its solid layer is drawn into the shadow maps too. */
  castsShadow?: boolean
  /** For a caster that stands still, but for swaying. Its shadows are kept while all that this gives stays the same. */
  shadowInputs?(world: World): unknown[]
  /** Does a view's uploads, and gives its draws. */
  prepare(context: DrawContext): Draws | undefined
}

/** What the systems of one frame hand to each other. */
export interface FrameState {
  readonly gl: Gl
  readonly keep: Keep
  readonly programs: Programs
  readonly preset: QualityPreset
  readonly antialias: boolean
  readonly lens: Lens
  /** Where there is a sea. */
  lensWater?: LensWater
  /** Seconds on the world's clock at the moment that is shown. */
  readonly time: number
  /** Milliseconds that each kind of background work, such as baking light, may take. */
  readonly spareTime: number
  /** For every view. The systems of `preRender` fill it. */
  readonly uniforms: Record<string, unknown>
  readonly drawings: Drawing[]
  /** Heights between which things matter to each kind of view, where the sea limits that. */
  readonly visibleHeights: Partial<Record<View['kind'], [number, number]>>
  /** The pictures that the sea reads. */
  readonly pictures: Partial<Record<View['kind'], { texture: WebGLTexture; view: View }>>
}

/** Undefined while there is no context to draw with. */
export const Frame = defineResource<FrameState | undefined>('Frame', () => undefined, { transient: true })

/** Gives a function that does some work for the first view that asks in a frame, and gives the others its result. */
export function oncePerFrame<Result>(
  name: string,
  work: (world: World, frame: FrameState) => Result,
): (world: World) => Result {
  const Last = defineResource(name, (): { frame?: FrameState; result?: Result } => ({}), { transient: true })
  return (world) => {
    const [frame, last] = [world.resource(Frame)!, world.resource(Last)]
    if (last.frame !== frame) Object.assign(last, { result: work(world, frame), frame })
    return last.result!
  }
}

export interface RenderFigures {
  /** Whether all in view is drawn at its full detail and resolution. */
  settled: boolean
  /** Of the built-in systems, over all views. */
  drawCalls: number
  triangles: number
  /** In the terrain's pool, and on their way to it. */
  tiles: number
  pendingTiles: number
  /** The one in use, which `auto` chooses. */
  quality: 'low' | 'medium' | 'high'
  /** The share of the full width that is drawn, which `auto` lowers. */
  resolution: number
  /** Pixels. */
  width: number
  height: number
}

export function emptyFigures(): RenderFigures {
  return {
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
}

/** Figures of the last frame. */
export const RenderStats = defineResource('RenderStats', emptyFigures, { transient: true })

export function drawGeometry(
  { gl, world }: DrawContext,
  { vertexArray, count, indexType }: Geometry,
  instances = 1,
): void {
  const stats = world.resource(RenderStats)
  gl.bindVertexArray(vertexArray)
  gl.drawElementsInstanced(gl.TRIANGLES, count, indexType, 0, instances)
  gl.bindVertexArray(null)
  stats.drawCalls++
  stats.triangles += (count / 3) * instances
}
