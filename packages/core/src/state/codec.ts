import { isRef, type EntityRef } from '../ecs/population.ts'
import { createRandom, isRandomStream } from '../random.ts'
import { kindOf, shuffle, unshuffle, type TypedArray } from './arrays.ts'
import type { Rewindable } from './rewindable.ts'

/** A value as JSON. An array is a list; `{ $: n }` is entry n of the table of objects, which keeps shared things shared. */
export type Encoded = null | boolean | number | string | Encoded[] | { $: number } | { number: string } | { none: true }

/** An entry of that table: its kind, and what it is made from. */
export type Stored = [kind: string, content: Encoded | Record<string, Encoded>]

/** Turns plain data into JSON, and typed arrays into bytes beside it. Saved worlds and recordings both use it. */
export class Encoder {
  readonly objects: Stored[] = []
  readonly binary: Uint8Array[] = []
  #offset = 0
  readonly #seen = new Map<object, number>()
  readonly #placeOf: (ref: EntityRef) => number

  /** `placeOf` gives the number by which the file knows an entity, or -1. */
  constructor(placeOf: (ref: EntityRef) => number) {
    this.#placeOf = placeOf
  }

  encode(value: unknown): Encoded {
    if (value === undefined) return { none: true }
    if (Object.is(value, -0)) return { number: '-0' }
    if (typeof value === 'number') return Number.isFinite(value) ? value : { number: String(value) }
    if (value === null || typeof value === 'boolean' || typeof value === 'string') return value
    if (typeof value !== 'object') throw new Error(`a ${typeof value} cannot be saved`)
    if (Array.isArray(value)) return Array.from(value, (item) => this.encode(item))
    if (!this.#seen.has(value)) {
      const index = this.objects.length++
      this.#seen.set(value, index)
      this.objects[index] = this.store(value)
    }
    return { $: this.#seen.get(value)! }
  }

  /** As `encode`, but gives undefined for what is not plain data, and then leaves no trace of it. */
  attempt(value: unknown): Encoded | undefined {
    const objects = this.objects.length
    const arrays = this.binary.length
    const offset = this.#offset
    try {
      return this.encode(value)
    } catch {
      for (const [object, index] of this.#seen) if (index >= objects) this.#seen.delete(object)
      this.objects.length = objects
      this.binary.length = arrays
      this.#offset = offset
      return undefined
    }
  }

  protected store(value: object): Stored {
    const kind = kindOf(value)
    if (kind) {
      const start = this.#offset
      const planes = shuffle(value as TypedArray)
      this.binary.push(planes)
      this.#offset += planes.length
      return [kind, [start, this.#offset]]
    }
    if (value instanceof Map || value instanceof Set)
      return [value instanceof Map ? 'Map' : 'Set', this.encode([...value])]
    if (value instanceof Date) return ['Date', this.encode(value.getTime())]
    if (isRandomStream(value)) return ['Random', value.captureState()]
    if (isRef(value)) return ['EntityRef', this.#placeOf(value)]
    if (value.constructor && value.constructor.name !== 'Object')
      throw new Error(`a ${value.constructor.name} cannot be saved`)
    return ['Object', this.fields(value)]
  }

  protected fields(value: object, names = Object.keys(value)): Record<string, Encoded> {
    return Object.fromEntries(names.map((name) => [name, this.encode(Reflect.get(value, name))]))
  }
}

export class Decoder {
  /** References that point at no entity yet, each with the file's number for the one that it should. */
  readonly refs = new Map<EntityRef, number>()
  readonly #made = new Map<number, unknown>()
  readonly #objects: Stored[]
  readonly #binary: Uint8Array

  constructor(objects: Stored[], binary: Uint8Array) {
    this.#objects = objects
    this.#binary = binary
  }

  decode(value: Encoded): unknown {
    if (value === null || typeof value !== 'object') return value
    if (Array.isArray(value)) return value.map((item) => this.decode(item))
    if ('none' in value) return undefined
    if ('number' in value) return Number(value.number)
    if (!this.#made.has(value.$)) this.#made.set(value.$, this.make(this.#objects[value.$], value.$))
    return this.#made.get(value.$)
  }

  protected make([kind, content]: Stored, index: number): unknown {
    if (kind.endsWith('Array')) return unshuffle(kind, this.#binary.subarray(...(content as number[])))
    if (kind === 'Map') return new Map(this.decode(content as Encoded) as [unknown, unknown][])
    if (kind === 'Set') return new Set(this.decode(content as Encoded) as unknown[])
    if (kind === 'Date') return new Date(this.decode(content as Encoded) as number)
    if (kind === 'Random') {
      const stream = createRandom() as unknown as Rewindable
      stream.restoreState(content)
      return stream
    }
    if (kind === 'EntityRef') {
      const ref = { entity: -1, born: -1 }
      this.refs.set(ref, content as number)
      return ref
    }
    // It is listed before its fields are read, since they may lead back to it.
    const fields = {}
    this.#made.set(index, fields)
    for (const [name, value] of Object.entries(content as Record<string, Encoded>))
      if (name !== '__proto__') Reflect.set(fields, name, this.decode(value))
    return fields
  }
}
