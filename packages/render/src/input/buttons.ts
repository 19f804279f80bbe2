import type { Holds } from './holds.ts'

/** An element with `data-skerry-action="jump"` holds that action while a finger or the mouse is down on it. */
export function listenToButtons(holds: Holds, signal: AbortSignal): void {
  function onDown(event: PointerEvent): void {
    const button = event.target instanceof Element && event.target.closest<HTMLElement>('[data-skerry-action]')
    if (button && event.button === 0) holds.hold(`pointer ${event.pointerId}`, button.dataset.skerryAction!)
  }
  addEventListener('pointerdown', onDown, { signal })
  for (const type of ['pointerup', 'pointercancel'] as const)
    addEventListener(type, ({ pointerId }) => holds.letGo(`pointer ${pointerId}`), { signal, capture: true })
}
