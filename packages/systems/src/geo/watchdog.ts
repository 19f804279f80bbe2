declare function clearTimeout(timer: unknown): void

/** Bytes that count as progress. A host that sends fewer in all its time is as good as silent. */
const LEAST_PROGRESS = 4096

export class Stalled extends Error {
  constructor() {
    super('its host is silent, or sends too slowly.')
  }
}

/** Gives up on a request that makes no progress for so many milliseconds. */
export class Watchdog {
  readonly #patience: number
  #timer: unknown
  #bytes = 0
  #giveUp: ((error: Stalled) => void) | undefined

  constructor(patience: number) {
    this.#patience = patience
    this.#restart()
  }

  /** Rejects when time is up, even if a user's own `fetch` pays no heed to its signal. */
  guard<Result>(step: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#giveUp = reject
      step.then(resolve, reject)
    })
  }

  count(bytes: number): void {
    this.#bytes += bytes
    if (this.#bytes >= LEAST_PROGRESS) this.#restart()
  }

  stop(): void {
    clearTimeout(this.#timer)
  }

  #restart(): void {
    this.stop()
    this.#bytes = 0
    this.#timer = setTimeout(() => this.#giveUp?.(new Stalled()), this.#patience)
  }
}
