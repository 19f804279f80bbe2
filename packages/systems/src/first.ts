import type { Component, World } from 'skerry/core'

/** By a component's table: the values that were last given. */
const latest = new WeakMap<object, object>()

/**
 * The values of the first entity with this component: for the sea, the sky and others that a world has one or none of.
 * It is the same object for as long as they stay the same, so it must not be changed.
 */
export function first<Values extends object>(world: World, component: Component<Values>): Readonly<Values> | undefined {
  const entities = world.query(component)
  if (entities.length === 0) return undefined
  const table = world.structure.table(component)
  const known = latest.get(table)
  if (known && table.holds(entities[0], known)) return known as Values
  const values = world.get(entities[0], component)
  latest.set(table, values)
  return values
}

/** For the plugins of such things, since a second one would be ignored. */
export function expectNone(world: World, component: Component): void {
  if (world.query(component).length > 0)
    throw new Error(`This world already has a ${component.name}. Change it with world.set, or despawn it first.`)
}
