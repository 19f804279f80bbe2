import { expectOptions } from '@skerry/core/internal'
import { defineResource, type Plugin } from 'skerry/core'
import { ClockControls } from './clock-controls.ts'
import { editGuard } from './edit-guard.ts'
import { openInspector } from './inspector.ts'
import { overlaySystem } from './overlay.ts'
import { RecordControl } from './record-control.ts'
import { signSystem } from './signs.ts'
import { frameStatistics } from './statistics.ts'
import style from './style.css?inline'

export interface DevtoolsOptions {
  /** Whether the inspector starts open. Defaults to false. */
  open?: boolean
  /** An element of your own for the inspector. There is then no button: set `world.resource(Inspector).open`. */
  panel?: HTMLElement
  /** An element of your own for the frame statistics, or false for none. */
  statistics?: HTMLElement | boolean
  /** Hears of a value that was typed and refused. By default the inspector shows why. */
  onError?(error: unknown): void
}

export interface InspectorState {
  /** Set it to open or close the inspector. */
  open: boolean
}

export const Inspector = defineResource<InspectorState>('Inspector', undefined, { transient: true })

/** Adds frame statistics, and an inspector that pauses, steps, records, edits entities and times systems. */
export function devtools(options: DevtoolsOptions = {}): Plugin {
  expectOptions('devtools', options, ['open', 'panel', 'statistics', 'onError'])
  const { open = false, statistics = true, onError } = options
  return (app) => {
    if (app.world.hasResource(Inspector)) throw new Error('This app has devtools already.')
    const addToPage = <Tag extends keyof HTMLElementTagNameMap>(tag: Tag, name: string): HTMLElementTagNameMap[Tag] => {
      const made = document.body.appendChild(document.createElement(tag))
      made.className = `skerry-${name}`
      app.onDispose(() => made.remove())
      return made
    }
    addToPage('style', 'style').textContent = style
    if (statistics) app.add(frameStatistics(statistics === true ? addToPage('output', 'statistics') : statistics))

    const button = options.panel ? undefined : addToPage('button', 'toggle')
    const panel = options.panel ?? addToPage('aside', 'panel')
    // These outlive the panel, so that the game can be played with the panel out of the way.
    const clock = new ClockControls(app)
    const recording = new RecordControl(app)
    const inspector = inspectorState(() => openInspector(app, panel, { clock, recording, onError }), button)
    app.add(
      editGuard,
      overlaySystem(addToPage('canvas', 'overlay')),
      signSystem(addToPage('div', 'signs'), { clock, recording, isInspectorOpen: () => inspector.open }),
    )
    if (button) button.textContent = 'Inspector'
    button?.addEventListener('click', () => (inspector.open = !inspector.open))
    app.world.setResource(Inspector, inspector).open = open
    app.onDispose(() => (inspector.open = false))
  }
}

/** `openPanel` gives the function that closes it. */
function inspectorState(openPanel: () => () => void, button: HTMLElement | undefined): InspectorState {
  let close: (() => void) | undefined
  return {
    get open() {
      return close !== undefined
    },
    set open(open) {
      if (!open) close?.()
      close = open ? (close ?? openPanel()) : undefined
      if (button) button.ariaPressed = String(open)
    },
  }
}
