import { createElement, type IconNode } from 'lucide'

/** Makes an element. Strings among its children are text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children)
  return made
}

/** Leaves the page alone unless the text has changed. */
export function setText(node: Node, text = ''): void {
  if (node.textContent !== text) node.textContent = text
}

export const hasTouchScreen = (): boolean => matchMedia('(pointer: coarse)').matches

export function button(label: string, onclick: () => unknown): HTMLButtonElement {
  return element('button', { type: 'button', onclick }, label)
}

/** A button with an icon. Its label shows as a tooltip, with its shortcut, or beside the icon. */
export function iconButton(
  icon: IconNode,
  label: string,
  onclick: () => unknown,
  { shortcut = '', labelled = false } = {},
): HTMLButtonElement {
  const title = shortcut ? `${label} (${shortcut})` : label
  const made = element('button', {
    type: 'button',
    onclick,
    title,
    ariaLabel: label,
    ariaKeyShortcuts: shortcut.replace('Ctrl', 'Control') || null,
  })
  made.append(
    createElement(icon, { 'aria-hidden': 'true' }),
    ...(labelled ? [element('span', { className: 'wide' }, label)] : []),
  )
  return made
}

export function field(label: string, control: HTMLElement): HTMLLabelElement {
  return element('label', {}, element('span', {}, label), control)
}

export function select(name: string, choices: string[], value = ''): HTMLSelectElement {
  return element(
    'select',
    { name },
    ...choices.map((choice) => element('option', { value: choice, selected: choice === value }, choice || 'detect')),
  )
}

export function form(fields: HTMLElement[], action: string, submit: (data: FormData) => unknown): HTMLFormElement {
  const made = element('form', {}, ...fields, element('button', {}, action))
  made.onsubmit = (event) => {
    event.preventDefault()
    submit(new FormData(made))
  }
  return made
}

/** Pixels. */
const MENU_WIDTH = 280
/** Pixels that a list keeps from the screen's sides. */
const MENU_MARGIN = 8

/** A button that opens a list below itself. `fill` is called each time that it opens. */
export function menu(icon: IconNode, label: string, fill: () => Node[] | Promise<Node[]>): HTMLElement[] {
  const list = element('div', { className: 'menu card', popover: 'auto', ariaLabel: label, role: 'group' })
  async function open(): Promise<void> {
    const left = Math.min(opener.getBoundingClientRect().left, innerWidth - MENU_WIDTH - MENU_MARGIN)
    list.style.left = `${Math.max(MENU_MARGIN, left)}px`
    list.replaceChildren(...(await fill()))
  }
  const opener = iconButton(icon, label, open, { labelled: true })
  opener.popoverTargetElement = list
  list.addEventListener('click', ({ target }) => (target as Element).closest('button') && list.hidePopover())
  list.addEventListener('beforetoggle', ({ newState }) => newState === 'closed' && list.replaceChildren())
  return [opener, list]
}

/** Runs `action` on a key, given by its code, unless a text field has the focus. */
export function onShortcut(keys: string, action: () => unknown): void {
  addEventListener('keydown', (event) => {
    const held = [event.ctrlKey || event.metaKey ? 'Ctrl+' : '', event.shiftKey ? 'Shift+' : ''].join('')
    // With Ctrl, people go by the letter on the key. Without it, by its place, as with W, A, S and D.
    const name = held.startsWith('Ctrl') ? event.key.toUpperCase() : event.code
    const typing =
      event.target instanceof Element &&
      event.target.matches('select, textarea, input:not([type=range], [type=checkbox])')
    if (held + name !== keys || event.altKey || (typing && keys !== 'Ctrl+S')) return
    event.preventDefault()
    action()
  })
}
