import { button, element, field, onShortcut } from '../ui/dom.ts'
import type { Choice } from './choice.ts'
import type { LiveControls } from './controls.ts'

/** Metres of radius. */
const SMALLEST = 2
const LARGEST = 2000
/** The factor by which a key changes the radius. */
const KEY_STEP = 1.2
/** In the order of the paint layers. */
const SWATCHES = [
  ['Dirt', '#6f5238'],
  ['Grass', '#4d7428'],
  ['Gravel', '#7c7a76'],
  ['Sand', '#b9a274'],
]

const percent = (share: number): string => `${Math.round(100 * share)}%`
const metres = (length: number): string => `${Math.round(length)} m`

/** The toolbar's second row. */
export function brushSettings(controls: LiveControls, choice: Choice): HTMLElement {
  const bound = (name: 'radius' | 'strength' | 'falloff') => ({
    read: () => choice[name],
    write: (value: number) => (choice[name] = value),
  })
  onShortcut('BracketLeft', () => (choice.radius = Math.max(SMALLEST, choice.radius / KEY_STEP)))
  onShortcut('BracketRight', () => (choice.radius = Math.min(LARGEST, choice.radius * KEY_STEP)))
  return element(
    'div',
    {},
    controls.slider('Size', { ...bound('radius'), range: [SMALLEST, LARGEST], isLogarithmic: true, text: metres }),
    controls.slider('Strength', { ...bound('strength'), range: [0.05, 2], text: percent }),
    controls.slider('Falloff', { ...bound('falloff'), range: [0, 1], text: percent }),
    controls.showWhile(() => choice.tool === 'set', heightField(choice)),
    controls.showWhile(() => choice.tool === 'paint' || choice.tool === 'erase', swatches(controls, choice)),
  )
}

function heightField(choice: Choice): HTMLElement {
  const input = element('input', { type: 'number', step: 'any', value: String(choice.height) })
  input.oninput = () => (choice.height = input.valueAsNumber || 0)
  return field('Height, m', input)
}

function swatches(controls: LiveControls, choice: Choice): HTMLElement {
  const buttons = SWATCHES.map(([name, colour], layer) => {
    const swatch = button(name, () => (choice.layer = layer))
    swatch.className = 'swatch'
    swatch.style.background = colour
    return controls.toggle(swatch, () => choice.layer === layer)
  })
  return element('span', { role: 'group', ariaLabel: 'Layer' }, ...buttons)
}
