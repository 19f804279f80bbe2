import { expectApp, type App, type FrameObserver, type FramePlan } from '../app.ts'
import { Input } from '../input.ts'
import { Time } from '../schedule/time.ts'
import { checksum } from '../state/checksum.ts'
import { seal, type FrameSettings, type RecordedFrame, type Recording } from './recording.ts'
import { describeStart, type Start } from './start.ts'

export interface Recorder {
  /** Ends the recording and returns it. A second call returns the same one. */
  stop(): Recording
}

/** Records each frame's length and input from now on. Once the app has run, it notes the world's state as well. */
export function recordInput(app: App): Recorder {
  expectApp('recordInput', app)
  const tape = new Tape(app)
  app.frameObservers.add(tape)
  let recording: Recording | undefined
  return {
    stop() {
      app.frameObservers.delete(tape)
      return (recording ??= tape.finish())
    },
  }
}

class Tape implements FrameObserver {
  readonly #app: App
  readonly #frames: RecordedFrame[] = []
  #opening: { firstTick: number; start?: Start } | undefined
  #ticks = 0
  #settings: Partial<FrameSettings> = {}
  /** The input as the last frame left it, which is how a replay will have it too. */
  #inputLeft: string | undefined

  constructor(app: App) {
    this.#app = app
  }

  before(plan: FramePlan): void {
    const { world } = this.#app
    this.#opening ??= this.#open()
    const { paused, scale } = world.resource(Time)
    const settings: FrameSettings = { ...plan, paused, scale }
    const news = Object.entries(settings).filter(([key, value]) => Reflect.get(this.#settings, key) !== value)
    const frame: RecordedFrame = Object.fromEntries(news)
    const input = world.resource(Input).captureState()
    if (JSON.stringify(input) !== this.#inputLeft) frame.input = input
    const last = this.#frames.at(-1)
    if (last && Object.keys(frame).length === 0) last.repeat = (last.repeat ?? 0) + 1
    else this.#frames.push(frame)
    this.#settings = settings
    this.#ticks += plan.ticks
    // A frame that throws never gets to `after`.
    this.#inputLeft = undefined
  }

  cutShort(ticks: number): void {
    const last = this.#frames.at(-1)!
    // It is no longer a repeat of the frame before.
    if (last.repeat) {
      last.repeat--
      this.#frames.push({})
    }
    const frame = this.#frames.at(-1)!
    this.#ticks -= this.#settings.ticks! - ticks
    for (const settings of [frame, this.#settings]) Object.assign(settings, { ticks, alpha: 1 })
  }

  after(): void {
    if (this.#opening) this.#inputLeft = JSON.stringify(this.#app.world.resource(Input).captureState())
  }

  finish(): Recording {
    const { world } = this.#app
    if (world.disposed) throw new Error('This app has been disposed. Call recorder.stop() before app.dispose().')
    return seal({
      ...(this.#opening ?? this.#open()),
      ticks: this.#ticks,
      checksum: checksum(world),
      frames: this.#frames,
      lastInput: world.resource(Input).captureState(),
    })
  }

  /** Left until a frame begins, since `recordInput` may be called in the middle of one. */
  #open(): { firstTick: number; start?: Start } {
    const app = this.#app
    return { firstTick: app.world.resource(Time).tick, start: app.hasRun ? describeStart(app.world) : undefined }
  }
}
