import type { EntityRef } from 'skerry/core'
import type { EndlessSource, HeightSource } from '../../terrain/height-source.ts'
import { createHeightfield, Heightfield, type HeightfieldOptions } from '../../terrain/heightfield.ts'
import { createNoiseSource } from '../../terrain/noise/noise-source.ts'
import type { NoiseRecipe } from '../../terrain/noise/recipe.ts'
import { kindOf, shuffle, unshuffle, type TypedArray } from './arrays.ts'

/** A value as JSON. An array is a list; `{ $: n }` is entry n of the table of objects, which keeps shared things shared. */
export type Encoded = null | boolean | number | string | Encoded[] | { $: number } | { number: string } | { none: true }

/** An entry of that table: its kind, and what it is made from. */
export type Stored = [kind: string, content: Encoded | Record<string, Encoded>]

export class Encoder {
  readonly objects: Stored[] = []
  readonly binary: Uint8Array[] = []
  #offset = 0
  readonly #seen = new Map<object, number>()
  readonly #placeOf: (ref: EntityRef) => number

  /** `placeOf` gives an entity's place in the file, or -1. */
  constructor(placeOf: (ref: EntityRef) => number) {
    this.#placeOf = placeOf
  }

  encode(value: unknown): Encoded {
    if (value === undefined) return { none: true }
    if (typeof value === 'number') return Number.isFinite(value) ? value : { number: String(value) }
    if (value === null || typeof value === 'boolean' || typeof value === 'string') return value
    if (typeof value !== 'object') throw new Error(`a ${typeof value} cannot be saved`)
    if (Array.isArray(value)) return Array.from(value, (item) => this.encode(item))
    if (!this.#seen.has(value)) {
      const index = this.objects.length++
      this.#seen.set(value, index)
      this.objects[index] = this.#store(value)
    }
    return { $: this.#seen.get(value)! }
  }

  #store(value: object): Stored {
    const kind = kindOf(value)
    if (kind) {
      const { length } = this.binary[this.binary.push(shuffle(value as TypedArray)) - 1]
      return [kind, [this.#offset, (this.#offset += length)]]
    }
    if (value instanceof Map || value instanceof Set)
      return [value instanceof Map ? 'Map' : 'Set', this.encode([...value])]
    if (value instanceof Date) return ['Date', this.encode(value.getTime())]
    if (value instanceof Heightfield)
      return ['Heightfield', this.#fields(value, ['columns', 'rows', 'spacing', 'heights'])]
    if (isEndless(value))
      return value.recipe ? ['NoiseSource', this.#fields(value.recipe)] : ['OwnSource', this.encode([...value.spacing])]
    // A browser's ImageData is a class, with its fields on the prototype.
    if (value.constructor?.name === 'ImageData') return ['Object', this.#fields(value, ['width', 'height', 'data'])]
    if (Object.keys(value).join() === 'entity,born') return ['EntityRef', this.#placeOf(value as EntityRef)]
    if (value.constructor && value.constructor.name !== 'Object')
      throw new Error(`a ${value.constructor.name} cannot be saved`)
    return ['Object', this.#fields(value)]
  }

  #fields(value: object, names = Object.keys(value)): Record<string, Encoded> {
    return Object.fromEntries(names.map((name) => [name, this.encode(Reflect.get(value, name))]))
  }
}

export function isEndless(value: object): value is EndlessSource {
  return 'range' in value && 'spacing' in value && typeof Reflect.get(value, 'get') === 'function'
}

export class Decoder {
  /** References that point at no entity yet, each with the place in the file of the one that it should. */
  readonly refs = new Map<EntityRef, number>()
  readonly #made = new Map<number, unknown>()
  readonly #objects: Stored[]
  readonly #binary: Uint8Array
  readonly #ownSource: HeightSource | undefined

  constructor(objects: Stored[], binary: Uint8Array, ownSource: HeightSource | undefined) {
    this.#objects = objects
    this.#binary = binary
    this.#ownSource = ownSource
  }

  decode(value: Encoded): unknown {
    if (value === null || typeof value !== 'object') return value
    if (Array.isArray(value)) return value.map((item) => this.decode(item))
    if ('none' in value) return undefined
    if ('number' in value) return Number(value.number)
    if (!this.#made.has(value.$)) this.#made.set(value.$, this.#make(value.$))
    return this.#made.get(value.$)
  }

  #make(index: number): unknown {
    const [kind, content] = this.#objects[index]
    if (kind.endsWith('Array')) return unshuffle(kind, this.#binary.subarray(...(content as number[])))
    if (kind === 'Map') return new Map(this.decode(content as Encoded) as [unknown, unknown][])
    if (kind === 'Set') return new Set(this.decode(content as Encoded) as unknown[])
    if (kind === 'Date') return new Date(this.decode(content as Encoded) as number)
    if (kind === 'EntityRef') {
      const ref = { entity: -1, born: -1 }
      this.refs.set(ref, content as number)
      return ref
    }
    if (kind === 'OwnSource') {
      if (String(this.#ownSource?.spacing) === String(content)) return this.#ownSource
      throw new Error(
        `its ground comes from a function, which no file can hold. Pass that source, with a spacing of ${content}, as the source option.`,
      )
    }
    // It is listed before its fields are read, since they may lead back to it.
    const fields = {}
    this.#made.set(index, fields)
    for (const [name, value] of Object.entries(content as Record<string, Encoded>))
      if (name !== '__proto__') Reflect.set(fields, name, this.decode(value))
    if (kind === 'Heightfield') return createHeightfield(fields as HeightfieldOptions)
    return kind === 'NoiseSource' ? createNoiseSource(fields as NoiseRecipe) : fields
  }
}
