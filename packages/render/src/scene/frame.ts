import { defineResource } from 'skerry/core'
import type { Shader } from '../gpu/link.ts'
import type { Draw } from './draw.ts'
import type { CommandEncoder, DrawLists } from './encoder.ts'
import type { FrameData } from './frame-data.ts'
import type { SceneView } from './view.ts'

/** One step of a frame. */
export interface Pass {
  readonly name: string
  run(encoder: CommandEncoder): void
}

/** A pass by its name. With neither, a new pass comes before all of the screen's. */
export interface PassOrder {
  before?: string
  after?: string
}

/** A system that submits draws, as the frame knows it. */
export interface Drawer {
  readonly name: string
  prepare(frame: Frame): void
  /** For a system whose shadow casters stand still: a number that changes when they do. Undefined while it has none. */
  stillCasters?(frame: Frame): number | undefined
}

/** One frame, as it is put together: its data, its views with their draws, and its passes in order. */
export interface Frame extends FrameData {
  readonly passes: readonly Pass[]
  /** Whether this is before the first complete picture, when work is done at once that would later be spread out. */
  readonly isStarting: boolean
  /** Has the draw systems fill a view too. A pass must then send its draws. */
  addView(view: SceneView): SceneView
  addPass(pass: Pass, order?: PassOrder): void
  /** Puts a draw in a view's queue. False if its shader is still being linked. */
  submit(view: SceneView, draw: Draw): boolean
  /** @internal What has been submitted to a view. */
  drawsOf(view: SceneView): DrawLists
  /** Starts to link a shader ahead of need. */
  link(shader: Shader): void
  /** Whether a shader can be drawn with. If not, it is being linked. */
  isLinked(shader: Shader): boolean
  /** @internal */
  readonly drawers: Drawer[]
  /** @internal Rises as shaders become ready. What was drawn before may lack a part. */
  readonly linkedShaders: number
}

/** The frame in the making, from `preRender` on. Undefined while there is no context to draw with. */
export const CurrentFrame = defineResource<Frame | undefined>('CurrentFrame', () => undefined, { transient: true })
