import type { App } from 'skerry/core'

/** Updates the app on every frame of the display, until it is disposed or a system throws. Returns a function that stops it. */
export function startLoop(app: App, onError: (error: unknown) => void = reportError): () => void {
  let last: number | undefined
  let request = requestAnimationFrame(frame)
  const stop = (): void => cancelAnimationFrame(request)

  function frame(now: number): void {
    request = requestAnimationFrame(frame)
    try {
      app.update(Math.max(0, now - (last ?? now)) / 1000)
    } catch (error) {
      stop()
      onError(error)
    }
    last = now
  }

  app.onDispose(stop)
  return stop
}
