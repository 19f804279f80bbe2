import { isRef, type EntityRef } from '../ecs/population.ts'
import { World } from '../ecs/world.ts'
import { bytesOf } from './objects.ts'
import { isRewindable, isShared } from './rewindable.ts'

const DOUBLE = new Float64Array(1)
const DOUBLE_WORDS = new Int32Array(DOUBLE.buffer)

/** Digits of pi. */
const SEED = [0x243f6a88, 0x13198a2e]

const constantHashes = new WeakMap<object, [low: number, high: number]>()

/** 64 bits of any value, by its contents. It tells accidents apart, and is no defence against an attacker. */
export class Hash {
  #low = SEED[0]
  #high = SEED[1]
  /** The objects that lead to the one in hand, each with its depth. */
  readonly #path = new Map<object, number>()
  readonly #placeOf: (ref: EntityRef) => number

  /** `placeOf` says what a reference stands for. */
  constructor(placeOf: (ref: EntityRef) => number = ({ born }) => born) {
    this.#placeOf = placeOf
  }

  toString(): string {
    return [this.#high, this.#low].map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('')
  }

  number(value: number): this {
    // NaNs differ in their bits from one engine to another.
    if (Number.isNaN(value)) return this.#text('NaN')
    DOUBLE[0] = value
    return this.#word(DOUBLE_WORDS[0]).#word(DOUBLE_WORDS[1])
  }

  /** `isConstant` says that the typed arrays in the value never change, so that each need be read only once. */
  value(value: unknown, isConstant = false): this {
    if (typeof value === 'number') return this.number(value)
    if (typeof value === 'function') return this.#text('function')
    if (typeof value !== 'object' || value === null) return this.#text(typeof value).#text(String(value))
    if (value instanceof World) return this.#text('World')
    if (isRef(value)) return this.#text('ref').number(this.#placeOf(value))
    if (this.#path.has(value)) return this.#text('loop').number(this.#path.get(value)!)
    // Each object is hashed by itself and then mixed in, so that the hash of one that never changes can be kept.
    const [low, high] = constantHashes.get(value) ?? this.#apart(value, isConstant || isShared(value))
    return this.#word(low).#word(high)
  }

  #apart(value: object, isConstant: boolean): [low: number, high: number] {
    const outerLow = this.#low
    const outerHigh = this.#high
    this.#low = SEED[0]
    this.#high = SEED[1]
    this.#path.set(value, this.#path.size)
    if (isRewindable(value)) this.value(value.checksumState ? value.checksumState() : value.captureState())
    else this.#contents(value, isConstant)
    this.#path.delete(value)
    const hash: [number, number] = [this.#low, this.#high]
    const neverChanges = ArrayBuffer.isView(value) ? isConstant : isShared(value) && !isRewindable(value)
    if (neverChanges) constantHashes.set(value, hash)
    this.#low = outerLow
    this.#high = outerHigh
    return hash
  }

  #contents(value: object, isConstant: boolean): this {
    if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return this.#bytes(bytesOf(value))
    if (value instanceof Date) return this.number(value.getTime())
    if (Array.isArray(value) || value instanceof Map || value instanceof Set) {
      this.#text('[')
      for (const item of value) this.value(item, isConstant)
      return this.#text(']')
    }
    this.#text('{')
    for (const key of Object.keys(value).sort()) this.#text(key).value(Reflect.get(value, key), isConstant)
    return this.#text('}')
  }

  #bytes(bytes: Uint8Array): this {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    let at = 0
    for (; at + 4 <= bytes.length; at += 4) this.#word(view.getInt32(at, true))
    for (; at < bytes.length; at++) this.#word(bytes[at])
    return this.#word(bytes.length)
  }

  #text(text: string): this {
    for (let at = 0; at < text.length; at++) this.#word(text.charCodeAt(at))
    return this.#word(text.length)
  }

  /** Two lanes of multiply and shift, with MurmurHash3's constants. Each step can be undone, so none loses a bit. */
  #word(word: number): this {
    const low = Math.imul(this.#low ^ word, 0x85ebca6b)
    this.#low = low ^ (low >>> 15)
    const high = Math.imul(this.#high + this.#low, 0xc2b2ae35)
    this.#high = high ^ (high >>> 13)
    return this
  }
}

export function hashOf(value: unknown, isConstant = false): string {
  return String(new Hash().value(value, isConstant))
}
