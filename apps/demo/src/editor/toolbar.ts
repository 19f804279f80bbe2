import {
  ArrowDownToLine,
  ArrowUpFromLine,
  Blend,
  Droplets,
  Eraser,
  Grid2x2Plus,
  Grid3x3,
  Hand,
  Layers,
  Minus,
} from 'lucide'
import { PaintRoller, Redo2, Ruler, Sparkles, TriangleRight, Undo2, type IconNode } from 'lucide'
import { editState, redo, subdivide, Terrain, undo, type Tool } from 'skerry/systems'
import type { Session } from '../session.ts'
import { element, field, iconButton, onShortcut } from '../ui/dom.ts'
import { showError, showNotice } from '../ui/notices.ts'

/** What the toolbar is set to. */
export interface Choice {
  /** `view` turns the camera with the main button, for touch screens and trackpads. */
  tool: Tool | 'view'
  radius: number
  strength: number
  falloff: number
  height: number
  layer: number
}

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
const SWATCHES = [
  ['Dirt', '#6f5238'],
  ['Grass', '#4d7428'],
  ['Gravel', '#7c7a76'],
  ['Sand', '#b9a274'],
]

/** The editor's controls, and a function that brings them up to date with the world. */
export function createToolbar(
  session: Session,
  choice: Choice,
  isEditing: () => boolean,
): { toolbar: HTMLElement; refresh(): void } {
  const { world } = session
  const updates: (() => void)[] = []
  const refresh = (): void => updates.forEach((update) => update())

  /** A button that is lit while `pressed` holds. */
  function toggle(control: HTMLButtonElement, pressed: () => boolean): HTMLButtonElement {
    control.addEventListener('click', refresh)
    updates.push(() => (control.ariaPressed = String(pressed())))
    return control
  }

  function pick(tool: Choice['tool'], label: string, icon: IconNode, shortcut: string, code: string): HTMLElement {
    const control = toggle(
      iconButton(icon, label, () => (choice.tool = tool), { shortcut }),
      () => choice.tool === tool,
    )
    onShortcut(code, () => isEditing() && control.click())
    return control
  }

  function view(name: 'wireframe' | 'levelColours', label: string, icon: IconNode): HTMLElement {
    const isOn = (): boolean => world.query(Terrain).some((terrain) => world.get(terrain, Terrain)[name])
    return toggle(
      iconButton(icon, label, () => world.set(world.single(Terrain), Terrain, { [name]: !isOn() })),
      isOn,
    )
  }

  function slider(
    name: 'radius' | 'strength' | 'falloff',
    label: string,
    [min, max]: number[],
    text: (value: number) => string,
  ): HTMLElement {
    // Size is set on a scale of ratios, as it runs from a footpath to a mountain.
    const [to, from] = name === 'radius' ? [Math.log, Math.exp] : [Number, Number]
    const input = element('input', {
      type: 'range',
      ariaLabel: label,
      min: String(to(min)),
      max: String(to(max)),
      step: 'any',
    })
    const output = element('output')
    input.oninput = () => (choice[name] = from(input.valueAsNumber))
    updates.push(
      () => (input.ariaValueText = output.textContent = text(((input.valueAsNumber = to(choice[name])), choice[name]))),
    )
    return element('label', {}, label, input, output)
  }

  function onlyFor(tools: Choice['tool'][], control: HTMLElement): HTMLElement {
    updates.push(() => (control.hidden = !tools.includes(choice.tool)))
    return control
  }

  const back = iconButton(Undo2, 'Undo', () => undo(world), { shortcut: 'Ctrl+Z' })
  const again = iconButton(Redo2, 'Redo', () => redo(world), { shortcut: 'Ctrl+Shift+Z' })
  const status = element('output', { role: 'status' })
  updates.push(() => {
    const { undoSteps, redoSteps } = editState(world)
    const { state, kept } = session.autosave
    ;[back.disabled, again.disabled] = [undoSteps === 0, redoSteps === 0]
    const text = { saved: kept ? 'Autosaved' : '', saving: 'Saving…', failed: 'Not saved' }[state]
    if (status.textContent !== text) status.textContent = text
  })
  onShortcut('Ctrl+Z', () => undo(world))
  for (const keys of ['Ctrl+Shift+Z', 'Ctrl+Y']) onShortcut(keys, () => redo(world))
  onShortcut('BracketLeft', () => (choice.radius = Math.max(2, choice.radius / 1.2)))
  onShortcut('BracketRight', () => (choice.radius = Math.min(2000, choice.radius * 1.2)))

  const height = element('input', {
    type: 'number',
    step: 'any',
    value: String(choice.height),
    oninput: () => (choice.height = height.valueAsNumber || 0),
  })
  const swatches = SWATCHES.map(([name, colour], layer) => {
    const swatch = element(
      'button',
      { type: 'button', className: 'swatch', onclick: () => (choice.layer = layer) },
      name,
    )
    swatch.style.background = colour
    return toggle(swatch, () => choice.layer === layer)
  })
  const percent = (share: number): string => `${Math.round(100 * share)}%`
  const tools = TOOLS.map(([tool, label, icon], index) =>
    pick(tool, label, icon, String((index + 1) % 10), `Digit${(index + 1) % 10}`),
  )
  const views = [
    view('wireframe', 'Wireframe', Grid3x3),
    view('levelColours', 'Levels of detail', Layers),
    iconButton(Grid2x2Plus, 'Subdivide', () => subdivideOnRequest(session)),
  ]
  const toolbar = element(
    'section',
    { className: 'editor card', ariaLabel: 'Editor' },
    element(
      'div',
      {},
      pick('view', 'Turn the view', Hand, 'V', 'KeyV'),
      ...tools,
      element('hr'),
      back,
      again,
      element('hr'),
      ...views,
      status,
    ),
    element(
      'div',
      {},
      slider('radius', 'Size', [2, 2000], (metres) => `${Math.round(metres)} m`),
      slider('strength', 'Strength', [0.05, 2], percent),
      slider('falloff', 'Falloff', [0, 1], percent),
      onlyFor(['set'], field('Height, m', height)),
      onlyFor(['paint', 'erase'], element('span', { role: 'group', ariaLabel: 'Layer' }, ...swatches)),
    ),
  )
  return { toolbar, refresh }
}

function subdivideOnRequest({ world, autosave }: Session): void {
  if (editState(world).undoSteps > 0 && !confirm('Subdividing keeps your edits, but clears the undo history. Go on?'))
    return
  try {
    subdivide(world)
    autosave.touch()
    showNotice(
      `Samples are now ${Number(world.get(world.single(Terrain), Terrain).source!.spacing[0].toPrecision(3))} m apart.`,
      { seconds: 5 },
    )
  } catch (error) {
    showError(error)
  }
}
