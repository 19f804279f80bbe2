import { Bug, Footprints, Paintbrush, Plane, Play, SlidersHorizontal } from 'lucide'
import { devtools, Inspector } from 'skerry/devtools'
import { WalkSystem } from 'skerry/systems'
import { createEditor } from '../editor/editor.ts'
import { downloadWorld } from '../files/export.ts'
import { createSettings } from '../panels/settings.ts'
import type { Session } from '../session.ts'
import { element, hasTouchScreen, iconButton, onShortcut } from './dom.ts'
import { exportMenu } from './export-menu.ts'
import { setOpen } from './front.ts'
import { standOnLand } from './landing.ts'
import { examplesMenu, fileMenu, offerRestore } from './menus.ts'
import { enterMode, GUIDES, type Mode } from './modes.ts'
import { showError, showNotice } from './notices.ts'
import { workStatus } from './work-status.ts'

/** Lays the bar, the editor, the panels, the key guide and the statistics over the canvas. */
export function addUi(session: Session): void {
  const { app, world } = session
  const guide = element('p', { className: 'guide' })
  const statistics = element('p', { className: 'statistics' })
  const modes: Record<Mode, HTMLElement> = {
    fly: iconButton(Plane, 'Fly', () => switchTo('fly'), { labelled: true }),
    walk: iconButton(Footprints, 'Walk', walk, { labelled: true }),
    edit: iconButton(Paintbrush, 'Edit', () => switchTo('edit'), { labelled: true, shortcut: 'E' }),
  }
  const isEditing = (): boolean => document.body.dataset.mode === 'edit'

  function switchTo(mode: Mode): void {
    enterMode(world, mode)
    setOpen('editor', mode === 'edit')
    for (const [name, control] of Object.entries(modes)) control.ariaPressed = String(name === mode)
    guide.textContent = GUIDES[mode][hasTouchScreen() ? 'touch' : 'keys']
  }

  function walk(): void {
    if (standOnLand(world)) switchTo('walk')
    else showNotice('There is no dry land near here to walk on.', { seconds: 5 })
  }

  async function play(): Promise<void> {
    const quality = new URLSearchParams(location.search).get('quality')
    if (await session.autosave.mayLeave()) location.search = `scene=game${quality ? `&quality=${quality}` : ''}`
  }

  const side = element('aside', { className: 'side' })
  const divider = (): HTMLElement => element('hr')
  const bar = element(
    'header',
    { className: 'bar card' },
    element('h1', { className: 'wide' }, 'Skerry'),
    Object.assign(iconButton(Play, 'Play', play, { labelled: true }), { className: 'play' }),
    ...Object.values(modes),
    divider(),
  )
  bar.append(...fileMenu(session), ...exportMenu(session), ...examplesMenu(), divider(), ...sideButtons(session, side))
  const footer = element('footer', {}, workStatus(session), guide, statistics)
  document.body.append(bar, createEditor(session, isEditing), side, footer)

  app.add(WalkSystem, devtools({ panel: side, statistics, onError: showError }))
  session.addEventListener('open', () => switchTo(isEditing() ? 'edit' : 'fly'))
  onShortcut('KeyE', () => switchTo(isEditing() ? 'fly' : 'edit'))
  onShortcut('Ctrl+S', () => downloadWorld(session))
  switchTo('fly')
  void offerRestore(session)
}

/** The settings and the inspector take turns in one place. */
function sideButtons(session: Session, side: HTMLElement): HTMLElement[] {
  const openInspector = (): (() => void) => {
    const inspector = session.world.resource(Inspector)
    inspector.open = true
    return () => (inspector.open = false)
  }
  let closePanel: (() => void) | undefined
  const buttons = [
    [SlidersHorizontal, 'Settings', () => createSettings(session, side)] as const,
    [Bug, 'Inspector', openInspector] as const,
  ].map(([icon, label, openPanel]) => {
    const toggle = (): void => {
      const isCovered = side.offsetWidth === 0
      const opens = control.ariaPressed !== 'true' || isCovered
      closePanel?.()
      closePanel = opens ? openPanel() : undefined
      setOpen('side', opens)
      for (const other of buttons) other.ariaPressed = String(opens && other === control)
    }
    const control = iconButton(icon, label, toggle, { labelled: true })
    return control
  })
  return buttons
}
