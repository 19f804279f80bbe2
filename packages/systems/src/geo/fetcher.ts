// The one way to the network, for every kind of source: in order of need, a few at a time, and with retries.
import { messageOf } from '@skerry/core/internal'
import { concat } from '../formats/bytes.ts'
import { publicAddress } from '../formats/download.ts'
import { reasonFor } from '../formats/read/reason.ts'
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
const TRIES = 4
/** Milliseconds before the second try. They double each time. */
const BACK_OFF = 250
/** Milliseconds: the pause for a busy host that names none, and the longest that one may ask for. */
const [USUAL_PAUSE, LONGEST_PAUSE] = [1000, 60_000]
/** Milliseconds of silence after which a request has failed. */
const PATIENCE = 30_000
/** An S3 bucket that forbids listing answers 403 for what it lacks. */
const MISSING = [204, 403, 404, 410]
/** Bytes: a tile or a range, and a whole file from a host that ignores ranges. */
export const [LARGEST_TILE, LARGEST_FILE] = [2 ** 25, 2 ** 28]
const [PARTIAL, TIMED_OUT, BAD_RANGE, TOO_MANY] = [206, 408, 416, 429]
const FAILURES_KEPT = 64

export class FetchError extends Error {
  constructor(address: string, reason: string) {
    super(`Cannot load ${publicAddress(address)}: ${reason}`)
    this.failure = { address: publicAddress(address), cause: reason }
  }
  readonly failure: Failure
}

export function missingFile(address: string): FetchError {
  return new FetchError(address, 'its host has no such file, or forbids it.')
}

/** Gives an error the address that it came from, if it has none. */
export function asFetchError(address: string, cause: unknown): FetchError {
  return cause instanceof FetchError ? cause : new FetchError(address, reasonFor(cause))
}

/** What is thrown at whoever no longer wants something. */
export const DROPPED = new Error('It is no longer wanted.')

export interface Fetched {
  bytes: Uint8Array
  etag?: string
}

type Range = [start: number, length: number]

interface Request {
  address: string
  range?: Range
  want: Want
  tries: number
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
  get(address: string, want: Want, range?: Range): Promise<Fetched | undefined> {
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
    request.controller = new AbortController()
    request.tries++
    try {
      const fetched = await this.#attempt(request, request.controller)
      if (fetched) this.currentFailure = undefined
      request.resolve(fetched)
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
    if (range && this.#wholes.has(address)) return partOf(this.#wholes.get(address)!, range)
    const headers = range && { Range: `bytes=${range[0]}-${range[0] + range[1] - 1}` }
    const watchdog = new Watchdog(controller)
    let reader: BodyReader | undefined
    try {
      const reply = await this.#fetch(address, { headers, signal: controller.signal as never }).catch(outOfReach)
      reader = reply.body?.getReader()
      if (!this.#hasFile(address, reply)) return undefined
      const isWhole = range !== undefined && reply.status !== PARTIAL
      const limit = isWhole ? LARGEST_FILE : LARGEST_TILE
      const bytes = reader ? await readBody(reader, reply, limit, watchdog) : new Uint8Array()
      if (!bytes) {
        const remark = isWhole ? ', and its host ignores ranges' : ''
        throw new FetchError(address, `it is over the limit of ${limit} bytes${remark}.`)
      }
      const fetched = { bytes, etag: reply.headers.get('etag') ?? undefined }
      if (!isWhole) return fetched
      this.#wholes.set(address, fetched)
      return partOf(fetched, range)
    } finally {
      watchdog.stop()
      reader?.cancel().catch(() => {})
    }
  }

  /** Throws for a status that is neither a file nor the lack of one. */
  #hasFile(address: string, reply: Reply): boolean {
    const { status } = reply
    if (MISSING.includes(status)) return false
    if (status < 300) return true
    const reason = `the host answered ${status}${status === BAD_RANGE ? ', so the file may have been replaced' : ''}.`
    if (status !== TOO_MANY && status !== TIMED_OUT && status < 500) throw new FetchError(address, reason)
    const pause = pauseAskedBy(reply)
    if (pause > 0) this.#pausedUntil = performance.now() + Math.min(LONGEST_PAUSE, pause)
    throw new Error(reason)
  }
}

/** Ends a request that has been silent for too long. */
class Watchdog {
  readonly #controller: AbortController
  #timer: unknown

  constructor(controller: AbortController) {
    this.#controller = controller
    this.restart()
  }

  restart(): void {
    this.stop()
    this.#timer = setTimeout(() => this.#controller.abort(), PATIENCE)
  }

  stop(): void {
    clearTimeout(this.#timer)
  }
}

interface BodyReader {
  read(): Promise<{ done: false; value: Uint8Array } | { done: true }>
  cancel(): Promise<void>
}

/** Undefined as soon as it is known to have more than `limit` bytes. */
async function readBody(
  reader: BodyReader,
  { headers }: Reply,
  limit: number,
  watchdog: Watchdog,
): Promise<Uint8Array | undefined> {
  if (Number(headers.get('content-length')) > limit) return undefined
  const parts: Uint8Array[] = []
  let size = 0
  while (size <= limit) {
    const next = await reader.read().catch(outOfReach)
    if (next.done) return concat(parts)
    parts.push(next.value)
    size += next.value.length
    watchdog.restart()
  }
  return undefined
}

function outOfReach(): never {
  throw new Error('its host is out of reach, or does not let other sites read it.')
}

function partOf({ bytes, etag }: Fetched, [start, length]: Range): Fetched {
  return { bytes: bytes.subarray(start, start + length), etag }
}

/** Milliseconds. Retry-After gives either seconds or a date. */
function pauseAskedBy({ status, headers }: Reply): number {
  const after = headers.get('retry-after')
  const pause = after === null ? 0 : Number(after) * 1000 || Date.parse(after) - Date.now()
  if (pause > 0) return pause
  return status === TOO_MANY ? USUAL_PAUSE : 0
}
