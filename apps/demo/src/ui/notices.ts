import { X } from 'lucide'
import { button, element, iconButton } from './dom.ts'

const tray = document.body.appendChild(element('div', { className: 'notices' }))

interface NoticeOptions {
  /** After which it goes by itself. */
  seconds?: number
  actions?: Record<string, () => unknown>
}

export function showNotice(text: string, { seconds, actions = {} }: NoticeOptions = {}): HTMLElement {
  const notice = element('div', { className: 'notice card', role: 'status' }, element('p', {}, text))
  const close = (): void => notice.remove()
  for (const [label, action] of Object.entries(actions)) {
    const act = (): void => {
      close()
      action()
    }
    notice.append(button(label, act))
  }
  notice.append(iconButton(X, 'Dismiss', close))
  if (seconds) setTimeout(close, 1000 * seconds)
  return tray.appendChild(notice)
}

export function showError(error: unknown): HTMLElement {
  tray.querySelector('[role=alert]')?.remove()
  return Object.assign(showNotice(error instanceof Error ? error.message : String(error)), { role: 'alert' })
}

export interface Progress {
  readonly signal: AbortSignal
  /** From 0 to 1. */
  set(done: number): void
  cancel(): void
  close(): void
}

/** Shows a bar with a Cancel button. It takes the place of the last error, which the user has now moved on from. */
export function showProgress(text: string): Progress {
  const controller = new AbortController()
  const cancel = (): void => controller.abort()
  const bar = element('progress', { ariaLabel: text })
  const notice = element(
    'div',
    { className: 'notice card', role: 'status' },
    element('p', {}, text, bar),
    button('Cancel', cancel),
  )
  tray.querySelector('[role=alert]')?.remove()
  tray.append(notice)
  return { signal: controller.signal, set: (done) => (bar.value = done), cancel, close: () => notice.remove() }
}
