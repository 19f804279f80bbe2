import { ArrowDownToLine, ArrowUpFromLine, Blend, Droplets, Eraser, Grid2x2Plus, Grid3x3, Hand, Layers } from 'lucide'
import { Minus, PaintRoller, Redo2, Ruler, Sparkles, TriangleRight, Undo2, type IconNode } from 'lucide'
import { editState, redo, subdivide, Terrain, undo, type Tool } from 'skerry/systems'
import type { Session } from '../session.ts'
import { element, iconButton, onShortcut } from '../ui/dom.ts'
import { showError, showNotice } from '../ui/notices.ts'
import { brushSettings } from './brush-settings.ts'
import type { Choice } from './choice.ts'
import { LiveControls } from './controls.ts'

/** In the order of the number keys. */
const TOOLS: [Tool, string, IconNode][] = [
  ['raise', 'Raise', ArrowUpFromLine],
  ['lower', 'Lower', ArrowDownToLine],
  ['smooth', 'Smooth', Blend],
  ['flatten', 'Flatten', Minus],
  ['set', 'Set height', Ruler],
  ['ramp', 'Ramp', TriangleRight],
  ['noise', 'Noise', Sparkles],
  ['erode', 'Erode', Droplets],
  ['paint', 'Paint', PaintRoller],
  ['erase', 'Erase paint', Eraser],
]

/** The editor's controls, and a function that brings them up to date with the world. */
export function createToolbar(
  session: Session,
  choice: Choice,
  isEditing: () => boolean,
): { toolbar: HTMLElement; refresh(): void } {
  const controls = new LiveControls()
  const buttons = element(
    'div',
    {},
    ...toolButtons(controls, choice, isEditing),
    element('hr'),
    ...historyButtons(controls, session),
    element('hr'),
    ...groundButtons(controls, session),
  )
  const toolbar = element('section', { className: 'editor card', ariaLabel: 'Editor' })
  toolbar.append(buttons, brushSettings(controls, choice))
  return { toolbar, refresh: () => controls.refresh() }
}

function toolButtons(controls: LiveControls, choice: Choice, isEditing: () => boolean): HTMLElement[] {
  function pick(tool: Choice['tool'], label: string, icon: IconNode, shortcut: string, code: string): HTMLElement {
    const control = iconButton(icon, label, () => (choice.tool = tool), { shortcut })
    onShortcut(code, () => isEditing() && control.click())
    return controls.toggle(control, () => choice.tool === tool)
  }
  const brushes = TOOLS.map(([tool, label, icon], index) => {
    const digit = String((index + 1) % 10)
    return pick(tool, label, icon, digit, `Digit${digit}`)
  })
  return [pick('view', 'Turn the view', Hand, 'V', 'KeyV'), ...brushes]
}

function historyButtons(controls: LiveControls, { world }: Session): HTMLElement[] {
  const back = iconButton(Undo2, 'Undo', () => undo(world), { shortcut: 'Ctrl+Z' })
  const again = iconButton(Redo2, 'Redo', () => redo(world), { shortcut: 'Ctrl+Shift+Z' })
  onShortcut('Ctrl+Z', () => undo(world))
  for (const keys of ['Ctrl+Shift+Z', 'Ctrl+Y']) onShortcut(keys, () => redo(world))
  controls.onRefresh(() => {
    const { undoSteps, redoSteps } = editState(world)
    back.disabled = undoSteps === 0
    again.disabled = redoSteps === 0
  })
  return [back, again]
}

function groundButtons(controls: LiveControls, session: Session): HTMLElement[] {
  const { world } = session
  function view(name: 'wireframe' | 'levelColours', label: string, icon: IconNode): HTMLElement {
    const isOn = (): boolean => world.query(Terrain).some((terrain) => world.get(terrain, Terrain)[name])
    const flip = (): void => world.set(world.single(Terrain), Terrain, { [name]: !isOn() })
    return controls.toggle(iconButton(icon, label, flip), isOn)
  }
  return [
    view('wireframe', 'Wireframe', Grid3x3),
    view('levelColours', 'Levels of detail', Layers),
    iconButton(Grid2x2Plus, 'Subdivide', () => subdivideOnRequest(session)),
  ]
}

function subdivideOnRequest({ world }: Session): void {
  if (editState(world).undoSteps > 0 && !confirm('Subdividing keeps your edits, but clears the undo history. Go on?'))
    return
  try {
    subdivide(world)
    const [spacing] = world.get(world.single(Terrain), Terrain).source!.spacing
    showNotice(`Samples are now ${Number(spacing.toPrecision(3))} m apart.`, { seconds: 5 })
  } catch (error) {
    showError(error)
  }
}
