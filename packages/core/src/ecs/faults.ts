// A write to a column tells nobody, so values are checked where they are about to be used or stored.
import type { Component, Entity } from './component.ts'
import { faultText, type FieldCheck } from './field-rules.ts'
import type { Field, Table } from './table.ts'
import type { World } from './world.ts'

/** Throws if an entity with this component breaks a rule of it, or of a component that it requires. */
export function expectValidHolders(world: World, component: Component): void {
  const { structure, queries } = world
  const holders = queries.holdersOf(structure.table(component))
  if (holders.length === 0) return
  for (const part of withRequired(component)) expectValidIn(world, structure.table(part), holders)
}

/** Throws if one component of one entity breaks a rule. */
export function expectValid(world: World, entity: Entity, component: Component): void {
  expectValidIn(world, world.structure.table(component), [entity])
}

/** Throws if any component of these entities breaks a rule. */
export function expectValidEntities(world: World, entities: readonly Entity[]): void {
  for (const table of world.structure.tables.values()) {
    const holders = entities.filter((entity) => world.structure.has(entity, table))
    expectValidIn(world, table, holders)
  }
}

function expectValidIn(world: World, table: Table, entities: readonly Entity[]): void {
  for (const field of table.checkedFields) {
    if (isSurelyValid(field, field.check!, entities)) continue
    for (const entity of entities) {
      // A required component may have been removed since.
      if (!world.structure.has(entity, table)) continue
      const value = field.column[entity]
      const expected = field.check!.expected(value)
      if (expected)
        throw new Error(faultText(`${table.definition.name}.${field.name} of entity ${entity}`, expected, value))
    }
  }
}

/** Each kind of column has a loop of its own, since V8 boxes numbers that pass through code which has seen objects. */
function isSurelyValid({ kind, column }: Field, check: FieldCheck, entities: readonly Entity[]): boolean {
  if (!check.isOnlyLimits) return areExpected(column, check, entities)
  return kind === 'number'
    ? areNumbersWithin(column as number[], check, entities)
    : areVectorsWithin(column as number[][], check, entities)
}

function areNumbersWithin(column: number[], { least, most }: FieldCheck, entities: readonly Entity[]): boolean {
  for (let at = 0; at < entities.length; at++) {
    const value = column[entities[at]]
    if (!(value >= least && value <= most)) return false
  }
  return true
}

function areVectorsWithin(column: number[][], { least, most }: FieldCheck, entities: readonly Entity[]): boolean {
  for (let at = 0; at < entities.length; at++) {
    const vector = column[entities[at]]
    if (typeof vector !== 'object' || vector === null) return false
    for (let axis = 0; axis < vector.length; axis++) if (!(vector[axis] >= least && vector[axis] <= most)) return false
  }
  return true
}

function areExpected(column: unknown[], check: FieldCheck, entities: readonly Entity[]): boolean {
  for (let at = 0; at < entities.length; at++) {
    const value = column[entities[at]]
    // Most neighbours hold the same, such as no model.
    if ((at === 0 || value !== column[entities[at - 1]]) && check.expected(value)) return false
  }
  return true
}

const families = new WeakMap<Component, Component[]>()

/** A component, and all that it requires, however indirectly. */
export function withRequired(component: Component): readonly Component[] {
  if (!families.has(component)) {
    const family = new Set([component])
    for (const member of family) for (const needed of member.requires) family.add(needed)
    families.set(component, [...family])
  }
  return families.get(component)!
}
