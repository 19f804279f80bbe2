import { element } from '../ui/dom.ts'

interface Slider {
  range: [min: number, max: number]
  /** For what runs from a footpath to a mountain: equal moves make equal ratios. */
  isLogarithmic?: boolean
  read(): number
  write(value: number): void
  text(value: number): string
}

/** Controls that show a state which keys and the world can change too. */
export class LiveControls {
  readonly #updates: (() => void)[] = []

  refresh(): void {
    for (const update of this.#updates) update()
  }

  onRefresh(update: () => void): void {
    this.#updates.push(update)
  }

  /** Has a button lit while `isPressed` holds. */
  toggle(control: HTMLButtonElement, isPressed: () => boolean): HTMLButtonElement {
    control.addEventListener('click', () => this.refresh())
    this.onRefresh(() => (control.ariaPressed = String(isPressed())))
    return control
  }

  showWhile(isShown: () => boolean, control: HTMLElement): HTMLElement {
    this.onRefresh(() => (control.hidden = !isShown()))
    return control
  }

  slider(label: string, { range, isLogarithmic, read, write, text }: Slider): HTMLElement {
    const toTrack = isLogarithmic ? Math.log : Number
    const fromTrack = isLogarithmic ? Math.exp : Number
    const [min, max] = range.map((end) => String(toTrack(end)))
    const input = element('input', { type: 'range', ariaLabel: label, min, max, step: 'any' })
    const output = element('output')
    input.oninput = () => write(fromTrack(input.valueAsNumber))
    this.onRefresh(() => {
      input.valueAsNumber = toTrack(read())
      input.ariaValueText = output.textContent = text(read())
    })
    return element('label', {}, label, input, output)
  }
}
