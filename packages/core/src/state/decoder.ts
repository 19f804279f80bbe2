import type { EntityRef } from '../ecs/population.ts'
import { createRandom, isRandomStream } from '../random.ts'
import { isTypedArrayName, unshuffle } from './arrays.ts'
import type { Encoded, Stored } from './encoded.ts'
import type { Rewindable } from './rewindable.ts'
import { putItems, Walk, type Visit } from './walk.ts'

/** For each kind of entry that holds other values, the way to make an empty one. */
const CONTAINERS: Record<string, (() => object) | undefined> = {
  List: () => [],
  Map: () => new Map(),
  Set: () => new Set(),
  Object: () => ({}),
  Random: () => createRandom(),
}

/** Turns what an Encoder wrote into values again. The objects that it walks are the table's entries. */
export class Decoder extends Walk<unknown> {
  /** References that point at no entity yet, each with the file's number for the one that it should. */
  readonly refs = new Map<EntityRef, number>()
  readonly #objects: Stored[]
  readonly #binary: Uint8Array
  readonly #reused = new Map<object, object>()
  readonly #deferred: (() => void)[] = []

  constructor(objects: Stored[], binary: Uint8Array) {
    super()
    this.#objects = objects
    this.#binary = binary
  }

  decode(value: Encoded): unknown {
    return this.walk(this.#entryOrPrimitive(value))
  }

  /**
   * Has a value decode to an object that exists already, if that is of its kind, since a plugin may hold that object.
   * Call it before anything is decoded. The object is not touched until `commit`.
   */
  reuse(value: Encoded, target: unknown): void {
    const entry = this.#entryOrPrimitive(value)
    if (Array.isArray(entry) && canHold(entry[0], target)) this.#reused.set(entry, target as object)
  }

  commit(): void {
    for (const fill of this.#deferred.splice(0)) fill()
  }

  protected primitive(value: unknown): unknown {
    return value
  }

  protected enter(entry: object): Visit<unknown> {
    const [kind, content] = entry as Stored
    if (isTypedArrayName(kind)) return { result: unshuffle(kind, this.#binary.subarray(...(content as number[]))) }
    if (kind === 'Date') return { result: new Date(this.#entryOrPrimitive(content as Encoded) as number) }
    if (kind === 'EntityRef') {
      const ref = { entity: -1, born: -1 }
      this.refs.set(ref, content as number)
      return { result: ref }
    }
    if (!Object.hasOwn(CONTAINERS, kind))
      throw new Error(`it is damaged: it holds an object of the unknown kind ${kind}.`)
    return this.fill(entry as Stored, this.#reused.get(entry) ?? CONTAINERS[kind]!())
  }

  /** The visit that gives a container the contents of an entry. */
  protected fill(entry: Stored, container: object): Required<Visit<unknown>> {
    const content = entry[1]
    const leave = (values: unknown[]): object => {
      if (this.#reused.has(entry)) this.#deferred.push(() => put(container, content, values))
      else put(container, content, values)
      return container
    }
    return { result: container, inside: membersOf(entry).map((value) => this.#entryOrPrimitive(value)), leave }
  }

  /** Files of the earlier versions hold lists in place, and not in the table. */
  readonly #listEntries = new WeakMap<Encoded[], Stored>()

  #entryOrPrimitive(value: Encoded): unknown {
    if (value === null || typeof value !== 'object') return value
    if (Array.isArray(value)) {
      if (!this.#listEntries.has(value)) this.#listEntries.set(value, ['List', value])
      return this.#listEntries.get(value)
    }
    if ('none' in value) return undefined
    if ('number' in value) return Number(value.number)
    const entry = this.#objects[value.$]
    if (!Array.isArray(entry)) throw new Error('it is damaged: it refers to an object that it does not hold.')
    return entry
  }
}

function membersOf([kind, content]: Stored): Encoded[] {
  if (kind === 'Random') return [content as Encoded]
  if (kind === 'Map') return (content as Encoded[][]).flat()
  return Object.values(content as Record<string, Encoded>)
}

function put(container: object, content: Stored[1], values: unknown[]): void {
  if (isRandomStream(container)) return (container as Rewindable).restoreState(values[0])
  if (container.constructor !== Object) return putItems(container, values)
  for (const key of Object.keys(container)) Reflect.deleteProperty(container, key)
  for (const [index, key] of Object.keys(content as object).entries())
    if (key !== '__proto__') Reflect.set(container, key, values[index])
}

function canHold(kind: string, target: unknown): boolean {
  if (typeof target !== 'object' || target === null || Object.isFrozen(target)) return false
  if (!Object.hasOwn(CONTAINERS, kind)) return false
  const empty = CONTAINERS[kind]!()
  return target.constructor === empty.constructor && isRandomStream(target) === isRandomStream(empty)
}
