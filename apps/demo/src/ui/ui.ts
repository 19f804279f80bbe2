import { Bug, Footprints, Paintbrush, Plane, SlidersHorizontal } from 'lucide'
import { WalkSystem } from 'skerry/systems'
import { createEditor } from '../editor/editor.ts'
import { downloadWorld } from '../files/export.ts'
import { createInspector } from '../panels/inspector.ts'
import { createSettings } from '../panels/settings.ts'
import type { Session } from '../session.ts'
import { element, iconButton, onShortcut } from './dom.ts'
import { examplesMenu, exportMenu, fileMenu, offerRestore } from './menus.ts'
import { enterMode, GUIDES, type Mode } from './modes.ts'
import { frameStatistics } from './stats.ts'

/** Lays the bar, the editor, the panels, the key guide and the statistics over the canvas. */
export function addUi(session: Session): void {
  const { app, world, canvas } = session
  const [guide, statistics] = [element('p', { className: 'guide' }), element('p', { className: 'statistics' })]
  const modes: Record<Mode, HTMLElement> = {
    fly: iconButton(Plane, 'Fly', () => switchTo('fly'), { labelled: true }),
    walk: iconButton(Footprints, 'Walk', () => switchTo('walk'), { labelled: true }),
    edit: iconButton(Paintbrush, 'Edit', () => switchTo('edit'), { labelled: true, shortcut: 'E' }),
  }
  const isEditing = (): boolean => document.body.dataset.mode === 'edit'

  function switchTo(mode: Mode): void {
    enterMode(world, mode)
    for (const [name, control] of Object.entries(modes)) control.ariaPressed = String(name === mode)
    guide.textContent = GUIDES[mode][matchMedia('(pointer: coarse)').matches ? 'touch' : 'keys']
  }

  const side = element('aside', { className: 'side' })
  let closePanel: (() => void) | undefined
  const panels = [
    [SlidersHorizontal, 'Settings', createSettings] as const,
    [Bug, 'Inspector', createInspector] as const,
  ].map(([icon, label, create]) => {
    const control = iconButton(
      icon,
      label,
      () => {
        const opens = control.ariaPressed !== 'true'
        closePanel?.()
        closePanel = opens ? create(session, side) : undefined
        for (const other of panels) other.ariaPressed = String(opens && other === control)
      },
      { labelled: true },
    )
    return control
  })

  const divider = (): HTMLElement => element('hr')
  const bar = element(
    'header',
    { className: 'bar card' },
    element('h1', { className: 'wide' }, 'Skerry'),
    ...Object.values(modes),
    divider(),
  )
  bar.append(...fileMenu(session), ...exportMenu(session), ...examplesMenu(), divider(), ...panels)
  document.body.append(bar, createEditor(session, isEditing), side, element('footer', {}, guide, statistics))

  app.add(WalkSystem, frameStatistics(statistics, canvas))
  session.addEventListener('open', () => switchTo(isEditing() ? 'edit' : 'fly'))
  onShortcut('KeyE', () => switchTo(isEditing() ? 'fly' : 'edit'))
  onShortcut('Ctrl+S', () => downloadWorld(session))
  switchTo('fly')
  void offerRestore(session)
}
