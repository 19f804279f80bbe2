import { Time, type App, type Clock } from 'skerry/core'
import type { LivePane } from './live-pane.ts'

/** Pauses, slows and steps the clock. It outlives the panel, and remembers a pause that the panel made. */
export class ClockControls {
  readonly #app: App
  readonly #time: Clock
  #hasStoppedIt = false

  constructor(app: App) {
    this.#app = app
    this.#time = app.world.resource(Time)
  }

  /** Whether the clock stands still because of these controls. A game's own pause has its own screen. */
  isHolding(): boolean {
    this.#hasStoppedIt &&= this.#time.paused || this.#time.scale === 0
    return this.#hasStoppedIt
  }

  resume(): void {
    this.#time.paused = false
    this.#time.scale ||= 1
  }

  addTo(live: LivePane): void {
    const time = this.#time
    const setPaused = (paused: boolean): void => this.#set({ paused })
    const setScale = (scale: number): void => this.#set({ scale })
    live.bind(live.pane, 'paused', () => time.paused, setPaused)
    live.bind(live.pane, 'time scale', () => time.scale, setScale, { min: 0, max: 4, step: 0.01 })
    live.pane.addButton({ title: 'Step one tick' }).on('click', () => {
      setPaused(true)
      this.#app.step()
    })
  }

  #set(values: Partial<Clock>): void {
    Object.assign(this.#time, values)
    this.#hasStoppedIt ||= values.paused === true || values.scale === 0
  }
}
