import type { Entity } from '../component.ts'
import type { Reader } from '../reader.ts'
import type { Structure } from '../structure.ts'
import type { Table } from '../table.ts'
import { ChangeQuery, type ChangeTerm } from './change-query.ts'
import { Changes } from './changes.ts'
import { Filter } from './filter.ts'
import { LiveQuery } from './live-query.ts'
import { expectTerms, isOperator, type QueryTerm } from './terms.ts'

/** A step in a tree whose paths spell out queries: components, and operators' names around their own. */
class Branch {
  query: LiveQuery | ChangeQuery | undefined
  readonly #next = new Map<unknown, Branch>()

  to(key: unknown): Branch {
    let branch = this.#next.get(key)
    if (!branch) this.#next.set(key, (branch = new Branch()))
    return branch
  }
}

/** Every query that a world has been asked, kept up to date. */
export class Queries {
  readonly changes: Changes
  readonly #structure: Structure
  readonly #root = new Branch()
  readonly #live: LiveQuery[] = []

  constructor(structure: Structure) {
    this.#structure = structure
    this.changes = new Changes(structure, (table) => this.holdersOf(table))
  }

  run(terms: readonly QueryTerm[], reader: Reader): readonly Entity[] {
    return this.#find(terms).run(reader)
  }

  /** In query order, to be read at once and not kept. */
  holdersOf(table: Table): readonly Entity[] {
    return (this.#find([table.definition]) as LiveQuery).entities
  }

  /** Moves an entity to another place in every query. */
  rerank(entity: Entity, rank: number): void {
    const { population } = this.#structure
    if (population.rank[entity] === rank) return
    population.rank[entity] = rank
    for (const query of this.#live) query.unsettle(entity)
  }

  #find(terms: readonly QueryTerm[]): LiveQuery | ChangeQuery {
    let branch = this.#root
    for (const term of terms) {
      if (!isOperator(term)) branch = branch.to(term)
      else branch = term.components.reduce((at, part) => at.to(part), branch.to(term.operator)).to(term.operator)
    }
    return (branch.query ??= this.#create(terms))
  }

  #create(terms: readonly QueryTerm[]): LiveQuery | ChangeQuery {
    expectTerms(terms)
    const filter = new Filter(this.#structure, terms)
    const changeTerms = terms.filter(isChangeTerm)
    if (changeTerms.length > 0) return new ChangeQuery(this.#structure, this.changes, changeTerms, filter)
    const query = new LiveQuery(this.#structure.population, filter)
    this.#live.push(query)
    return query
  }
}

function isChangeTerm(term: QueryTerm): term is ChangeTerm {
  return isOperator(term) && term.operator !== 'not' && term.operator !== 'any'
}
