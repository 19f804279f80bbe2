import { isRef } from '../ecs/population.ts'
import { World } from '../ecs/world.ts'
import { isRewindable, isShared } from './rewindable.ts'

/**
 * The contents of some objects and of all that they lead to. They are put back in place, so whoever holds one of
 * them still holds the right one, and what was shared stays shared.
 */
export class CapturedObjects {
  readonly #seen = new Set<object>()
  readonly #restorers: (() => void)[] = []

  /** `sharesArrays` says that the typed arrays in `root` never change. */
  add(root: unknown, sharesArrays = false): void {
    if (typeof root !== 'object' || root === null) return
    // A list of work, since recursion would overflow on a long chain.
    const waiting: unknown[] = [root]
    while (waiting.length > 0) {
      const value = waiting.pop()
      if (typeof value !== 'object' || value === null || this.#seen.has(value)) continue
      if (!isRewindable(value) && (isShared(value) || isRef(value) || value instanceof World)) continue
      if (sharesArrays && ArrayBuffer.isView(value)) continue
      this.#seen.add(value)
      this.#restorers.push(capture(value, waiting))
    }
  }

  restore(): void {
    for (const restorer of this.#restorers) restorer()
  }
}

/** Returns the way to put one object's contents back, and adds what it holds to `inside`. */
function capture(value: object, inside: unknown[]): () => void {
  if (isRewindable(value)) {
    const state = value.captureState()
    return () => value.restoreState(state)
  }
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) {
    const bytes = bytesOf(value).slice()
    return () => bytesOf(value).set(bytes)
  }
  if (value instanceof Date) {
    const time = value.getTime()
    return () => value.setTime(time)
  }
  if (value instanceof Map) {
    const entries = [...value]
    for (const entry of entries) inside.push(...entry)
    return () => {
      value.clear()
      for (const [key, item] of entries) value.set(key, item)
    }
  }
  if (value instanceof Set) {
    const items = [...value]
    for (const item of items) inside.push(item)
    return () => {
      value.clear()
      for (const item of items) value.add(item)
    }
  }
  return Array.isArray(value) ? captureList(value, inside) : captureFields(value as Record<string, unknown>, inside)
}

function captureList(list: unknown[], inside: unknown[]): () => void {
  const items = list.slice()
  for (const item of items) if (typeof item === 'object') inside.push(item)
  return () => {
    if (Object.isFrozen(list)) return
    list.length = items.length
    for (let index = 0; index < items.length; index++)
      if (index in items) list[index] = items[index]
      else delete list[index]
  }
}

function captureFields(object: Record<string, unknown>, inside: unknown[]): () => void {
  const fields = { ...object }
  const keys = Object.keys(fields)
  for (const key of keys) inside.push(fields[key])
  return () => {
    // The order of keys shows in a loop over them, so it is put back too.
    const now = Object.keys(object)
    const firstStray = now.findIndex((key, index) => key !== keys[index])
    if (firstStray >= 0) for (const key of now.slice(firstStray)) Reflect.deleteProperty(object, key)
    for (const key of keys)
      if (!(key in object) || !Object.is(object[key], fields[key])) Reflect.set(object, key, fields[key])
  }
}

export function bytesOf(value: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value)
}
