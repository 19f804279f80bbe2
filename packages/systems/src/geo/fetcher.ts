// The one way to the network, for every kind of source: in order of need, a few at a time, and with retries.
import { messageOf } from '@skerry/core/internal'
import { concat } from '../formats/bytes.ts'
import { publicAddress } from '../formats/download.ts'
import type { Failure, Want } from '../terrain/stream.ts'

interface Reply {
  status: number
  headers: { get(name: string): string | null }
  body: ReadableStream<Uint8Array> | null
}

/** The standard `fetch` is one. */
export type Fetch = (address: string, options: { headers?: Record<string, string>; signal: never }) => Promise<Reply>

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
/** Tries in all, the milliseconds before the second, which double each time, and the longest that a host may ask for. */
const [TRIES, BACK_OFF, LONGEST_PAUSE] = [4, 250, 60_000]
/** Milliseconds of silence after which a request has failed. */
const PATIENCE = 30_000
/** An S3 bucket that forbids listing answers 403 for what it lacks. */
const MISSING = [204, 403, 404, 410]
/** Bytes: a tile or a range, and a whole file from a host that ignores ranges. */
export const [LARGEST_TILE, LARGEST_FILE] = [2 ** 25, 2 ** 28]
const FAILURES_KEPT = 64

export class FetchError extends Error {
  constructor(address: string, reason: string) {
    super(`Cannot load ${publicAddress(address)}: ${reason}`)
    this.failure = { address: publicAddress(address), cause: reason }
  }
  readonly failure: Failure
}

/** What is thrown at whoever no longer wants something. */
export const DROPPED = new Error('It is no longer wanted.')

export interface Fetched {
  bytes: Uint8Array
  etag?: string
}

interface Request {
  address: string
  range?: [start: number, length: number]
  want: Want
  tries: number
  /** On the clock of `performance.now`. */
  notBefore: number
  controller?: AbortController
  resolve(fetched: Fetched | undefined): void
  reject(error: unknown): void
}

export class Fetcher {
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
  get(address: string, want: Want, range?: Request['range']): Promise<Fetched | undefined> {
    return new Promise((resolve, reject) => {
      if (range && range[1] > LARGEST_TILE)
        throw new FetchError(address, `a part of ${range[1]} bytes is over the limit of ${LARGEST_TILE}.`)
      this.#requests.add({ address, range, want, tries: 0, notBefore: 0, resolve, reject })
      // Later, so that all that is asked for in this frame is there to choose from.
      void Promise.resolve().then(() => this.prune())
    })
  }

  /** Cancels what is no longer wanted, and starts what is most wanted. */
  prune(): void {
    for (const request of this.#requests) {
      if (!request.want.isDropped && !this.#signal?.aborted) continue
      this.#requests.delete(request)
      request.controller?.abort()
      request.reject(this.#signal?.aborted ? this.#signal.reason : DROPPED)
    }
    const now = performance.now()
    const idle = [...this.#requests].filter(({ controller }) => !controller)
    const dueAt = ({ notBefore }: Request): number => Math.max(notBefore, this.#pausedUntil)
    const due = idle.filter((request) => dueAt(request) <= now).sort((a, b) => a.want.priority - b.want.priority)
    for (const request of due.slice(0, Math.max(0, MOST_AT_ONCE - this.#requests.size + idle.length)))
      void this.#run(request)
    const next = Math.min(...idle.map(dueAt).filter((time) => time > now))
    clearTimeout(this.#timer)
    if (next < Infinity) this.#timer = setTimeout(() => this.prune(), next - now + 1)
  }

  report({ failure }: FetchError): void {
    this.#failureCount++
    if (this.#failures.push(failure) > FAILURES_KEPT) this.#failures.shift()
  }

  watchFailures(): () => Failure[] {
    let seen = 0
    return () => {
      const unseen = this.#failureCount - seen
      seen = this.#failureCount
      return this.#failures.slice(Math.max(0, this.#failures.length - unseen))
    }
  }

  async #run(request: Request): Promise<void> {
    request.controller = new AbortController()
    request.tries++
    try {
      request.resolve(await this.#attempt(request, request.controller))
      this.#requests.delete(request)
    } catch (error) {
      request.controller = undefined
      request.notBefore = performance.now() + BACK_OFF * 2 ** (request.tries - 1)
      if (error instanceof FetchError || request.tries >= TRIES) {
        this.#requests.delete(request)
        request.reject(error instanceof FetchError ? error : new FetchError(request.address, messageOf(error)))
      }
    }
    this.prune()
  }

  /** Throws a FetchError for what another try would not mend. */
  async #attempt({ address, range }: Request, controller: AbortController): Promise<Fetched | undefined> {
    const part = ({ bytes, etag }: Fetched): Fetched => ({
      bytes: bytes.subarray(range![0], range![0] + range![1]),
      etag,
    })
    if (range && this.#wholes.has(address)) return part(this.#wholes.get(address)!)
    let watchdog: unknown
    const wait = (): void => void (clearTimeout(watchdog), (watchdog = setTimeout(() => controller.abort(), PATIENCE)))
    const lost = (): never => {
      throw new Error('its host is out of reach, or does not let other sites read it.')
    }
    wait()
    const headers = range && { Range: `bytes=${range[0]}-${range[0] + range[1] - 1}` }
    try {
      const reply = await this.#fetch(address, { headers, signal: controller.signal as never }).catch(lost)
      const reader = reply.body?.getReader()
      try {
        if (!this.#hasFile(address, reply)) return undefined
        const isWhole = range !== undefined && reply.status !== 206
        const limit = isWhole ? LARGEST_FILE : LARGEST_TILE
        const parts: Uint8Array[] = []
        for (let size = 0, next; reader && !(next = await reader.read().catch(lost)).done; wait()) {
          if (Math.max((size += next.value.length), Number(reply.headers.get('content-length'))) > limit)
            throw new FetchError(
              address,
              `it is over the limit of ${limit} bytes${isWhole ? ', and its host ignores ranges' : ''}.`,
            )
          parts.push(next.value)
        }
        const fetched = { bytes: concat(parts), etag: reply.headers.get('etag') ?? undefined }
        return isWhole ? part(this.#wholes.set(address, fetched).get(address)!) : fetched
      } finally {
        reader?.cancel().catch(() => {})
      }
    } finally {
      clearTimeout(watchdog)
    }
  }

  #hasFile(address: string, { status, headers }: Reply): boolean {
    if (MISSING.includes(status)) return false
    if (status < 300) return true
    const reason = `the host answered ${status}${status === 416 ? ', so the file may have been replaced' : ''}.`
    if (status !== 429 && status !== 408 && status < 500) throw new FetchError(address, reason)
    const after = headers.get('retry-after')
    const pause = after === null ? NaN : Number(after) * 1000 || Date.parse(after) - Date.now()
    if (pause > 0 || status === 429)
      this.#pausedUntil = performance.now() + Math.min(LONGEST_PAUSE, pause > 0 ? pause : 1000)
    throw new Error(reason)
  }
}
