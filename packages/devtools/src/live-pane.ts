import { messageOf } from '@skerry/core/internal'
import { Pane, type BindingParams, type FolderApi } from 'tweakpane'
import type { Component, Entity, World } from 'skerry/core'
import { boundField, type BoundField } from './bound-field.ts'
import { controlFor } from './field-control.ts'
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
  #isDisposed = false

  constructor(container: HTMLElement, { onRefresh, onError }: LivePaneOptions = {}) {
    this.pane = new Pane({ container })
    this.#onError = onError ?? ((error) => this.#showRefusal(error))
    this.#timer = window.setInterval(() => {
      // It would write over what is being typed.
      if (container.querySelector('input[type=text]:focus')) return
      onRefresh?.()
      this.#refresh()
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
    const set = (value: Value): void => this.#attempt(() => write(value))
    if (typeof read() === 'object')
      return this.#bindParts(folder, label, read as () => object, set as (value: object) => void, params)
    return addRow(folder, label, Object.defineProperty({}, 'value', { get: read, set }), params)
  }

  /** A control for one field of a component, chosen by the field's rule and by what it holds. `params` outrank that. */
  bindField(
    folder: FolderApi,
    world: World,
    entity: Entity,
    component: Component,
    name: string,
    params: BindingParams = {},
  ): void {
    const field = boundField(world, entity, component, name, (error) => this.#refuse(error))
    const { read, write } = field
    const sample = read()
    const label = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    const control = { ...controlFor(component.fields?.[name], sample), ...params } as BindingParams
    const isPrimitive = typeof sample === 'boolean' || typeof sample === 'string' || Number.isFinite(sample)

    if (typeof sample === 'string' && !('options' in control)) this.bind(folder, label, read, write, { view: 'text' })
    else if (isPrimitive) this.bind(folder, label, read, write, control)
    else if (isVector(sample)) this.#bindVector(folder, label, field, params.color ? params : control)
    else {
      const readText = (): string => toText(read())
      this.bind(folder, label, readText, (text) => write(fromText(text)), { view: 'text', disabled: !isSmall(sample) })
    }
  }

  dispose(): void {
    this.#isDisposed = true
    clearInterval(this.#timer)
    this.pane.dispose()
  }

  #bindVector(folder: FolderApi, label: string, { read, write }: BoundField, params: BindingParams): void {
    const vector = read as () => number[]
    const axes = [...(params.color ? 'rgba' : 'xyzw')].slice(0, vector().length)
    const readPoint = (): Record<string, number> => Object.fromEntries(axes.map((axis, at) => [axis, vector()[at]]))
    this.bind(folder, label, readPoint, (point) => write(axes.map((axis) => point[axis])), params)
  }

  /** Tweakpane writes a point or a colour in place, part by part, and the untouched parts as it last read them. */
  #bindParts(
    folder: FolderApi,
    label: string,
    read: () => object,
    write: (value: object) => void,
    params: BindingParams,
  ): HTMLElement {
    const parts = {}
    for (const key of Object.keys(read())) {
      let shown: unknown
      const get = (): unknown => {
        shown = Reflect.get(read(), key)
        return shown
      }
      const set = (part: unknown): void => {
        if (part === shown) return
        shown = part
        write({ ...read(), [key]: part })
      }
      Object.defineProperty(parts, key, { get, set, enumerable: true })
    }
    return addRow(folder, label, { value: parts }, params)
  }

  #attempt(write: () => unknown): void {
    // Tweakpane writes back what it has just read, rounded to the control's range.
    if (this.#refreshing) return
    this.#refusal.remove()
    try {
      write()
    } catch (error) {
      this.#refuse(error)
    }
  }

  #refuse(error: unknown): void {
    this.#onError(error)
    // The control goes back to what the world holds, once Tweakpane is done with this change.
    queueMicrotask(() => this.#refresh())
  }

  #refresh(): void {
    if (this.#isDisposed) return
    this.#refreshing = true
    this.pane.refresh()
    this.#refreshing = false
  }

  #showRefusal(error: unknown): void {
    this.#refusal.textContent = messageOf(error)
    if (!this.#isDisposed) this.pane.element.prepend(this.#refusal)
  }
}

function addRow(folder: FolderApi, label: string, target: { value?: unknown }, params: BindingParams): HTMLElement {
  const { element } = folder.addBinding(target, 'value', { label, ...params })
  for (const control of element.querySelectorAll('input, select, [tabindex]')) control.ariaLabel = label
  return element
}

function isVector(value: unknown): boolean {
  return Array.isArray(value) && value.length >= 2 && value.length <= 4 && value.every(Number.isFinite)
}
