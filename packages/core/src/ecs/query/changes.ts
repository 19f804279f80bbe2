import type { Entity } from '../component.ts'
import type { Reader } from '../reader.ts'
import type { Structure } from '../structure.ts'
import type { Table, TableObserver } from '../table.ts'

export type ChangeKind = 'added' | 'removed' | 'changed'

/** Entities by their births, since several may have had one id. */
export type ByBirth = Map<number, Entity>

/** What one reader has yet to hear about one component. */
export interface Unseen {
  readonly reader: Reader
  readonly table: Table
  readonly kind: ChangeKind
  readonly entities: ReadonlyMap<number, Entity>
}

type Removal = readonly [table: Table, born: number, entity: Entity]

export interface ChangesState {
  readonly unseen: readonly Unseen[]
  readonly early: readonly Removal[] | undefined
}

class Watch implements TableObserver, Unseen {
  readonly reader: Reader
  readonly table: Table
  readonly kind: ChangeKind
  entities: ByBirth
  readonly #born: readonly number[]
  #thisTurn: ByBirth = new Map()
  #turn = -1

  constructor({ reader, table, kind, entities }: Unseen, born: readonly number[]) {
    this.reader = reader
    this.table = table
    this.kind = kind
    this.entities = new Map(entities)
    this.#born = born
  }

  added(entity: Entity): void {
    if (this.kind !== 'removed') this.entities.set(this.#born[entity], entity)
  }

  changed(entity: Entity): void {
    if (this.kind === 'changed') this.entities.set(this.#born[entity], entity)
  }

  removed(entity: Entity): void {
    if (this.kind === 'removed') this.entities.set(this.#born[entity], entity)
    else this.entities.delete(this.#born[entity])
  }

  /** Every query in one turn gets the same answer. */
  take(): ByBirth {
    if (this.#turn !== this.reader.turn) {
      this.#turn = this.reader.turn
      this.#thisTurn = this.entities
      this.entities = new Map()
    }
    return this.#thisTurn
  }
}

/** Keeps each reader's unseen changes, from the first time that it asks about a component. */
export class Changes {
  readonly #structure: Structure
  readonly #holdersOf: (table: Table) => readonly Entity[]
  #watches: Watch[] = []
  /** All removals, for as long as there are new systems that have not had the chance to ask. */
  #early: Removal[] | undefined

  constructor(structure: Structure, holdersOf: (table: Table) => readonly Entity[]) {
    this.#structure = structure
    this.#holdersOf = holdersOf
  }

  take(reader: Reader, table: Table, kind: ChangeKind): ByBirth {
    for (const watch of table.observers)
      if (watch instanceof Watch && watch.reader === reader && watch.kind === kind) return watch.take()
    return this.#watch({ reader, table, kind, entities: this.#firstAnswer(table, kind) }).take()
  }

  expectNewReader(): void {
    this.#keepEarly(this.#early ?? [])
  }

  everyReaderHasRun(): void {
    this.#keepEarly(undefined)
  }

  forget(isForgotten: (reader: Reader) => boolean): void {
    for (const watch of this.#watches) if (isForgotten(watch.reader)) watch.table.observers.delete(watch)
    this.#watches = this.#watches.filter(({ reader }) => !isForgotten(reader))
  }

  captureState(): ChangesState {
    const unseen = this.#watches
      .filter(({ reader }) => isSimulated(reader))
      .map(({ reader, table, kind, entities }) => ({ reader, table, kind, entities: new Map(entities) }))
    return { unseen, early: this.#early?.slice() }
  }

  /** The simulation's readers go back in time. Those that draw do not: to them, a rollback is one more change. */
  restoreState({ unseen, early }: ChangesState): void {
    this.forget(isSimulated)
    for (const watch of this.#watches)
      if (watch.kind === 'changed') for (const entity of this.#holdersOf(watch.table)) watch.changed(entity)
    for (const each of unseen) this.#watch(each)
    this.#keepEarly(early?.slice())
  }

  #firstAnswer(table: Table, kind: ChangeKind): ByBirth {
    const { born } = this.#structure.population
    if (kind !== 'removed') return new Map(this.#holdersOf(table).map((entity) => [born[entity], entity]))
    const removals = this.#early?.filter(([from]) => from === table) ?? []
    return new Map(removals.map(([, born, entity]) => [born, entity]))
  }

  #watch(unseen: Unseen): Watch {
    const watch = new Watch(unseen, this.#structure.population.born)
    this.#watches.push(watch)
    watch.table.observers.add(watch)
    return watch
  }

  #keepEarly(early: Removal[] | undefined): void {
    const { born } = this.#structure.population
    this.#early = early
    this.#structure.onAnyRemoval = early && ((table, entity) => early.push([table, born[entity], entity]))
  }
}

function isSimulated({ stage }: Reader): boolean {
  return stage === 'input' || stage === 'tick'
}
