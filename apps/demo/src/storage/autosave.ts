import type { World } from 'skerry/core'
import { saveWorld } from 'skerry/formats'
import { showError, showNotice } from '../ui/notices.ts'
import { untilDiscarded } from './record-notices.ts'
import { isShelved, onDiscard, shelve } from './shelf.ts'
import { workStateOf } from './work-state.ts'

interface OpenWorld {
  readonly world: World
  readonly title: string
}

/** Milliseconds between looks for changes. A save comes once a whole one passes without any. */
const INTERVAL = 400

/** Keeps the open world in IndexedDB. Each piece of work has its own record, which one tab holds a lock on. */
export class Autosave {
  readonly #open: OpenWorld
  #id = ''
  #unlock = (): void => {}
  /** The work as it was opened or last saved. Undefined once its record has gone. */
  #savedAs: string | undefined
  /** The work as it was when it failed to save or lost its record. It is not tried again until it changes. */
  #givenUpAs: string | undefined
  #hasFailed = false
  #saving: Promise<boolean> | undefined

  constructor(open: OpenWorld) {
    this.#open = open
    this.startAfresh()
    let last = this.#savedAs
    setInterval(() => {
      const stamp = this.#stamp()
      if (stamp === last && !this.#saving) this.#saveIfDue()
      last = stamp
    }, INTERVAL)
    // A phone may freeze a page as soon as it is hidden, so a stroke is saved when the finger lifts, without that wait.
    addEventListener('pointerup', () => this.#saveIfDue())
    addEventListener('pagehide', () => this.#saveIfDue())
    document.addEventListener('visibilitychange', () => this.#saveIfDue())
    addEventListener('beforeunload', (event) => this.state !== 'saved' && event.preventDefault())
    onDiscard((id) => id === this.#id && this.#loseRecord())
  }

  get state(): 'saved' | 'saving' | 'unsaved' {
    const stamp = this.#stamp()
    if (stamp === this.#savedAs) return 'saved'
    return this.#hasFailed || stamp === this.#givenUpAs ? 'unsaved' : 'saving'
  }

  /** Whether the open world has a record. */
  get kept(): boolean {
    return this.#id !== ''
  }

  /** Whether the open world is more than what was opened: it has been changed, or restored from a record. */
  get hasWork(): boolean {
    return this.kept || this.state !== 'saved'
  }

  /** For a world that has just been opened, and so has nothing to save. */
  startAfresh(): void {
    this.leaveRecord()
    this.#savedAs = this.#stamp()
  }

  /** Leaves the record as it is. The next save makes a new one. */
  leaveRecord(): void {
    this.#unlock()
    this.#id = ''
    this.#savedAs = undefined
    this.#givenUpAs = undefined
    this.#hasFailed = false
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

  /** Saves before the world is replaced. If it cannot, or its record was deleted, the user decides. */
  async mayLeave(): Promise<boolean> {
    await this.#saving
    // A browser tells nobody when it clears its storage, so such a record is written again.
    if (this.kept && !(await isShelved(this.#id))) this.#savedAs = undefined
    const isDeleted = this.state === 'unsaved' && !this.#hasFailed
    if (isDeleted || !(await this.#save())) return confirm('Your edits are not saved in this browser. Discard them?')
    if (this.kept)
      untilDiscarded(this.#id, showNotice(`Your edits to ${this.#open.title} are kept, under File.`, { seconds: 8 }))
    return true
  }

  #stamp(): string {
    return [...workStateOf(this.#open.world)].join()
  }

  #loseRecord(): void {
    this.leaveRecord()
    this.#givenUpAs = this.#stamp()
  }

  #saveIfDue(): void {
    if (this.#stamp() !== this.#givenUpAs) void this.#save()
  }

  async #save(): Promise<boolean> {
    while (this.#saving) await this.#saving
    if (this.state === 'saved') return true
    this.#saving = this.#write().finally(() => (this.#saving = undefined))
    return this.#saving
  }

  async #write(): Promise<boolean> {
    const { world, title } = this.#open
    const stamp = this.#stamp()
    try {
      const bytes = await saveWorld(world)
      if (!this.kept) {
        this.#id = crypto.getRandomValues(new Uint32Array(3)).join('-')
        await this.adopt(this.#id)
      }
      const id = this.#id
      await shelve({ id, title, time: Date.now() }, bytes)
      // It was deleted as it was written.
      if (id !== this.#id) return false
      this.#savedAs = stamp
      this.#givenUpAs = undefined
      this.#hasFailed = false
      return true
    } catch (error) {
      const cause = (error as Error | null)?.name === 'QuotaExceededError' ? 'is full' : 'is blocked or failing'
      if (!this.#hasFailed)
        showError(
          `This browser's storage ${cause}, so your edits are not being autosaved. Press Ctrl+S to save a file.`,
        )
      this.#hasFailed = true
      this.#givenUpAs = stamp
      return false
    }
  }
}
