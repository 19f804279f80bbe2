import type { Component } from '../ecs/component.ts'
import type { World } from '../ecs/world.ts'
import type { Schedule } from './schedule.ts'

declare const console: { warn(message: string): void }

/** Warns of each component that is in use while the app lacks the system that acts on it. `settled` gathers those that need no second look. */
export function warnOfIdleComponents(world: World, { systems }: Schedule, settled: Set<Component>): void {
  for (const table of world.structure.tables.values()) {
    const { name, actedOnBy } = table.definition
    if (!actedOnBy || settled.has(table.definition) || world.queries.holdersOf(table).length === 0) continue
    settled.add(table.definition)
    if (!systems.some((system) => actedOnBy.includes(system.name)))
      console.warn(`An entity has ${name}, but no system here acts on it. Add ${actedOnBy.join(' or ')} to the app.`)
  }
}
