import { messageOf } from '@skerry/core/internal'

/** As Chromium, Firefox and Safari put it. */
const FORBIDDEN_BY_POLICY = /WebAssembly.*(Content Security [Pp]olicy|CSP|disallowed by embedder)/s

/** Our own messages are sentences. The rest come from a library, or from reading past the end. */
export function reasonFor(cause: unknown): string {
  const message = messageOf(cause)
  if (FORBIDDEN_BY_POLICY.test(message))
    return "this page's Content-Security-Policy forbids WebAssembly. Add 'wasm-unsafe-eval' to its script-src."
  if (message.includes("'unsafe-eval'"))
    return "its decoder needs 'unsafe-eval' in the script-src of this page's Content-Security-Policy."
  const isOurs = cause instanceof Error && cause.constructor === Error && /^[^A-Z].*\.$/s.test(message)
  return isOurs ? message : `it is cut off, damaged, or of a kind that is not supported (${message}).`
}
