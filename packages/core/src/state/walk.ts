// The one walk through a world's values. Snapshots, checksums, saves and recordings are each a subclass of it.
import { isRef } from '../ecs/population.ts'
import type { Sharing } from '../ecs/table.ts'
import { World } from '../ecs/world.ts'
import { isRewindable, isShared, shared } from './rewindable.ts'

export type Kind = 'list' | 'map' | 'set' | 'date' | 'bytes' | 'ref' | 'world' | 'rewindable' | 'fields'

export function kindOf(object: object): Kind {
  if (isRewindable(object)) return 'rewindable'
  if (Array.isArray(object)) return 'list'
  if (ArrayBuffer.isView(object) || object instanceof ArrayBuffer) return 'bytes'
  if (object instanceof Map) return 'map'
  if (object instanceof Set) return 'set'
  if (object instanceof Date) return 'date'
  if (object instanceof World) return 'world'
  return isRef(object) ? 'ref' : 'fields'
}

/** What a collection holds, in its order. A map's keys and values take turns. */
export function itemsOf(collection: object): unknown[] {
  if (!(collection instanceof Map)) return [...(collection as Iterable<unknown>)]
  const items: unknown[] = []
  for (const [key, value] of collection) items.push(key, value)
  return items
}

/** Gives a collection the contents that `itemsOf` gave, in place of its own. */
export function putItems(collection: object, items: readonly unknown[]): void {
  if (collection instanceof Map) {
    collection.clear()
    for (let at = 0; at < items.length; at += 2) collection.set(items[at], items[at + 1])
  } else if (collection instanceof Set) {
    collection.clear()
    for (const item of items) collection.add(item)
  } else {
    const list = collection as unknown[]
    list.length = items.length
    for (let at = 0; at < items.length; at++) list[at] = items[at]
  }
}

export function valuesAt(object: object, keys: readonly string[]): unknown[] {
  return keys.map((key) => (object as Record<string, unknown>)[key])
}

/** What a walk makes of an object as it first meets it. */
export interface Visit<Result> {
  /** Stands for the object, also in whatever inside it leads back to it. */
  result: Result
  /** The values to walk next. */
  inside?: readonly unknown[]
  /** Hears what each of those came to. What it returns stands for the object from then on. */
  leave?(results: Result[]): Result
}

interface OpenVisit<Result> {
  readonly object: object
  readonly visit: Visit<Result>
  readonly results: Result[]
  readonly sharing: Sharing
}

/** Goes depth first, and enters each object once, so what is shared stays shared. It keeps its own stack, so any depth will do. */
export abstract class Walk<Result> {
  readonly #results = new Map<object, Result>()
  readonly #path: OpenVisit<Result>[] = []
  /** The objects that the current root has led to for the first time. */
  readonly #entered: object[] = []
  #enteredCount = 0

  /** For what is no object. */
  protected abstract primitive(value: unknown): Result

  /** `isConstant` says that the object never changes. */
  protected abstract enter(object: object, kind: Kind, isConstant: boolean): Visit<Result>

  /** How many objects lead to the one in hand. */
  protected get depth(): number {
    return this.#path.length
  }

  /** If it throws, it has forgotten all that only this root led to. */
  protected walk(root: unknown, sharing: Sharing = 'nothing'): Result {
    if (typeof root !== 'object' || root === null) return this.primitive(root)
    try {
      this.#meet(root, sharing)
      while (this.#path.length > 0) this.#advance()
      return this.#results.get(root)!
    } catch (error) {
      for (const object of this.#entered.slice(0, this.#enteredCount)) this.#results.delete(object)
      this.#path.length = 0
      throw error
    } finally {
      this.#enteredCount = 0
    }
  }

  /** Goes through the innermost open object until something in it must be opened, or it is done. */
  #advance(): void {
    const { object, visit, results, sharing } = this.#path.at(-1)!
    const inside = visit.inside!
    while (results.length < inside.length) {
      const value = inside[results.length]
      if (typeof value !== 'object' || value === null) results.push(this.primitive(value))
      else if (this.#meet(value, sharing)) return
      else results.push(this.#results.get(value)!)
    }
    this.#path.pop()
    if (visit.leave) this.#results.set(object, visit.leave(results))
  }

  /** Enters an object unless it is known. Returns whether that has opened it. */
  #meet(object: object, sharing: Sharing): boolean {
    if (this.#results.has(object)) return false
    const kind = kindOf(object)
    if (sharing === 'objects' && kind === 'fields') shared(object)
    const isConstant = kind === 'bytes' && sharing !== 'nothing' ? true : isShared(object)
    const visit = this.enter(object, kind, isConstant)
    this.#results.set(object, visit.result)
    this.#entered[this.#enteredCount++] = object
    if (!visit.inside) return false
    this.#path.push({ object, visit, results: [], sharing: sharingInside(kind, isConstant, sharing) })
    return true
  }
}

function sharingInside(kind: Kind, isConstant: boolean, outside: Sharing): Sharing {
  if (kind === 'rewindable') return 'nothing'
  return isConstant ? 'typed arrays' : outside
}
