// The one way to the network, for every kind of source: in order of need, a few at a time, and with retries.
import { messageOf } from '@skerry/core/internal'
import type { Failure, Want } from '../terrain/stream.ts'
import { answersUnreadably, attempt, Busy, LARGEST_TILE, OutOfReach } from './attempt.ts'
import type { ByteRange, Fetch, Fetched, Question } from './attempt.ts'
import { DROPPED, FetchError } from './fetch-error.ts'
import { Stalled } from './watchdog.ts'

/** The part of an AbortSignal that is used. */
export interface StopSignal {
  readonly aborted: boolean
  readonly reason: unknown
  addEventListener(type: 'abort', listener: () => void): void
}

declare class AbortController {
  readonly signal: StopSignal
  abort(reason?: unknown): void
}
declare function clearTimeout(timer: unknown): void
declare const fetch: Fetch

export const ALWAYS: Readonly<Want> = { priority: -2, isDropped: false }

/** Requests in flight. Browsers open six connections to a host. */
const MOST_AT_ONCE = 6
const TRIES = 4
/** Milliseconds before the second try. They double each time. */
const BACK_OFF = 250
/** Milliseconds: the longest pause that a host may ask for. */
const LONGEST_PAUSE = 60_000
/** Milliseconds without progress that end the first try and the second. A stalled request gets no third. */
const PATIENCE = [6000, 14_000]
const FAILURES_KEPT = 64

interface Request {
  question: Question
  want: Want
  tries: number
  stalls: number
  /** On the clock of `performance.now`. */
  notBefore: number
  controller?: AbortController
  resolve(fetched: Fetched | undefined): void
  reject(error: unknown): void
}

export class Fetcher {
  /** The last failure, until the host next sends a file. */
  currentFailure: Failure | undefined
  readonly #fetch: Fetch
  readonly #signal: StopSignal | undefined
  readonly #requests = new Set<Request>()
  /** Files that came whole when a range was asked for. */
  readonly #wholes = new Map<string, Fetched>()
  readonly #failures: Failure[] = []
  #failureCount = 0
  #pausedUntil = 0
  #timer: unknown

  constructor(own: Fetch | undefined, signal: StopSignal | undefined) {
    this.#fetch = (address, options) => (own ?? fetch)(address, options)
    this.#signal = signal
    signal?.addEventListener('abort', () => this.prune())
  }

  /** Undefined if the host has no such file. */
  get(question: Question, want: Want): Promise<Fetched | undefined> {
    return new Promise((resolve, reject) => {
      const { address, range } = question
      if (range && range.length > LARGEST_TILE)
        throw new FetchError(address, `a part of ${range.length} bytes is over the limit of ${LARGEST_TILE}.`)
      this.#requests.add({ question, want, tries: 0, stalls: 0, notBefore: 0, resolve, reject })
      // Later, so that all that is asked for in this frame is there to choose from.
      void Promise.resolve().then(() => this.prune())
    })
  }

  /** Cancels what is no longer wanted, and starts what is most wanted. */
  prune(): void {
    this.#cancelUnwanted()
    this.#startDue()
  }

  report({ failure }: FetchError): void {
    this.currentFailure = failure
    this.#failureCount++
    this.#failures.push(failure)
    if (this.#failures.length > FAILURES_KEPT) this.#failures.shift()
  }

  watchFailures(): () => Failure[] {
    let seen = 0
    return () => {
      const unseen = this.#failureCount - seen
      seen = this.#failureCount
      return this.#failures.slice(Math.max(0, this.#failures.length - unseen))
    }
  }

  #cancelUnwanted(): void {
    for (const request of this.#requests) {
      if (!request.want.isDropped && !this.#signal?.aborted) continue
      this.#requests.delete(request)
      request.controller?.abort()
      request.reject(this.#signal?.aborted ? this.#signal.reason : DROPPED)
    }
  }

  /** Fills the free connections, and sets a timer for the first request that has to wait. */
  #startDue(): void {
    const now = performance.now()
    const idle = [...this.#requests].filter(({ controller }) => !controller)
    const free = Math.max(0, MOST_AT_ONCE - (this.#requests.size - idle.length))
    const dueAt = ({ notBefore }: Request): number => Math.max(notBefore, this.#pausedUntil)
    const due = idle.filter((request) => dueAt(request) <= now).sort((a, b) => a.want.priority - b.want.priority)
    for (const request of due.slice(0, free)) void this.#run(request)
    const next = Math.min(...idle.map(dueAt).filter((time) => time > now))
    clearTimeout(this.#timer)
    if (next < Infinity) this.#timer = setTimeout(() => this.prune(), next - now + 1)
  }

  async #run(request: Request): Promise<void> {
    const controller = new AbortController()
    request.controller = controller
    request.tries++
    try {
      const fetched = await this.#attempt(request, controller.signal)
      if (fetched) this.currentFailure = undefined
      request.resolve(fetched)
      this.#requests.delete(request)
    } catch (error) {
      this.#scheduleRetry(request, error)
      const isOver = error instanceof FetchError || request.tries >= TRIES || request.stalls >= PATIENCE.length
      if (isOver) {
        request.reject(await this.#finalError(request.question, error, controller.signal))
        this.#requests.delete(request)
      }
      controller.abort()
      request.controller = undefined
    }
    this.prune()
  }

  async #attempt({ question, stalls }: Request, signal: StopSignal): Promise<Fetched | undefined> {
    const { address, range } = question
    const whole = range && this.#wholes.get(address)
    if (whole) return partOf(whole, range)
    const fetched = await attempt(this.#fetch, question, signal, PATIENCE[stalls])
    if (!range || !fetched?.isWhole) return fetched
    this.#wholes.set(address, fetched)
    return partOf(fetched, range)
  }

  #scheduleRetry(request: Request, error: unknown): void {
    const now = performance.now()
    // A stalled one has waited enough, and would lose its connection to another that stalls.
    if (error instanceof Stalled) request.stalls++
    else request.notBefore = now + BACK_OFF * 2 ** (request.tries - 1)
    if (error instanceof Busy && error.pause > 0) this.#pausedUntil = now + Math.min(LONGEST_PAUSE, error.pause)
  }

  async #finalError({ address }: Question, error: unknown, signal: StopSignal): Promise<FetchError> {
    if (error instanceof FetchError) return error
    if (error instanceof OutOfReach && (await answersUnreadably(this.#fetch, address, signal, PATIENCE[0]))) {
      const reason = 'its host does not let other sites read it. Check the address, and the CORS headers of the host.'
      return new FetchError(address, reason, 'unreadable')
    }
    return new FetchError(address, messageOf(error), error instanceof Stalled ? 'stalled' : 'other')
  }
}

function partOf({ bytes, etag }: Fetched, { start, length }: ByteRange): Fetched {
  return { bytes: bytes.subarray(start, start + length), etag }
}
