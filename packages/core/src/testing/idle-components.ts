import type { App } from '../app.ts'
import type { Component } from '../ecs/component.ts'

declare const console: { warn(message: string): void }

/** Warns once for each component that is in use as a frame begins while the app lacks the system that acts on it. */
export function warnOfIdleComponents({ world, schedule, frameObservers }: App): void {
  const warned = new Set<Component>()
  const before = (): void => {
    for (const component of world.components()) {
      const { name, actedOnBy } = component
      if (!actedOnBy || warned.has(component) || world.query(component).length === 0) continue
      if (schedule.systems.some((system) => actedOnBy.includes(system.name))) continue
      warned.add(component)
      console.warn(`An entity has ${name}, but no system here acts on it. Add ${actedOnBy.join(' or ')} to the app.`)
    }
  }
  frameObservers.add({ before })
}
