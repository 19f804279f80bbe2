import { query, type World as Ecs } from 'bitecs'
import type { Entity } from './component.ts'
import type { Table } from './table.ts'

/** What a query needs to know of its world. */
export interface Population {
  readonly ecs: Ecs
  /** Rises with every removal of a component or an entity. */
  removals: number
  /** Rises with every spawn. */
  births: number
  /** The value of `births` at each entity's spawn. */
  readonly born: number[]
}

/**
 * The entities that matched when the query was made. A `for…of` over it skips those that have stopped matching since,
 * and never meets those spawned since, so the loop may change the world freely.
 */
class Matches extends Array<Entity> {
  removals = 0
  population!: Population
  stillMatches!: (entity: Entity) => boolean

  static override get [Symbol.species](): ArrayConstructor {
    return Array
  }

  override [Symbol.iterator](): ArrayIterator<Entity> {
    return new Cursor(this) as unknown as ArrayIterator<Entity>
  }
}

class Cursor {
  readonly matches: Matches
  index = 0

  constructor(matches: Matches) {
    this.matches = matches
  }

  // One result object on one path, which lets the JIT compile the iterator away.
  next(): { value: Entity; done: boolean } {
    const { matches } = this
    let { index } = this
    if (matches.removals !== matches.population.removals)
      while (index < matches.length && !matches.stillMatches(matches[index])) index++
    const done = index >= matches.length
    this.index = index + 1
    return { value: done ? 0 : matches[index], done }
  }

  [Symbol.iterator](): this {
    return this
  }
}

/** Keeps each query's result until one of its components is added or removed somewhere. */
export class QueryCache {
  readonly #longer = new Map<Table, QueryCache>()
  readonly #tables: Table[]
  #matches: Matches | undefined
  #revision = -1

  constructor(tables: Table[] = []) {
    this.#tables = tables
  }

  and(table: Table): QueryCache {
    let longer = this.#longer.get(table)
    if (!longer) this.#longer.set(table, (longer = new QueryCache([...this.#tables, table])))
    return longer
  }

  run(population: Population, has: (entity: Entity, table: Table) => boolean): readonly Entity[] {
    let revision = 0
    for (const table of this.#tables) revision += table.revision
    if (!this.#matches || revision !== this.#revision) {
      const { births, born } = population
      const stillMatches = (entity: Entity): boolean =>
        born[entity] <= births && this.#tables.every((table) => has(entity, table))
      this.#matches = Object.defineProperties(new Matches(), {
        removals: { enumerable: false },
        population: { value: population, enumerable: false },
        stillMatches: { value: stillMatches, enumerable: false },
      })
      for (const entity of query(population.ecs, this.#tables)) this.#matches.push(entity)
      this.#revision = revision
    }
    this.#matches.removals = population.removals
    return this.#matches
  }
}
