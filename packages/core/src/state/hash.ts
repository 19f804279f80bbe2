// Recordings hold these hashes, so a value's must stay the same from release to release.
import type { EntityRef } from '../ecs/population.ts'
import type { Sharing } from '../ecs/table.ts'
import { bytesOf } from './arrays.ts'
import { Mixer } from './mixer.ts'
import type { Rewindable } from './rewindable.ts'
import { itemsOf, valuesAt, Walk, type Kind, type Visit } from './walk.ts'

/** An object that is known by a word and perhaps a number, and not by its contents. */
class Mention {
  readonly word: string
  readonly number: number | undefined

  constructor(word: string, number?: number) {
    this.word = word
    this.number = number
  }
}

/** A primitive, a Mention, or the Mixer of an object's contents. Those are mixed apart, so that a constant's can be kept. */
type Part = unknown

const constants = new WeakMap<object, Mixer>()

/** 64 bits of any values, by their contents. */
export class Hash extends Walk<Part> {
  readonly #mixer = new Mixer()
  readonly #placeOf: (ref: EntityRef) => number

  /** `placeOf` says what a reference stands for. */
  constructor(placeOf: (ref: EntityRef) => number = ({ born }) => born) {
    super()
    this.#placeOf = placeOf
  }

  override toString(): string {
    return String(this.#mixer)
  }

  number(value: number): this {
    this.#mixer.number(value)
    return this
  }

  value(value: unknown, sharing?: Sharing): this {
    mix(this.#mixer, this.walk(value, sharing))
    return this
  }

  protected primitive(value: unknown): Part {
    return value
  }

  protected enter(object: object, kind: Kind, isConstant: boolean): Visit<Part> {
    if (kind === 'world') return { result: new Mention('World') }
    if (kind === 'ref') return { result: new Mention('ref', this.#placeOf(object as EntityRef)) }
    if (constants.has(object)) return { result: constants.get(object) }
    const { inside, combine } = contentsOf(object, kind)
    const leave = (parts: Part[]): Mixer => {
      const mixer = combine(parts)
      if (isConstant && kind !== 'rewindable') constants.set(object, mixer)
      return mixer
    }
    return { result: new Mention('loop', this.depth), inside, leave }
  }
}

function contentsOf(object: object, kind: Kind): { inside: unknown[]; combine(parts: Part[]): Mixer } {
  if (kind === 'bytes') return { inside: [], combine: () => new Mixer().bytes(bytesOf(object as ArrayBufferView)) }
  if (kind === 'date') return { inside: [(object as Date).getTime()], combine: mixOne }
  if (kind === 'rewindable') {
    const owner = object as Rewindable
    return { inside: [owner.checksumState ? owner.checksumState() : owner.captureState()], combine: mixOne }
  }
  if (kind !== 'fields') return { inside: itemsOf(object), combine: kind === 'map' ? mixPairs : mixList }
  const keys = Object.keys(object).sort()
  return { inside: valuesAt(object, keys), combine: (parts) => mixFields(keys, parts) }
}

function mix(mixer: Mixer, part: Part): Mixer {
  if (typeof part === 'number') return mixer.number(part)
  if (typeof part === 'function') return mixer.text('function')
  if (part instanceof Mixer) return mixer.mixer(part)
  if (!(part instanceof Mention)) return mixer.text(typeof part).text(String(part))
  mixer.text(part.word)
  return part.number === undefined ? mixer : mixer.number(part.number)
}

function mixOne([part]: Part[]): Mixer {
  return mix(new Mixer(), part)
}

function mixList(parts: Part[]): Mixer {
  const mixer = new Mixer().text('[')
  for (const part of parts) mix(mixer, part)
  return mixer.text(']')
}

function mixPairs(parts: Part[]): Mixer {
  const pairs: Mixer[] = []
  for (let at = 0; at < parts.length; at += 2) pairs.push(mixList([parts[at], parts[at + 1]]))
  return mixList(pairs)
}

function mixFields(keys: string[], parts: Part[]): Mixer {
  const mixer = new Mixer().text('{')
  for (const [index, key] of keys.entries()) mix(mixer.text(key), parts[index])
  return mixer.text('}')
}

export function hashOf(value: unknown, sharing?: Sharing): string {
  return String(new Hash().value(value, sharing))
}
