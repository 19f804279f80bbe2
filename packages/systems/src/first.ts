import type { Component, World } from 'skerry/core'

/** The values of the first entity with this component: for the sea, the sky and others that a world has one or none of. */
export function first<Values extends object>(world: World, component: Component<Values>): Readonly<Values> | undefined {
  const entity = world.query(component).at(0)
  return entity === undefined ? undefined : world.get(entity, component)
}
