import type { EntityRef } from '../ecs/population.ts'
import type { Sharing } from '../ecs/table.ts'
import { isRandomStream } from '../random.ts'
import { shuffle, typedArrayName, type TypedArray } from './arrays.ts'
import type { Encoded, Stored } from './encoded.ts'
import { itemsOf, valuesAt, Walk, type Kind, type Visit } from './walk.ts'

/** How an object is stored: the values in it, and its entry once those are encoded. */
export interface Storage {
  inside: readonly unknown[]
  entry(encoded: Encoded[]): Stored
}

/** Stores an object as an entry that holds no other. */
export function storedAs(kind: string, content: Encoded): Storage {
  return { inside: [], entry: () => [kind, content] }
}

/** Stores an object as some of its fields. */
export function storedByFields(kind: string, object: object, keys = Object.keys(object)): Storage {
  return {
    inside: valuesAt(object, keys),
    entry: (encoded) => [kind, Object.fromEntries(keys.map((key, index) => [key, encoded[index]]))],
  }
}

/** Turns plain data into JSON, and typed arrays into bytes beside it. */
export class Encoder extends Walk<Encoded> {
  readonly objects: Stored[] = []
  readonly binary: Uint8Array[] = []
  #offset = 0
  readonly #placeOf: (ref: EntityRef) => number

  /** `placeOf` gives the number by which the file knows an entity, or -1. */
  constructor(placeOf: (ref: EntityRef) => number) {
    super()
    this.#placeOf = placeOf
  }

  /** Throws for what is not plain data, and then leaves no trace of it. */
  encode(value: unknown, sharing?: Sharing): Encoded {
    const objects = this.objects.length
    const arrays = this.binary.length
    const offset = this.#offset
    try {
      return this.walk(value, sharing)
    } catch (error) {
      this.objects.length = objects
      this.binary.length = arrays
      this.#offset = offset
      throw error
    }
  }

  /** A vector field is copied whenever it is set, so nothing shares it, and it needs no entry. */
  encodeVector(vector: readonly number[]): Encoded {
    return Array.from(vector, (number) => this.primitive(number))
  }

  protected primitive(value: unknown): Encoded {
    if (value === undefined) return { none: true }
    if (Object.is(value, -0)) return { number: '-0' }
    if (typeof value === 'number') return Number.isFinite(value) ? value : { number: String(value) }
    if (value === null || typeof value === 'boolean' || typeof value === 'string') return value
    throw new Error(`a ${typeof value} cannot be saved`)
  }

  protected enter(object: object, kind: Kind, isConstant: boolean): Visit<Encoded> {
    const { inside, entry } = this.store(object, kind, isConstant)
    const result = { $: this.objects.length++ }
    const leave = (encoded: Encoded[]): Encoded => {
      this.objects[result.$] = entry(encoded)
      return result
    }
    return { result, inside, leave }
  }

  protected store(object: object, kind: Kind, _isConstant: boolean): Storage {
    if (kind === 'list') return { inside: itemsOf(object), entry: (items) => ['List', items] }
    if (kind === 'set') return { inside: itemsOf(object), entry: (items) => ['Set', items] }
    if (kind === 'map') return { inside: itemsOf(object), entry: (items) => ['Map', inPairs(items)] }
    if (kind === 'date') return storedAs('Date', this.primitive((object as Date).getTime()))
    if (kind === 'ref') return storedAs('EntityRef', this.#placeOf(object as EntityRef))
    if (isRandomStream(object)) return storedAs('Random', object.captureState())
    const arrayName = kind === 'bytes' && typedArrayName(object)
    if (arrayName) return storedAs(arrayName, this.#append(object as TypedArray))
    if (object.constructor && object.constructor.name !== 'Object')
      throw new Error(`a ${object.constructor.name} cannot be saved`)
    return storedByFields('Object', object)
  }

  #append(array: TypedArray): [start: number, end: number] {
    const start = this.#offset
    this.binary.push(shuffle(array))
    this.#offset += array.byteLength
    return [start, this.#offset]
  }
}

function inPairs(items: Encoded[]): Encoded[] {
  return Array.from({ length: items.length / 2 }, (_, pair) => items.slice(2 * pair, 2 * pair + 2))
}
