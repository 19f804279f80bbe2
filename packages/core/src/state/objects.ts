import type { Sharing } from '../ecs/table.ts'
import { bytesOf } from './arrays.ts'
import type { Rewindable } from './rewindable.ts'
import { itemsOf, putItems, valuesAt, Walk, type Kind, type Visit } from './walk.ts'

const NOTHING_INSIDE: Visit<void> = { result: undefined }

/**
 * The contents of some objects and of all that they lead to. They are put back in place, so whoever holds one of
 * them still holds the right one, and what was shared stays shared.
 */
export class CapturedObjects extends Walk<void> {
  readonly #restorers: (() => void)[] = []

  add(root: unknown, sharing?: Sharing): void {
    this.walk(root, sharing)
  }

  restore(): void {
    for (const restorer of this.#restorers) restorer()
  }

  protected primitive(): void {}

  protected enter(object: object, kind: Kind, isConstant: boolean): Visit<void> {
    if (kind === 'rewindable') return this.#keep(captureState(object as Rewindable))
    if (isConstant || kind === 'ref' || kind === 'world') return NOTHING_INSIDE
    if (kind === 'bytes') return this.#keep(captureBytes(object as ArrayBufferView))
    if (kind === 'date') return this.#keep(captureTime(object as Date))
    if (kind === 'fields') {
      const keys = Object.keys(object)
      const values = valuesAt(object, keys)
      return this.#keep(() => restoreFields(object as Record<string, unknown>, keys, values), values)
    }
    if (kind === 'list') {
      const items = (object as unknown[]).slice()
      return this.#keep(() => restoreList(object as unknown[], items), items)
    }
    const items = itemsOf(object)
    return this.#keep(() => putItems(object, items), items)
  }

  #keep(restorer: () => void, inside?: unknown[]): Visit<void> {
    this.#restorers.push(restorer)
    return inside?.some((value) => typeof value === 'object') ? { result: undefined, inside } : NOTHING_INSIDE
  }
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
