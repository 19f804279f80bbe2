import { isRef } from '../ecs/population.ts'
import type { Sharing } from '../ecs/table.ts'
import { bytesOf } from './arrays.ts'
import type { Rewindable } from './rewindable.ts'
import { itemsOf, putItems, valuesAt, Walk, type Kind, type Visit } from './walk.ts'

const NOTHING_INSIDE: Visit<void> = { result: undefined }
const NO_ITEMS: unknown[] = []

/**
 * The contents of some objects and of all that they lead to. They are put back in place, so whoever holds one of
 * them still holds the right one, and what was shared stays shared.
 */
export class CapturedObjects extends Walk<void> {
  readonly #restorers: (() => void)[] = []

  /** Lists are the most common by far, so they are kept without a closure each: the list, and then a copy of it. */
  readonly #lists: unknown[][] = []

  add(root: unknown, sharing?: Sharing): void {
    // An empty list leads nowhere, so it does no harm to keep one twice.
    if (Array.isArray(root) && root.length === 0) this.#lists.push(root, NO_ITEMS)
    else this.walk(root, sharing)
  }

  restore(): void {
    for (let at = 0; at < this.#lists.length; at += 2) restoreList(this.#lists[at], this.#lists[at + 1])
    for (const restorer of this.#restorers) restorer()
  }

  protected primitive(): void {}

  protected enter(object: object, kind: Kind, isConstant: boolean): Visit<void> {
    if (kind === 'rewindable') return this.#keep(captureState(object as Rewindable))
    if (isConstant || kind === 'ref' || kind === 'world') return NOTHING_INSIDE
    if (kind === 'bytes') return this.#keep(captureBytes(object as ArrayBufferView))
    if (kind === 'date') return this.#keep(captureTime(object as Date))
    if (kind === 'fields') return this.#keepFields(object, Object.keys(object))
    if (kind === 'list') {
      const items = (object as unknown[]).slice()
      this.#lists.push(object as unknown[], items)
      return visitOf(items)
    }
    return this.#keepCollection(object, itemsOf(object))
  }

  #keepFields(object: object, keys: string[]): Visit<void> {
    const values = valuesAt(object, keys)
    this.#restorers.push(() => restoreFields(object as Record<string, unknown>, keys, values))
    return visitOf(values)
  }

  #keepCollection(collection: object, items: unknown[]): Visit<void> {
    this.#restorers.push(() => putItems(collection, items))
    return visitOf(items)
  }

  #keep(restorer: () => void): Visit<void> {
    this.#restorers.push(restorer)
    return NOTHING_INSIDE
  }
}

function visitOf(inside: unknown[]): Visit<void> {
  return inside.some(mayChange) ? { result: undefined, inside } : NOTHING_INSIDE
}

function mayChange(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !isRef(value)
}

function captureState(object: Rewindable): () => void {
  const state = object.captureState()
  return () => object.restoreState(state)
}

function captureBytes(array: ArrayBufferView): () => void {
  const bytes = bytesOf(array).slice()
  return () => bytesOf(array).set(bytes)
}

function captureTime(date: Date): () => void {
  const time = date.getTime()
  return () => date.setTime(time)
}

/** A list's holes are put back too. */
function restoreList(list: unknown[], items: unknown[]): void {
  if (Object.isFrozen(list)) return
  list.length = items.length
  for (let index = 0; index < items.length; index++)
    if (index in items) list[index] = items[index]
    else delete list[index]
}

function restoreFields(object: Record<string, unknown>, keys: string[], values: unknown[]): void {
  // The order of keys shows in a loop over them, so it is put back too.
  const now = Object.keys(object)
  const firstStray = now.findIndex((key, index) => key !== keys[index])
  if (firstStray >= 0) for (const key of now.slice(firstStray)) Reflect.deleteProperty(object, key)
  for (const [index, key] of keys.entries())
    if (!(key in object) || !Object.is(object[key], values[index])) Reflect.set(object, key, values[index])
}
