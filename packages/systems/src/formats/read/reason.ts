import { messageOf } from '@skerry/core/internal'

/** Our own messages are sentences. The rest come from a library, or from reading past the end. */
export function reasonFor(cause: unknown): string {
  const message = messageOf(cause)
  const isOurs = cause instanceof Error && cause.constructor === Error && /^[^A-Z].*\.$/s.test(message)
  return isOurs ? message : `it is cut off, damaged, or of a kind that is not supported (${message}).`
}
