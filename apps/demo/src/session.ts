import { defineSystem, type App, type Plugin, type World } from 'skerry/core'
import { RenderStats, WorkersFailed } from 'skerry/render'
import { Camera, Saved, Scatter, Sea, Sky, Terrain, type HeightSource } from 'skerry/systems'
import { LiveAddress } from './live-address.ts'
import { Autosave } from './storage/autosave.ts'
import { showError, showNotice, showProgress, type Progress } from './ui/notices.ts'

/** Does the slow work of opening a world, and gives a function that puts it in place. */
export type Opener = (progress: Progress) => Promise<() => void | Promise<void>>

/** The page's one app, and the opening of worlds in it. It sends `open` for a new world, and `change` for a new or drained sea. */
export class Session extends EventTarget {
  readonly app: App
  readonly world: World
  readonly canvas: HTMLCanvasElement
  readonly autosave: Autosave
  readonly address: LiveAddress
  /** What the open world is called. */
  title = 'Island'
  /** The ground of the saved world that was opened last. */
  loadedSource: HeightSource | undefined
  #opening: Progress | undefined

  constructor(app: App, canvas: HTMLCanvasElement) {
    super()
    this.app = app
    this.world = app.world
    this.canvas = canvas
    this.autosave = new Autosave(this)
    this.address = new LiveAddress(app.world)
    const run = (world: World): void => {
      const { dataset } = document.body
      for (const message of world.read(WorkersFailed)) showNotice(message)
      if (dataset.state === 'loading' && !this.#opening && world.resource(RenderStats).settled) dataset.state = 'ready'
    }
    // At the start of a frame, the last one is on the screen.
    app.add(defineSystem({ name: 'PageStateSystem', phase: 'input', run }))
  }

  /** Opens a world. If that fails or is cancelled, the open one stays, and this gives false. */
  async open(title: string, opener: Opener): Promise<boolean> {
    this.#opening?.cancel()
    const progress = showProgress(`Opening ${title}`)
    this.#opening = progress
    const { dataset } = document.body
    dataset.state = 'loading'
    try {
      const apply = await opener(progress)
      if (!(await this.autosave.mayLeave()) || progress.signal.aborted) return false
      await apply()
      this.title = title
      this.autosave.startAfresh()
      this.dispatchEvent(new Event('open'))
      return true
    } catch (error) {
      if (progress.signal.aborted) return false
      dataset.state = 'error'
      showError(error)
      return false
    } finally {
      progress.close()
      if (this.#opening === progress) this.#opening = undefined
      this.world.resource(RenderStats).settled = false
    }
  }

  /** Asks before a change that makes the open world again, if that would leave work behind. */
  mayRemake(): boolean {
    return !this.autosave.hasWork || confirm('This makes the world again, without the edits that you have made. Go on?')
  }

  /** Replaces the world with a scene. */
  show(scene: Plugin[]): void {
    const { world } = this
    this.loadedSource = undefined
    for (const component of [Terrain, Sea, Sky, Camera, Saved])
      for (const entity of world.query(component)) world.despawn(entity)
    this.app.add(...scene)
    for (const entity of world.query(Scatter)) world.add(entity, Saved)
  }
}
