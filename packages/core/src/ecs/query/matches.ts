import type { Entity } from '../component.ts'
import type { Edition } from './roster.ts'

/** Tells a loop whether the entities in a result still belong there. */
export interface Guard {
  /** Until this is set, they all do. */
  isDisturbed: boolean
  stillMatches(entity: Entity): boolean
}

const GUARD = Symbol('guard')
/** Where the entities are, while a result has not been filled in. */
const EDITION = Symbol('edition')

/**
 * The entities that matched when the query was made. A loop over it skips those that have stopped matching since,
 * and never meets those spawned since, so the loop may change the world freely.
 */
class Matches extends Array<Entity> {
  declare readonly [GUARD]: Guard
  declare readonly [EDITION]?: Edition

  static override get [Symbol.species](): ArrayConstructor {
    return Array
  }

  override [Symbol.iterator](): ArrayIterator<Entity> {
    const edition = this[EDITION]
    return new Cursor(this[GUARD], edition?.peek() ?? this, edition) as unknown as ArrayIterator<Entity>
  }
}

type Visit = (entity: Entity, index: number, all: Entity[]) => unknown

/** The array methods that call back, each with what to answer in a callback's stead so that an entity is passed over. */
const PASS_OVER = { forEach: undefined, filter: false, find: false, some: false, every: true, flatMap: [] }

function defineMethod(name: string, value: (this: Matches, visit: Visit, self?: unknown) => unknown): void {
  Object.defineProperty(Matches.prototype, name, { value, writable: true, configurable: true })
}

for (const [name, answer] of Object.entries(PASS_OVER))
  defineMethod(name, function (visit, self) {
    const guarded: Visit = (entity, index, all) =>
      belongs(this[GUARD], entity) ? visit.call(self, entity, index, all) : answer
    return Reflect.apply(Reflect.get(Array.prototype, name), this, [guarded])
  })

defineMethod('map', function (visit, self) {
  const results: unknown[] = []
  this.forEach((entity, index, all) => results.push(visit.call(self, entity, index, all)))
  return results
})

function belongs(guard: Guard, entity: Entity): boolean {
  return !guard.isDisturbed || guard.stillMatches(entity)
}

/** Its fields are neither private nor initialised apart, since either stops V8 from keeping them in registers. */
class Cursor {
  declare readonly guard: Guard
  declare readonly edition: Edition | undefined
  declare entities: readonly Entity[]
  declare index: number

  constructor(guard: Guard, entities: readonly Entity[], edition: Edition | undefined) {
    this.guard = guard
    this.index = 0
    this.entities = entities
    this.edition = edition
  }

  // One result object on one path, which lets the JIT compile the iterator away.
  next(): { value: Entity; done: boolean } {
    if (this.guard.isDisturbed) this.skipLeavers()
    const entities = this.entities
    const index = this.index++
    const done = index >= entities.length
    return { value: done ? 0 : entities[index], done }
  }

  [Symbol.iterator](): this {
    return this
  }

  skipLeavers(): void {
    const entities = (this.entities = this.edition?.peek() ?? this.entities)
    while (this.index < entities.length && !this.guard.stillMatches(entities[this.index])) this.index++
  }
}

/** Makes a query's result out of a list, which it takes over. */
export function matchesFrom(entities: Entity[], guard: Guard): readonly Entity[] {
  return Object.defineProperty(Object.setPrototypeOf(entities, Matches.prototype), GUARD, { value: guard })
}

/**
 * A result that is not copied out of its roster for `for…of` or `length`. Any other use fills it in, and calls
 * `onFill`: reading through a proxy is slow, so that query is better off with copies.
 */
export function lazyMatches(edition: Edition, guard: Guard, onFill: () => void): readonly Entity[] {
  const matches = matchesFrom([], guard) as Entity[]
  let isFilled = false
  const filled = (): Entity[] => {
    if (isFilled) return matches
    for (const entity of edition.peek()) matches.push(entity)
    isFilled = true
    onFill()
    return matches
  }
  return new Proxy(matches, {
    get(_, key) {
      if (key === EDITION) return isFilled ? undefined : edition
      if (key === Symbol.iterator || key === GUARD) return Reflect.get(matches, key)
      return !isFilled && key === 'length' ? edition.length : Reflect.get(filled(), key)
    },
    has: (_, key) => Reflect.has(filled(), key),
    ownKeys: () => Reflect.ownKeys(filled()),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(filled(), key),
  })
}
