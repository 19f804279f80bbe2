// One try at one request, and what the host's answer means.
import { concat } from '../formats/bytes.ts'
import { ascii } from '../formats/decoded.ts'
import { FetchError } from './fetch-error.ts'
import { Watchdog } from './watchdog.ts'

interface Reply {
  status: number
  headers: { get(name: string): string | null }
  body: ReadableStream<Uint8Array> | null
  redirected?: boolean
  url?: string
  type?: string
}

/** The standard `fetch` is one. */
export type Fetch = (
  address: string,
  options: { headers?: Record<string, string>; signal: never; cache?: 'no-store'; mode?: 'no-cors' },
) => Promise<Reply>

export interface ByteRange {
  start: number
  length: number
  /** Set where the file may end before the range does. */
  mayEndEarly?: boolean
}

export interface Question {
  address: string
  range?: ByteRange
  /** Set where the browser's cache must not answer for the host. */
  isFresh?: boolean
}

export interface Fetched {
  bytes: Uint8Array
  etag?: string
  /** Where redirects led, if there were any. */
  movedTo?: string
  /** Set where a range was asked for, and these are the whole file's bytes. */
  isWhole?: boolean
}

/** Bytes: a tile or a range. */
export const LARGEST_TILE = 2 ** 25
/** Bytes: a whole file from a host that ignores ranges. */
const LARGEST_FILE = 2 ** 28

const MISSING = [204, 404, 410]
const PARTIAL = 206
const UNAUTHORIZED = 401
const FORBIDDEN = 403
const TIMED_OUT = 408
const BAD_RANGE = 416
const TOO_MANY = 429
/** Milliseconds: the pause for a busy host that names none. */
const USUAL_PAUSE = 1000

/** A status that may pass. `pause` is the milliseconds for which the host wants to be left alone. */
export class Busy extends Error {
  readonly pause: number

  constructor(reply: Reply) {
    super(`the host answered ${reply.status}.`)
    this.pause = pauseAskedBy(reply)
  }
}

export class OutOfReach extends Error {
  constructor() {
    super('its host is out of reach, or does not let other sites read it.')
  }
}

/** Undefined if the host has no such file. Throws a FetchError for what another try would not mend. */
export async function attempt(
  fetch: Fetch,
  { address, range, isFresh }: Question,
  signal: unknown,
  patience: number,
): Promise<Fetched | undefined> {
  const headers = range && { Range: `bytes=${range.start}-${range.start + range.length - 1}` }
  // Chromium's cache sends the ranges of a file with an ETag one at a time, and in a private window cuts some short.
  const cache = range || isFresh ? 'no-store' : undefined
  const watchdog = new Watchdog(patience)
  let reader: BodyReader | undefined
  try {
    const reply = await watchdog.guard(fetch(address, { headers, cache, signal: signal as never }).catch(outOfReach))
    reader = reply.body?.getReader()
    if (MISSING.includes(reply.status)) return undefined
    expectSuccess(address, reply)
    const mayBeWhole = range !== undefined && reply.status !== PARTIAL
    const limit = mayBeWhole ? LARGEST_FILE : LARGEST_TILE
    const bytes = reader ? await readBody(reader, reply, limit, watchdog) : new Uint8Array()
    if (!bytes) {
      const remark = mayBeWhole ? ', and its host ignores ranges' : ''
      throw new FetchError(address, `it is over the limit of ${limit} bytes${remark}.`)
    }
    if (isWebPage(bytes))
      throw new FetchError(address, 'its host sent a web page in its place. Check the address.', 'page')
    const isWhole = mayBeWhole && !isOnlyRange(bytes, range)
    if (range && !isWhole) expectAllOfRange(bytes, range, reply)
    const etag = reply.headers.get('etag') ?? undefined
    return { bytes, etag, isWhole, movedTo: reply.redirected ? reply.url : undefined }
  } finally {
    watchdog.stop()
    reader?.cancel().catch(() => {})
  }
}

/** Whether a host answers at all. A page is told the same of an answer without CORS headers as of a dead network. */
export async function answersUnreadably(
  fetch: Fetch,
  address: string,
  signal: unknown,
  patience: number,
): Promise<boolean> {
  if (!('origin' in globalThis)) return false
  const watchdog = new Watchdog(patience)
  try {
    const reply = await watchdog.guard(fetch(address, { mode: 'no-cors', cache: 'no-store', signal: signal as never }))
    return reply.type === 'opaque'
  } catch {
    return false
  } finally {
    watchdog.stop()
  }
}

function expectSuccess(address: string, reply: Reply): void {
  const { status } = reply
  if (status < 300) return
  if (status === TOO_MANY || status === TIMED_OUT || status >= 500) throw new Busy(reply)
  const answered = `the host answered ${status}`
  if (status === BAD_RANGE) throw new FetchError(address, `${answered}, so the file may have been replaced.`)
  if (status !== FORBIDDEN && status !== UNAUTHORIZED) throw new FetchError(address, `${answered}.`)
  const kind = status === FORBIDDEN ? 'refused' : 'other'
  throw new FetchError(address, `${answered}, and refuses it. Check the key, and the address.`, kind)
}

/** By its first tag, since hosts give tiles all sorts of content types. */
function isWebPage(bytes: Uint8Array): boolean {
  return /^(\xef\xbb\xbf)?\s*(<!--[^]*?-->\s*)*<(!doctype html|html|head|body|meta|title|script)[\s>]/i.test(
    ascii(bytes, 0, 1024),
  )
}

/** Some CDNs answer a range with 200 and only that range. A body too short to be the file is one that was cut off. */
function isOnlyRange({ length }: Uint8Array, range: ByteRange): boolean {
  const leastFile = range.mayEndEarly ? range.start + 1 : range.start + range.length
  return length === range.length || length < leastFile
}

function expectAllOfRange(bytes: Uint8Array, range: ByteRange, { headers }: Reply): void {
  // Another site sees Content-Range only if the host exposes it.
  const fileSize = Number(/\/(\d+)$/.exec(headers.get('content-range') ?? '')?.[1] ?? NaN)
  const promised = fileSize - range.start || Number(headers.get('content-length'))
  const expected = range.mayEndEarly ? Math.min(range.length, promised) : range.length
  if (bytes.length < expected)
    throw new Error(`it is cut off: its host sent ${bytes.length} bytes of a part that has ${expected}.`)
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
    const next = await watchdog.guard(reader.read().catch(cutOff))
    if (next.done) return concat(parts)
    parts.push(next.value)
    size += next.value.length
    watchdog.count(next.value.length)
  }
  return undefined
}

function outOfReach(): never {
  throw new OutOfReach()
}

function cutOff(): never {
  throw new Error('the connection to its host broke off.')
}

/** Milliseconds. Retry-After gives either seconds or a date. */
function pauseAskedBy({ status, headers }: Reply): number {
  const after = headers.get('retry-after')
  const pause = after === null ? 0 : Number(after) * 1000 || Date.parse(after) - Date.now()
  if (pause > 0) return pause
  return status === TOO_MANY ? USUAL_PAUSE : 0
}
