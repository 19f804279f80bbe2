import type { Entity } from '../component.ts'
import type { Reader } from '../reader.ts'
import type { Structure } from '../structure.ts'
import type { ByBirth, ChangeKind, Changes } from './changes.ts'
import type { Filter } from './filter.ts'
import { matchesFrom } from './matches.ts'
import type { QueryOperator } from './terms.ts'

export type ChangeTerm = QueryOperator & { operator: ChangeKind }

/** A query with `added`, `removed` or `changed` in it. It costs as much as there are changes. */
export class ChangeQuery {
  readonly #structure: Structure
  readonly #changes: Changes
  readonly #terms: readonly ChangeTerm[]
  readonly #filter: Filter
  /** Whether the terms can be true of an entity that has been despawned. */
  readonly #includesGone: boolean

  constructor(structure: Structure, changes: Changes, terms: readonly ChangeTerm[], filter: Filter) {
    this.#structure = structure
    this.#changes = changes
    this.#terms = terms
    this.#filter = filter
    this.#includesGone = filter.acceptsNothing && terms.every(({ operator }) => operator === 'removed')
  }

  run(reader: Reader): readonly Entity[] {
    const { population } = this.#structure
    if (reader.stage === 'outside') reader.turn++
    const [first, ...others] = this.#terms.map((term) => this.#take(reader, term))
    const found = [...first]
      .filter(([born]) => others.every((other) => other.has(born)))
      .filter(([born, entity]) => (population.lives(entity, born) ? this.#accepts(entity) : this.#includesGone))
    // The despawned have no rank, but births are in spawn order too.
    const entities = this.#includesGone
      ? found.sort(([a], [b]) => a - b).map(([, entity]) => entity)
      : found.map(([, entity]) => entity).sort(population.compare)
    const { arrived, arrivals } = population
    const stillMatches = (entity: Entity): boolean =>
      this.#includesGone || (arrived[entity] <= arrivals && this.#accepts(entity))
    return matchesFrom(entities, { isDisturbed: true, stillMatches })
  }

  #take(reader: Reader, { operator, components }: ChangeTerm): ByBirth {
    const each = components.map((component) => this.#changes.take(reader, this.#structure.table(component), operator))
    return each.length === 1 ? each[0] : new Map(each.flatMap((entities) => [...entities]))
  }

  #accepts(entity: Entity): boolean {
    const structure = this.#structure
    const isStillHeld = ({ operator, components }: ChangeTerm): boolean =>
      operator === 'removed' || components.some((component) => structure.has(entity, structure.table(component)))
    return this.#filter.accepts(entity) && this.#terms.every(isStillHeld)
  }
}
