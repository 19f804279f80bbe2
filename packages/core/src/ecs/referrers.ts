import type { Entity } from './component.ts'
import { isRef } from './population.ts'
import type { Field, Table, TableObserver } from './table.ts'

/** Who refers to whom through one field, which holds a reference, or a list or set of them. */
class FieldIndex implements TableObserver {
  /** By the birth of the entity that they refer to. */
  readonly referrers = new Map<number, Set<Entity>>()
  readonly field: Field
  readonly #targets = new Map<Entity, number[]>()

  constructor(field: Field) {
    this.field = field
  }

  added(entity: Entity): void {
    const value = this.field.column[entity]
    const held: unknown[] = Array.isArray(value) || value instanceof Set ? [...value] : [value]
    const targets = held.filter(isRef).map(({ born }) => born)
    if (targets.length > 0) this.#targets.set(entity, targets)
    for (const born of targets) this.referrers.set(born, (this.referrers.get(born) ?? new Set()).add(entity))
  }

  changed(entity: Entity): void {
    this.removed(entity)
    this.added(entity)
  }

  removed(entity: Entity): void {
    for (const born of this.#targets.get(entity) ?? []) {
      const referrers = this.referrers.get(born)
      referrers?.delete(entity)
      if (referrers?.size === 0) this.referrers.delete(born)
    }
    this.#targets.delete(entity)
  }
}

/** The entities whose field refers to the one with this birth. The first call indexes the field's `holders`. */
export function referrersIn(table: Table, field: Field, born: number, holders: () => readonly Entity[]): Entity[] {
  let index = indexesOf(table).find((other) => other.field === field)
  if (!index) {
    index = new FieldIndex(field)
    table.observers.add(index)
    for (const entity of holders()) index.added(entity)
  }
  return [...(index.referrers.get(born) ?? [])]
}

/** For when a table's columns have been written wholesale. */
export function forgetReferrers(table: Table): void {
  for (const index of indexesOf(table)) table.observers.delete(index)
}

function indexesOf(table: Table): FieldIndex[] {
  return [...table.observers].filter((observer) => observer instanceof FieldIndex)
}
