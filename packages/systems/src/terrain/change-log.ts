import { grow, overlaps, union, type Area } from './area.ts'

/** Past this many entries the oldest merge, so a reader that lags redoes more than it must, and never less. */
const MAX_ENTRIES = 256
/** Samples. Changes this close together are one entry. */
const NEAR = 8

const NOTHING: readonly Area[] = []

/** Where samples have changed. Readers keep their own place, so the log holds on to none of them. */
export class ChangeLog {
  readonly #entries: { area: Area; revision: number }[] = []
  #revision = 0
  #lastRead = 0

  add(area: Area): void {
    const entries = this.#entries
    const last = entries.at(-1)
    const merges = last && last.revision > this.#lastRead && overlaps(grow(last.area, NEAR), area)
    if (merges) entries.pop()
    entries.push({ area: merges ? union(last.area, area) : area, revision: ++this.#revision })
    if (entries.length <= MAX_ENTRIES) return
    const oldest = entries.shift()!
    entries[0].area = union(oldest.area, entries[0].area)
  }

  /** Rises with each change. */
  get revision(): number {
    return this.#revision
  }

  /** A number to give to `since` later. */
  mark(): number {
    this.#lastRead = this.#revision
    return this.#revision
  }

  since(mark: number): readonly Area[] {
    if (mark === this.#revision) return NOTHING
    return this.#entries.filter(({ revision }) => revision > mark).map(({ area }) => area)
  }

  /** Returns a function that gives what has changed since it was last called. */
  watch(): () => readonly Area[] {
    let seen = this.mark()
    return () => {
      const areas = this.since(seen)
      seen = this.mark()
      return areas
    }
  }
}
