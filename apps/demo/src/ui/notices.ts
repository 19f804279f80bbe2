import { X } from 'lucide'
import { button, element, iconButton } from './dom.ts'

const tray = document.body.appendChild(element('div', { className: 'notices' }))

/** Buttons, by their labels. */
export type Actions = Record<string, () => unknown>

interface NoticeOptions {
  /** After which it goes by itself. */
  seconds?: number
  actions?: Actions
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

export function clearError(): void {
  tray.querySelector('[role=alert]')?.remove()
}

export function showError(error: unknown, actions?: Actions): HTMLElement {
  clearError()
  const text = error instanceof Error ? error.message : String(error)
  return Object.assign(showNotice(text, { actions }), { role: 'alert' })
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
  clearError()
  tray.append(notice)
  return { signal: controller.signal, set: (done) => (bar.value = done), cancel, close: () => notice.remove() }
}
