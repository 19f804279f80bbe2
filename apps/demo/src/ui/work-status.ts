import { defineSystem } from 'skerry/core'
import type { Session } from '../session.ts'
import { element, setText } from './dom.ts'

/** Says whether the work is saved, and what of it the address would not bring back. */
export function workStatus({ app, autosave, address }: Session): HTMLElement {
  const saving = element('p', { role: 'status' })
  const leftOut = element('p', { className: 'left-out' })
  function run(): void {
    const { state, kept } = autosave
    const texts = { saved: kept ? 'Autosaved' : '', saving: 'Saving…', unsaved: 'Not saved' }
    setText(saving, texts[state])
    saving.classList.toggle('warning', state === 'unsaved')
    const parts = address.leftOut()
    setText(leftOut, parts.length > 0 ? `Not in the address: ${parts.join(', ')}` : '')
  }
  app.add(defineSystem({ name: 'WorkStatusSystem', phase: 'render', run }))
  return element('div', { className: 'work-status' }, saving, leftOut)
}
