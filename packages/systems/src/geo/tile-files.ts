// Tells a tile that its host lacks from one that it withholds, by asking again for a tile that it is known to have.
import type { Want } from '../terrain/stream.ts'
import { FetchError } from './fetch-error.ts'
import { ALWAYS, type Fetcher } from './fetcher.ts'

/** The tiles of one set, each in a file of its own. */
export class TileFiles {
  readonly #fetcher: Fetcher
  readonly #underWay = new Set<Promise<unknown>>()
  /** The address of the smallest tile that has come. */
  #known: { address: string; size: number } | undefined
  #lastCheck: Promise<unknown> = Promise.resolve()
  #nextCheck: Promise<boolean> | undefined

  constructor(fetcher: Fetcher) {
    this.#fetcher = fetcher
  }

  /** Undefined if the host has no such tile. */
  async read(address: string, want: Want): Promise<Uint8Array | undefined> {
    const request = this.#fetch(address, want)
    this.#underWay.add(request)
    try {
      return await request.finally(() => this.#underWay.delete(request))
    } catch (error) {
      if (error instanceof FetchError && (await this.#meansMissing(error))) return undefined
      throw error
    }
  }

  async #fetch(address: string, want: Want): Promise<Uint8Array | undefined> {
    const bytes = (await this.#fetcher.get({ address }, want))?.bytes
    if (bytes?.length && bytes.length < (this.#known?.size ?? Infinity)) this.#known = { address, size: bytes.length }
    return bytes
  }

  async #meansMissing(error: FetchError): Promise<boolean> {
    if (!error.mayMeanMissing) return false
    if (!this.#known) await Promise.allSettled(this.#underWay)
    return this.#known ? this.#isHostServing() : error.kind === 'page'
  }

  /** A check that is under way may predate the trouble, so callers share the one after it. */
  #isHostServing(): Promise<boolean> {
    this.#nextCheck ??= this.#lastCheck.then(() => {
      this.#nextCheck = undefined
      return this.#fetcher.get({ address: this.#known!.address, isFresh: true }, ALWAYS).then(Boolean, () => false)
    })
    this.#lastCheck = this.#nextCheck
    return this.#nextCheck
  }
}
