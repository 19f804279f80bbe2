// Runs one function in a worker, which starts on first use and ends when it is idle.
import type { TileWorker } from '../terrain/height-source.ts'
import { reasonFor } from './read/reason.ts'

declare function clearTimeout(timer: unknown): void

/** Milliseconds without work after which the worker is ended. */
const IDLE = 5000

interface Options<Job, Result> {
  /** Imports the worker, whose file calls `serveJobs` with the same function. */
  load(): Promise<{ default: new () => unknown }>
  /** The function itself: for Node, and for a page that may not start workers. */
  run(job: Job): Promise<Result>
  /** The warning for such a page. */
  warning: string
}

interface Waiting<Job, Result> {
  job: Job
  resolve(result: Result | Promise<Result>): void
  reject(error: Error): void
}

export class OffThread<Job extends { bytes: Uint8Array }, Result> {
  readonly #options: Options<Job, Result>
  readonly #waiting = new Map<number, Waiting<Job, Result>>()
  #worker: Promise<TileWorker> | undefined
  #nextId = 0
  #hasFailed = false
  #idleTimer: unknown

  constructor(options: Options<Job, Result>) {
    this.#options = options
  }

  run(job: Job): Promise<Result> {
    if (this.#hasFailed || !('Worker' in globalThis)) return this.#options.run(job)
    clearTimeout(this.#idleTimer)
    return new Promise((resolve, reject) => {
      const id = this.#nextId++
      this.#waiting.set(id, { job, resolve, reject })
      this.#worker ??= this.#start()
      this.#worker.then(
        // A part of a larger buffer would take all of that with it.
        (worker) => worker.postMessage({ id, job: { ...job, bytes: job.bytes.slice() } }),
        () => this.#giveUp(),
      )
    })
  }

  async #start(): Promise<TileWorker> {
    const { default: Started } = await this.#options.load()
    const worker = new Started() as TileWorker
    worker.addEventListener('error', () => this.#giveUp())
    worker.addEventListener('message', (event) => {
      const { id, result, reason } = Reflect.get(event, 'data')
      if (reason === undefined) this.#waiting.get(id)?.resolve(result)
      else this.#waiting.get(id)?.reject(new Error(reason))
      this.#waiting.delete(id)
      if (this.#waiting.size === 0) this.#idleTimer = setTimeout(() => this.#stop(), IDLE)
    })
    return worker
  }

  #stop(): void {
    this.#worker?.then((worker) => worker.terminate()).catch(() => {})
    this.#worker = undefined
  }

  #giveUp(): void {
    if (!this.#hasFailed) console.warn(this.#options.warning)
    this.#hasFailed = true
    this.#stop()
    for (const { job, resolve } of this.#waiting.values()) resolve(this.#options.run(job))
    this.#waiting.clear()
  }
}

/** The worker's side. `largeArrayOf` names what is handed over, and not copied. */
export function serveJobs<Job, Result>(
  run: (job: Job) => Promise<Result>,
  largeArrayOf: (result: Result) => ArrayBufferView | undefined,
): void {
  const scope = globalThis as unknown as {
    onmessage(event: { data: { id: number; job: Job } }): Promise<void>
    postMessage(reply: object, transfer?: unknown[]): void
  }
  scope.onmessage = async ({ data: { id, job } }) => {
    try {
      const result = await run(job)
      const array = largeArrayOf(result)
      scope.postMessage({ id, result }, array && [array.buffer])
    } catch (error) {
      scope.postMessage({ id, reason: reasonFor(error) })
    }
  }
}
