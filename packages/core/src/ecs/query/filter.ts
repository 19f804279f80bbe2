import * as bitecs from 'bitecs'
import type { Entity } from '../component.ts'
import type { Structure } from '../structure.ts'
import type { Table } from '../table.ts'
import { isOperator, type QueryOperator, type QueryTerm } from './terms.ts'

/** The part of a query that asks what an entity has now. */
export class Filter {
  readonly #structure: Structure
  readonly #all: Table[]
  readonly #none: Table[]
  readonly #anyOf: Table[][]

  constructor(structure: Structure, terms: readonly QueryTerm[]) {
    const groups = (wanted: QueryOperator['operator']): Table[][] =>
      terms
        .filter(isOperator)
        .filter(({ operator }) => operator === wanted)
        .map(({ components }) => components.map((component) => structure.table(component)))
    this.#structure = structure
    this.#all = terms.flatMap((term) => (isOperator(term) ? [] : structure.table(term)))
    this.#none = groups('not').flat()
    this.#anyOf = groups('any')
  }

  /** Whether an entity with no components passes. */
  get acceptsNothing(): boolean {
    return this.#all.length === 0 && this.#anyOf.length === 0
  }

  accepts(entity: Entity): boolean {
    const structure = this.#structure
    for (const table of this.#all) if (!structure.has(entity, table)) return false
    for (const table of this.#none) if (structure.has(entity, table)) return false
    for (const group of this.#anyOf) if (!group.some((table) => structure.has(entity, table))) return false
    return this.#all.length > 0 || structure.population.exists(entity)
  }

  /** As bitecs queries, all of which an entity must match. bitecs merges the `Or`s of a query, so each has its own. */
  clauses(): bitecs.QueryTerm[][] {
    const main = this.#none.length > 0 ? [...this.#all, bitecs.Not(...this.#none)] : this.#all
    return [main, ...this.#anyOf.map((group) => [bitecs.Or(...group)])].filter((clause) => clause.length > 0)
  }
}
