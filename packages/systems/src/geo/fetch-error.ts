import { publicAddress } from '../formats/download.ts'
import { reasonFor } from '../formats/read/reason.ts'
import type { Failure } from '../terrain/stream.ts'

/**
 * How a request failed, where that decides what happens next.
 * - `refused`: 403, which is a bad key, and also what an S3 bucket that forbids listing says of a file that it lacks.
 * - `page`: a web page, which is a single-page host's answer for a file that it lacks, and also a captive portal's.
 * - `unreadable`: an answer without CORS headers, which many hosts leave off their 404s.
 * - `stalled`: silence, or a trickle.
 */
export type FailureKind = 'refused' | 'page' | 'unreadable' | 'stalled' | 'other'

export class FetchError extends Error {
  readonly failure: Failure
  readonly kind: FailureKind

  constructor(address: string, reason: string, kind: FailureKind = 'other') {
    super(`Cannot load ${publicAddress(address)}: ${reason}`)
    this.failure = { address: publicAddress(address), cause: reason }
    this.kind = kind
  }

  /** Whether some hosts answer in this way for a file that they simply lack. */
  get mayMeanMissing(): boolean {
    return this.kind === 'refused' || this.kind === 'page' || this.kind === 'unreadable'
  }
}

export function missingFile(address: string): FetchError {
  return new FetchError(address, 'its host has no such file. Check the address.')
}

/** Gives an error the address that it came from, if it has none. */
export function asFetchError(address: string, cause: unknown): FetchError {
  return cause instanceof FetchError ? cause : new FetchError(address, reasonFor(cause))
}

/** What is thrown at whoever no longer wants something. */
export const DROPPED = new Error('It is no longer wanted.')
