import type { Component, World } from 'skerry/core'

/**
 * The values of the first entity with this component: for the sea, the sky and others that a world has one or none of.
 * It is the same object for as long as they stay the same, so it must not be changed.
 */
export function first<Values extends object>(world: World, component: Component<Values>): Readonly<Values> | undefined {
  const entities = world.query(component)
  return entities.length > 0 ? (world.structure.table(component).current(entities[0]) as Values) : undefined
}

/** For the plugins of such things, since a second one would be ignored. */
export function expectNone(world: World, component: Component): void {
  if (world.query(component).length > 0)
    throw new Error(`This world already has a ${component.name}. Change it with world.set, or despawn it first.`)
}
