import type { World } from 'skerry/core'
import { saveWorld } from 'skerry/formats'
import { editState } from 'skerry/systems'
import { showError, showNotice } from '../ui/notices.ts'
import { shelve } from './shelf.ts'

interface OpenWorld {
  readonly world: World
  readonly title: string
}

/** Milliseconds between looks for changes. A save comes once a whole one passes without any. */
const INTERVAL = 400

/** Keeps the open world's edits in IndexedDB. Each piece of work has its own record, which one tab holds a lock on. */
export class Autosave {
  readonly #open: OpenWorld
  #id = ''
  #unlock = (): void => {}
  /** Changes that are not strokes, such as subdividing. */
  #touches = 0
  #savedAs = '0 0'
  #saving: Promise<boolean> | undefined
  #failedAs = ''

  constructor(open: OpenWorld) {
    this.#open = open
    let last = this.#savedAs
    setInterval(() => {
      const hasRested = this.#stamp === last
      last = this.#stamp
      if (hasRested && last !== this.#failedAs && !this.#saving) void this.#save()
    }, INTERVAL)
    // A phone may freeze a page as soon as it is hidden, so a stroke is saved when the finger lifts, without that wait.
    addEventListener('pointerup', () => this.#stamp !== this.#failedAs && void this.#save())
    addEventListener('pagehide', () => void this.#save())
    document.addEventListener('visibilitychange', () => void this.#save())
    addEventListener('beforeunload', (event) => this.state !== 'saved' && event.preventDefault())
  }

  get state(): 'saved' | 'saving' | 'failed' {
    if (this.#stamp === this.#savedAs) return 'saved'
    return this.#failedAs ? 'failed' : 'saving'
  }

  /** Whether the open world has a record. */
  get kept(): boolean {
    return this.#id !== ''
  }

  get #stamp(): string {
    return `${editState(this.#open.world).revision} ${this.#touches}`
  }

  touch(): void {
    this.#touches++
  }

  /** For a world that has just been opened, and so has nothing to save. */
  startAfresh(): void {
    this.#unlock()
    this.#id = this.#failedAs = ''
    this.#savedAs = this.#stamp
  }

  /** Goes on with a record, unless another tab has it: this one then gets a copy of its own. */
  adopt(id: string): Promise<void> {
    return new Promise((settled) => {
      const asked = navigator.locks?.request(`skerry ${id}`, { ifAvailable: true }, (lock) => {
        if (lock) this.#id = id
        settled()
        return lock && new Promise<void>((unlock) => (this.#unlock = unlock))
      })
      // Without locks, every tab makes a copy.
      ;(asked ?? Promise.reject()).catch(() => settled())
    })
  }

  /** Saves before the world is replaced. If it cannot, the user decides. */
  async mayLeave(): Promise<boolean> {
    if (!(await this.#save())) return confirm('Your edits could not be saved in this browser. Discard them?')
    if (this.kept) showNotice(`Your edits to ${this.#open.title} are kept, under File.`, { seconds: 8 })
    return true
  }

  async #save(): Promise<boolean> {
    while (this.#saving) await this.#saving
    if (this.state === 'saved') return true
    return (this.#saving = this.#write().finally(() => (this.#saving = undefined)))
  }

  async #write(): Promise<boolean> {
    const { world, title } = this.#open
    const stamp = this.#stamp
    try {
      const bytes = await saveWorld(world)
      if (!this.kept) {
        this.#id = crypto.getRandomValues(new Uint32Array(3)).join('-')
        await this.adopt(this.#id)
      }
      await shelve({ id: this.#id, title, time: Date.now() }, bytes)
      this.#savedAs = stamp
      this.#failedAs = ''
      return true
    } catch (error) {
      const cause = (error as Error | null)?.name === 'QuotaExceededError' ? 'is full' : 'is blocked or failing'
      if (!this.#failedAs)
        showError(
          `This browser's storage ${cause}, so your edits are not being autosaved. Press Ctrl+S to save a file.`,
        )
      this.#failedAs = stamp
      return false
    }
  }
}
