import type { Want } from '../terrain/stream.ts'
import { asFetchError, DROPPED } from './fetch-error.ts'
import type { Fetcher } from './fetcher.ts'
import type { Level } from './pyramid.ts'

/** Bytes that are counted for knowing that a page is missing. */
const ENTRY_BYTES = 256
/** Milliseconds for which a failure is remembered. */
const FAILS_FOR = 9000

/** One page, and the wish of all who wait for it. */
class Entry implements Want {
  readonly wants = new Set<Want>()
  loading!: Promise<Float32Array | undefined>
  heights: Float32Array | undefined
  isDone = false
  failedAt: number | undefined

  get bytes(): number {
    return ENTRY_BYTES + (this.heights?.byteLength ?? 0)
  }

  get isDueForRetry(): boolean {
    return this.failedAt !== undefined && performance.now() - this.failedAt > FAILS_FOR
  }

  get priority(): number {
    return [...this.wants].reduce((least, { priority }) => Math.min(least, priority), Infinity)
  }

  get isDropped(): boolean {
    return [...this.wants].every(({ isDropped }) => isDropped)
  }
}

/** The decoded pages of one source. Each is fetched once, and the longest unused go when memory runs short. */
export class Pages {
  readonly #levels: Level[]
  readonly #fetcher: Fetcher
  readonly #budget: number
  /** The last used come last. */
  readonly #entries = new Map<string, Entry>()
  #bytes = 0

  constructor(levels: Level[], fetcher: Fetcher, megabytes: number) {
    this.#levels = levels
    this.#fetcher = fetcher
    this.#budget = megabytes * 1e6
  }

  peek(level: number, x: number, y: number): Float32Array | undefined {
    return this.#entries.get(`${level}/${x}/${y}`)?.heights
  }

  /** Undefined if the source has no such page. */
  async get(level: number, x: number, y: number, want: Want): Promise<Float32Array | undefined> {
    const key = `${level}/${x}/${y}`
    for (;;) {
      if (want.isDropped) throw DROPPED
      const old = this.#entries.get(key)
      const entry = old && !old.isDueForRetry ? old : new Entry()
      this.#entries.delete(key)
      this.#entries.set(key, entry)
      if (!entry.isDone) entry.wants.add(want)
      try {
        entry.loading ??= this.#load(key, entry, this.#levels[level], x, y)
        return await entry.loading
      } catch (error) {
        // Those who wanted it first gave up just as this one came.
        if (error !== DROPPED) throw error
      }
    }
  }

  async #load(
    key: string,
    entry: Entry,
    { read, addressOf, size }: Level,
    x: number,
    y: number,
  ): Promise<Float32Array | undefined> {
    try {
      const page = await read(x, y, entry)
      if (page && (page.width !== size[0] || page.height !== size[1]))
        throw new Error(`it is ${page.width}x${page.height}, and the first tile was ${size.join('x')}.`)
      entry.heights = page?.heights
      this.#bytes += entry.bytes
      return entry.heights
    } catch (cause) {
      if (cause === DROPPED && this.#entries.delete(key)) throw cause
      const error = asFetchError(addressOf(x, y), cause)
      entry.failedAt = performance.now()
      this.#fetcher.report(error)
      throw error
    } finally {
      entry.isDone = true
      entry.wants.clear()
      this.#trim()
    }
  }

  #trim(): void {
    for (const [key, entry] of this.#entries) {
      if (this.#bytes <= this.#budget) return
      if (!entry.isDone) continue
      this.#entries.delete(key)
      if (entry.failedAt === undefined) this.#bytes -= entry.bytes
    }
  }
}
