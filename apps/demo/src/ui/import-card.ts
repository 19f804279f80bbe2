import { X } from 'lucide'
import type { Session } from '../session.ts'
import { element, iconButton } from './dom.ts'
import { setOpen } from './front.ts'

/** Shows the one card about a file that was opened, and gives the way to close it. It goes when another world opens. */
export function showImportCard(session: Session, name: string, ...contents: HTMLElement[]): () => void {
  document.querySelector('.import')?.remove()
  const panel = element('section', { className: 'import card', ariaLabel: 'Import' })
  const close = (): void => {
    if (panel.isConnected) setOpen('import', false)
    panel.remove()
  }
  if (!document.querySelector('.bar')) return close
  panel.append(element('header', {}, element('h2', {}, name), iconButton(X, 'Close', close)), ...contents)
  document.body.append(panel)
  setOpen('import', true)
  session.addEventListener('open', close, { once: true })
  return close
}
