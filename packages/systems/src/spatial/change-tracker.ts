import { any, Transform, type Component, type Entity, type World } from 'skerry/core'
import { grown } from '../lists.ts'

/** A component, or some of its fields. */
export type Input = Component | [component: Component, ...fields: string[]]

type Table = ReturnType<World['structure']['table']>
/** Reports those of the first `count` entities whose values differ from when it last saw them. */
type Compare = (entities: readonly Entity[], count: number, report: (entity: Entity) => void) => void

interface Watched {
  table: Table
  /** One for each field. */
  comparers: Compare[]
  /** The members that have this component: as the query gave them, and as a plain list. */
  queried: readonly Entity[]
  holders: Entity[]
}

/**
 * Tells which entities may have changed, by `set` and `touch`. A write to a column tells nobody, so after code that
 * has not promised to `touch`, it also compares every member with what it last saw.
 */
export class ChangeTracker {
  readonly #world: World
  readonly #members: [Component, ...Component[]]
  readonly #watched: Watched[]
  readonly #isListed: boolean[] = []
  readonly #holders: Entity[] = []
  #changed: Entity[] = []
  #spare: Entity[] = []
  #comparedAt = -1
  #wasRestored = true

  constructor(world: World, members: [Component, ...Component[]], inputs: Input[]) {
    this.#world = world
    this.#members = members
    this.#watched = inputs.map((input) => watch(world, input))
    const { report } = this
    for (const { table } of this.#watched) table.observers.add({ added: report, changed: report, removed: report })
    world.onRestore(() => (this.#wasRestored = true))
    for (const entity of world.query(any(...members))) report(entity)
  }

  readonly report = (entity: Entity): void => {
    if (this.#isListed[entity]) return
    this.#isListed[entity] = true
    this.#changed.push(entity)
  }

  /** Those since the last call, members or not, in no order. The list is good until the next call. */
  take(): readonly Entity[] {
    if (this.#comparedAt !== this.#writes()) this.#compareAll()
    const changed = this.#changed
    if (changed.length === 0) return changed
    for (const watched of this.#watched) this.#note(watched, changed)
    for (const entity of changed) this.#isListed[entity] = false
    this.#changed = this.#spare
    this.#changed.length = 0
    this.#spare = changed
    return changed
  }

  /** Has the comparers see the values that these entities have now. */
  #note({ table, comparers }: Watched, entities: readonly Entity[]): void {
    if (comparers.length === 0 || this.#world.queries.holdersOf(table).length === 0) return
    const holders = this.#holders
    let count = 0
    for (const entity of entities) if (this.#world.structure.has(entity, table)) holders[count++] = entity
    for (const compare of comparers) compare(holders, count, this.report)
  }

  #compareAll(): void {
    for (const watched of this.#watched) {
      if (watched.table.loans === 0 && !this.#wasRestored) continue
      const queried = this.#world.query(watched.table.definition, any(...this.#members))
      if (queried !== watched.queried) watched.holders = [...queried]
      watched.queried = queried
      for (const compare of watched.comparers) compare(watched.holders, watched.holders.length, this.report)
    }
    this.#wasRestored = false
    this.#comparedAt = this.#writes()
  }

  /** Code outside the systems has no turns. For that, one ends whenever Transform's columns are taken. */
  #writes(): number {
    const { reader, structure, unreportedWrites } = this.#world
    return reader.stage === 'outside' ? -unreportedWrites - structure.table(Transform).loans - 2 : unreportedWrites
  }
}

function watch(world: World, input: Input): Watched {
  const [component, ...names] = Array.isArray(input) ? input : [input]
  const table = world.structure.table(component)
  const fields = table.fields.filter(({ name }) => names.length === 0 || names.includes(name))
  const comparers = fields.map(({ kind, column, fallback }) => {
    if (kind === 'number') return numberComparer(column as number[])
    return kind === 'vector' ? vectorComparer(column as number[][], (fallback as number[]).length) : comparer(column)
  })
  return { table, comparers, queried: [], holders: [] }
}

// Each kind of column has a loop of its own, since V8 boxes numbers that pass through code which has seen objects.

function numberComparer(column: number[]): Compare {
  let seen = new Float64Array(0)
  return (entities, count, report) => {
    if (seen.length < column.length) seen = grown(seen, 2 * column.length)
    for (let at = 0; at < count; at++) {
      const entity = entities[at]
      if (seen[entity] === column[entity]) continue
      seen[entity] = column[entity]
      report(entity)
    }
  }
}

function vectorComparer(column: number[][], size: number): Compare {
  let seen = new Float64Array(0)
  return (entities, count, report) => {
    if (seen.length < size * column.length) seen = grown(seen, 2 * size * column.length)
    for (let at = 0; at < count; at++) {
      const entity = entities[at]
      const vector = column[entity]
      for (let axis = 0; axis < size; axis++) {
        if (seen[size * entity + axis] === vector[axis]) continue
        seen[size * entity + axis] = vector[axis]
        report(entity)
      }
    }
  }
}

function comparer(column: unknown[]): Compare {
  const seen: unknown[] = []
  return (entities, count, report) => {
    for (let at = 0; at < count; at++) {
      const entity = entities[at]
      if (seen[entity] === column[entity]) continue
      seen[entity] = column[entity]
      report(entity)
    }
  }
}
