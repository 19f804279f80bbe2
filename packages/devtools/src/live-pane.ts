import { messageOf } from '@skerry/core/internal'
import { Pane, type BindingParams, type FolderApi } from 'tweakpane'
import type { Component, Entity, World } from 'skerry/core'
import { fromText, isSmall, toText } from './field-text.ts'

/** Milliseconds between readings of the world. */
const REFRESH = 400

export interface LivePaneOptions {
  /** Called before each reading of the world. */
  onRefresh?(): void
  /** Hears of a value that was typed and refused. By default the pane shows why. */
  onError?(error: unknown): void
}

/** A Tweakpane whose controls read and write the world itself, and so are never out of date. */
export class LivePane {
  readonly pane: Pane
  readonly #timer: number
  readonly #refusal = Object.assign(document.createElement('p'), { className: 'skerry-refusal', role: 'alert' })
  readonly #onError: (error: unknown) => void
  #refreshing = false

  constructor(container: HTMLElement, { onRefresh, onError }: LivePaneOptions = {}) {
    this.pane = new Pane({ container })
    this.#onError = onError ?? ((error) => this.#showRefusal(error))
    this.#timer = window.setInterval(() => {
      // It would write over what is being typed.
      if (container.querySelector('input[type=text]:focus')) return
      onRefresh?.()
      this.#refreshing = true
      this.pane.refresh()
      this.#refreshing = false
    }, REFRESH)
  }

  /** A control for any value. Gives its row. */
  bind<Value>(
    folder: FolderApi,
    label: string,
    read: () => Value,
    write: (value: Value) => unknown,
    params: BindingParams = {},
  ): HTMLElement {
    const set = (value: Value): void => {
      try {
        // Tweakpane writes back what it has just read, rounded to the control's range.
        if (this.#refreshing) return
        this.#refusal.remove()
        write(value)
      } catch (error) {
        this.#onError(error)
      }
    }
    // It changes a point or a colour in place, so for those its event is the only sign of a change.
    const isObject = typeof read() === 'object'
    const target = Object.defineProperty({} as { value: Value }, 'value', { get: read, set })
    const binding = folder.addBinding(target, 'value', { label, ...params })
    if (isObject) binding.on('change', ({ value }) => set(value))
    for (const control of binding.element.querySelectorAll('input, select, [tabindex]')) control.ariaLabel = label
    return binding.element
  }

  /** A control for one field of a component, chosen by what the field holds. */
  bindField(
    folder: FolderApi,
    world: World,
    entity: Entity,
    component: Component,
    name: string,
    params: BindingParams = {},
  ): void {
    const ref = world.ref(entity)
    const holds = (): boolean => world.resolve(ref) !== undefined && world.has(entity, component)
    const column = (world.store(component) as Record<string, unknown[]>)[name]
    const sample = column[entity]
    const read = (): unknown => (holds() ? column[entity] : sample)
    const write = (value: unknown): unknown => holds() && world.set(entity, component, { [name]: value })
    const label = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)

    if (typeof sample === 'string' && !('options' in params)) this.bind(folder, label, read, write, { view: 'text' })
    else if (typeof sample === 'boolean' || typeof sample === 'string' || Number.isFinite(sample))
      this.bind(folder, label, read, write, params)
    else if (isPoint(sample)) this.#bindPoint(folder, label, read as () => number[], write, params)
    else {
      const readText = (): string => toText(read())
      this.bind(folder, label, readText, (text) => write(fromText(text)), { view: 'text', disabled: !isSmall(sample) })
    }
  }

  dispose(): void {
    clearInterval(this.#timer)
    this.pane.dispose()
  }

  #bindPoint(
    folder: FolderApi,
    label: string,
    read: () => number[],
    write: (value: number[]) => unknown,
    params: BindingParams,
  ): void {
    const axes = [...(params.color ? 'rgba' : 'xyzw')].slice(0, read().length)
    // One object throughout, since that is what Tweakpane writes to.
    const point: Record<string, number> = {}
    const readPoint = (): typeof point => {
      for (const [index, axis] of axes.entries()) point[axis] = read()[index]
      return point
    }
    this.bind(folder, label, readPoint, (changed) => write(axes.map((axis) => changed[axis])), params)
  }

  #showRefusal(error: unknown): void {
    this.#refusal.textContent = messageOf(error)
    this.pane.element.prepend(this.#refusal)
  }
}

function isPoint(value: unknown): boolean {
  return Array.isArray(value) && value.length >= 2 && value.length <= 4 && value.every(Number.isFinite)
}
