/** Runs first in the page. It stops the clock, waits for the picture, posts it, and goes to where the answer says. */
export function reporter() {
  const errors = []
  addEventListener('error', ({ message }) => errors.push(message))
  addEventListener('unhandledrejection', ({ reason }) => errors.push(String(reason)))
  console.error = console.warn = (...parts) => errors.push(parts.join(' '))
  let app
  const stopClock = (given) => {
    app = given
    const update = app.update.bind(app)
    const clock = [...app.world.resources].find(([resource]) => resource.name === 'Time')[1]
    app.update = (seconds) => {
      clock.paused = true
      update(seconds)
    }
  }
  Object.defineProperty(window, 'app', { set: stopClock })
  const timer = setInterval(async () => {
    const state = document.body?.dataset.state
    if (state !== 'ready' && state !== 'error') return
    clearInterval(timer)
    const canvas = document.querySelector('canvas')
    if (state === 'error') errors.push(document.querySelector('[role=alert]').textContent)
    else app.update(0)
    const glError = canvas.getContext('webgl2')?.getError()
    if (glError) errors.push(`GL error ${glError}`)
    const body = JSON.stringify({ errors, picture: canvas.toDataURL() })
    location.href = await (await fetch('/report', { method: 'POST', body })).text()
  }, 100)
}
