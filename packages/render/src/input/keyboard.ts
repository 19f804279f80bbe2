import type { ControlSettings } from './controls.ts'
import type { Holds } from './holds.ts'

const TAKES_TEXT =
  'textarea, select, [contenteditable], input:not([type=checkbox], [type=radio], [type=range], [type=file])'

export function listenToKeys(holds: Holds, settings: ControlSettings, signal: AbortSignal): void {
  const inside = (event: Event, selector: string): boolean => {
    const target = event.composedPath()[0]
    return target instanceof Element && target.closest(selector) !== null
  }

  function onKeyDown(event: KeyboardEvent): void {
    // macOS sends no keyup while Command is down.
    if (event.metaKey) holds.letAllGo()
    const action = settings().keys[event.code]
    if (!action || event.ctrlKey || event.metaKey || event.altKey || inside(event, TAKES_TEXT)) return
    // Space and the arrows belong to a control that has the focus.
    if (/^(Space|Arrow)/.test(event.code) && inside(event, 'input, button, a, summary, [tabindex]:not(canvas)')) return
    event.preventDefault()
    holds.hold(event.code, action)
  }

  addEventListener('keydown', onKeyDown, { signal })
  addEventListener('keyup', ({ code }) => holds.letGo(code), { signal, capture: true })
  addEventListener('blur', () => holds.letAllGo(), { signal })
  addEventListener('focusin', (event) => inside(event, TAKES_TEXT) && holds.letAllGo(), { signal })
  document.addEventListener('visibilitychange', () => holds.letAllGo(), { signal })
}
