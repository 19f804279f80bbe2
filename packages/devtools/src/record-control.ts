import { recordInput, Time, type App, type Recorder } from 'skerry/core'
import { onFieldEdit } from './field-edits.ts'

const FILE_NAME = 'recording.json'
/** Milliseconds for which the browser may go on reading the file. */
const DOWNLOAD_TIME = 60_000

/** What the Record button does: one press starts a recording, and the next saves it. */
export class RecordControl {
  /** Why the recording under way will not replay as it was played, or ''. */
  warning = ''
  readonly #app: App
  #recorder: Recorder | undefined
  #startedAt = 0

  constructor(app: App) {
    this.#app = app
    onFieldEdit(app.world, ({ name }) => this.noteUnrecorded(`your edit of ${name}`))
    app.world.onRestore(() => this.noteUnrecorded('the restart or rollback'))
  }

  /** For a change that did not come from the player's input, which is all that a recording holds. */
  noteUnrecorded(change: string): void {
    if (this.#recorder) this.warning = `The recording leaves out ${change}, so it may replay differently. Record again.`
  }

  get label(): string {
    if (!this.#recorder) return 'Record'
    return `Stop recording and save (${Math.floor(this.#app.world.resource(Time).elapsed - this.#startedAt)} s)`
  }

  press(): void {
    const recording = this.#recorder?.stop()
    this.#recorder = recording ? undefined : recordInput(this.#app)
    this.#startedAt = this.#app.world.resource(Time).elapsed
    this.warning = ''
    if (!recording) return
    const href = URL.createObjectURL(new Blob([JSON.stringify(recording)], { type: 'application/json' }))
    Object.assign(document.createElement('a'), { href, download: FILE_NAME }).click()
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIME)
  }
}
