import { messageOf } from '@skerry/core/internal'
import type { Gl } from '../gpu/keeper.ts'
import type { Shader } from '../gpu/link.ts'
import type { Device } from './device.ts'
import { createDrawLists, LIST_NAMES } from './draw-lists.ts'
import type { Draw } from './draw.ts'
import type { DrawLists } from './encoder.ts'
import type { Adaptation, Atmosphere, Light } from './environment.ts'
import type { FrameData } from './frame-data.ts'
import type { Drawer, Frame, Pass, PassOrder } from './frame.ts'
import type { SceneView } from './view.ts'

type Settings = Omit<FrameData, 'views' | 'light' | 'atmosphere' | 'adaptation'>

const UNADAPTED: Adaptation = { gain: 1, tint: [1, 1, 1], mist: 0 }

/** Gathers a frame's views, draws and passes, and then runs them. */
export class FrameBuilder implements Frame {
  declare readonly world: Frame['world']
  declare readonly gl: Gl
  declare readonly keep: Frame['keep']
  declare readonly quality: Frame['quality']
  declare readonly antialias: boolean
  declare readonly time: number
  declare readonly spareTime: number
  declare readonly stats: Frame['stats']
  declare readonly lens: Frame['lens']
  declare readonly screen: SceneView
  declare light: Light
  declare atmosphere: Atmosphere
  adaptation = UNADAPTED
  readonly views: SceneView[] = []
  readonly passes: Pass[] = []
  readonly drawers: Drawer[] = []
  readonly #device: Device
  /** Passes that name another, which may not have been added yet. */
  readonly #unplaced: (PassOrder & { pass: Pass })[] = []

  constructor(device: Device, settings: Settings) {
    Object.assign(this, settings)
    this.#device = device
    this.addView(settings.screen)
  }

  get isStarting(): boolean {
    return this.#device.programs.mayWait
  }

  get linkedShaders(): number {
    return this.#device.programs.linked
  }

  addView(view: SceneView): SceneView {
    if (this.views.some(({ name }) => name === view.name))
      throw new Error(`This frame has two views named "${view.name}". Give each its own name.`)
    const lists = (this.#device.lists[this.views.length] ??= createDrawLists())
    for (const name of LIST_NAMES) lists[name].clear()
    this.views.push(view)
    return view
  }

  addPass(pass: Pass, order?: PassOrder): void {
    if (order?.before ?? order?.after) this.#unplaced.push({ ...order, pass })
    else this.passes.push(pass)
  }

  submit(view: SceneView, draw: Draw): boolean {
    const program = this.#device.programs.get(draw.shader, draw.standIn)
    if (program) this.drawsOf(view)[draw.queue ?? 'opaque'].add(draw, program)
    return program !== undefined
  }

  drawsOf(view: SceneView): DrawLists {
    return this.#device.lists[this.views.indexOf(view)]
  }

  link(shader: Shader): void {
    this.#device.programs.prepare(shader)
  }

  isLinked(shader: Shader): boolean {
    return this.#device.programs.get(shader) !== undefined
  }

  /** Has every draw system cull and upload for all the views. They may add views and passes of their own. */
  prepare(): void {
    for (const drawer of this.drawers) blaming(this.gl, drawer.name, () => drawer.prepare(this))
  }

  run(isTimed: boolean): void {
    const { encoder, programs } = this.#device
    this.#placePasses()
    encoder.begin(this)
    const timer = isTimed && this.#timer()
    if (timer) timer.runAll(this.world, this.passes, (pass) => this.#runPass(pass))
    else for (const pass of this.passes) this.#runPass(pass)
    if (!this.stats.settled || this.gl.isContextLost()) return
    // After the first complete picture, no link may hold up a frame.
    this.stats.settled = programs.finishAll()
    programs.mayWait = false
  }

  #runPass(pass: Pass): void {
    blaming(this.gl, `The pass "${pass.name}"`, () => pass.run(this.#device.encoder))
  }

  /** Its code is fetched when it is first asked for. */
  #timer(): Device['timer'] {
    const device = this.#device
    if (device.timer === undefined)
      void import('./pass-timer.ts').then(({ PassTimer }) => Object.assign(device, { timer: new PassTimer(this.gl) }))
    device.timer ??= null
    this.stats.settled &&= device.timer !== null
    return device.timer
  }

  /** Those that name the same pass keep the order in which they were added. */
  #placePasses(): void {
    const { passes } = this
    const indexOf = (name: string | undefined): number => passes.findIndex((pass) => pass.name === name)
    const lastAfter = new Map<string | undefined, string>()
    while (this.#unplaced.length > 0) {
      const ready = this.#unplaced.findIndex(({ before, after }) => indexOf(before ?? after) >= 0)
      const { pass, before, after } = this.#unplaced.splice(Math.max(0, ready), 1)[0]
      if (ready < 0)
        throw new Error(
          `The pass "${pass.name}" names "${before ?? after}", which this frame lacks. It has: ${passes.map(({ name }) => name).join(', ')}.`,
        )
      passes.splice(before ? indexOf(before) : indexOf(lastAfter.get(after) ?? after) + 1, 0, pass)
      lastAfter.set(after, pass.name)
    }
  }
}

/** Names the one whose work throws. A context that is lost in mid-frame makes anything fail, and will be restored. */
export function blaming(gl: Gl, name: string, work: () => void): void {
  try {
    work()
  } catch (cause) {
    if (!gl.isContextLost()) throw new Error(`${name} could not draw: ${messageOf(cause)}`, { cause })
  }
}
