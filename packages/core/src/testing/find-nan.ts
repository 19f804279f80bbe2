import { isVector } from '../ecs/field-rules.ts'
import type { World } from '../ecs/world.ts'

/** Names the first number or vector field that holds a NaN. */
export function findNaN(world: World): string | undefined {
  for (const component of world.components()) {
    const columns = world.store(component) as Record<string, unknown[]>
    for (const [field, fallback] of Object.entries(component.defaults)) {
      const vector = isVector(fallback)
      if (!vector && typeof fallback !== 'number') continue
      const column = columns[field]
      for (const entity of world.query(component)) {
        const value = column[entity]
        if (vector ? (value as number[]).includes(NaN) : Number.isNaN(value))
          return `${component.name}.${field} of entity ${entity}`
      }
    }
  }
}
