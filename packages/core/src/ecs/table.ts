import type { Component, Entity } from './component.ts'
import { isVector, type FieldCheck } from './field-rules.ts'
import { copyDefault } from './values.ts'

export type Hook = (entity: Entity) => void

/** Bookkeeping that follows a component. Unlike a hook, it never changes the world. */
export interface TableObserver {
  added(entity: Entity): void
  changed(entity: Entity): void
  removed(entity: Entity): void
}

export interface Field {
  readonly name: string
  readonly kind: 'number' | 'vector' | 'other'
  readonly fallback: unknown
  readonly column: unknown[]
  readonly sharing: Sharing
  readonly check: FieldCheck | undefined
}

/** What in a value never changes, and so need not be copied. */
export type Sharing = 'nothing' | 'typed arrays' | 'objects'

/** What `current` last gave, and the same by field. */
interface Latest {
  values: object
  items: unknown[]
  numbers: Float64Array
}

function sameNumbers(one: number[], other: number[]): boolean {
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at] && !Object.is(one[at], other[at])) return false
  return true
}

/**
 * One world's data for one component. It is also that component's identity in bitecs, which misreads an identity
 * that has users' fields on it, or one named `component` or `data`.
 *
 * Columns are plain arrays: they grow without moving, hold unboxed doubles when full, and stay sparse when not.
 */
export class Table {
  readonly definition: Component
  readonly columns: Record<string, unknown[]> = {}
  readonly fields: readonly Field[]
  /** Those that have a rule. */
  readonly checkedFields: readonly Field[]
  readonly observers = new Set<TableObserver>()
  /** How often the columns have been handed out, after which anything may have been written to them. */
  loans = 0
  /** These lists are replaced, never changed, so that a hook may add and stop hooks. */
  onAdd: readonly Hook[] = []
  onRemove: readonly Hook[] = []
  /** For each entity that is losing the component, the hooks that have not been called yet. */
  readonly leaving = new Map<Entity, Iterable<Hook>>()
  /** What `current` last gave. */
  #latest: Latest | undefined

  constructor(definition: Component) {
    this.definition = definition
    this.fields = Object.entries(definition.defaults).map(([name, fallback]) => {
      const kind = typeof fallback === 'number' ? 'number' : isVector(fallback) ? 'vector' : 'other'
      // V8 boxes the numbers in any array that is made, read or written by the same line as one of objects.
      const column = (this.columns[name] = kind === 'number' ? [NaN].slice(1) : [])
      return { name, kind, fallback, column, sharing: sharingOf(definition, name), check: definition.checks?.get(name) }
    })
    this.checkedFields = this.fields.filter(({ check }) => check)
  }

  /** Writes `values`, and defaults for the other fields. */
  fill(entity: Entity, values: object | undefined): void {
    for (const field of this.fields) writeField(field, entity, values && Reflect.get(values, field.name))
  }

  /** Writes the fields that `values` names. `undefined` stands for the default. */
  write(entity: Entity, values: object): void {
    this.#latest = undefined
    for (const field of this.fields)
      if (Object.hasOwn(values, field.name)) writeField(field, entity, Reflect.get(values, field.name))
  }

  read(entity: Entity): object {
    const values: Record<string, unknown> = {}
    for (const { name, kind, column } of this.fields)
      if (kind === 'number') values[name] = column[entity]
      else values[name] = kind === 'vector' ? (column[entity] as number[]).slice() : column[entity]
    return values
  }

  /** Like `read`, but it gives the same object until the values change, so that a cache can be keyed by it. */
  current(entity: Entity): object {
    if (this.#latest && this.#holds(entity, this.#latest)) return this.#latest.values
    const values = this.read(entity)
    const items = this.fields.map(({ name }) => (values as Record<string, unknown>)[name])
    this.#latest = {
      values,
      items,
      numbers: Float64Array.from(items, (item) => (typeof item === 'number' ? item : NaN)),
    }
    return values
  }

  /** A write to a column tells nobody, so every field is compared. Numbers have a list of their own, where V8 need not box them. */
  #holds(entity: Entity, { items, numbers }: Latest): boolean {
    for (let index = 0; index < items.length; index++) {
      const { kind, column } = this.fields[index]
      if (kind === 'number' && (column as number[])[entity] === numbers[index]) continue
      const isSame =
        kind === 'vector'
          ? sameNumbers(column[entity] as number[], items[index] as number[])
          : Object.is(column[entity], items[index])
      if (!isSame) return false
    }
    return true
  }

  /** Lets go of the entity's objects, which may be as large as a heightfield. */
  release(entity: Entity): void {
    this.#latest = undefined
    for (const { kind, column } of this.fields)
      if (kind === 'other' && typeof column[entity] === 'object') column[entity] = undefined
    if (this.leaving.size > 0) this.leaving.delete(entity)
  }

  notify(change: keyof TableObserver, entity: Entity): void {
    if (this.observers.size > 0) for (const observer of this.observers) observer[change](entity)
  }
}

function sharingOf({ fields, shared }: Component, field: string): Sharing {
  if (fields?.[field]?.immutable) return 'objects'
  return shared?.includes(field) ? 'typed arrays' : 'nothing'
}

function writeField({ kind, fallback, column }: Field, entity: Entity, value: unknown): void {
  if (kind === 'number') column[entity] = value ?? fallback
  else if (kind === 'vector') column[entity] = copyVector((value ?? fallback) as number[])
  else column[entity] = value === undefined ? copyDefault(fallback) : value
}

function copyVector(vector: number[] | Float32Array): number[] {
  return Array.isArray(vector) ? vector.slice() : Array.from(vector)
}
