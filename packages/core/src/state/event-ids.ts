// An event may hold entities by their bare ids. Those differ between equal worlds, so what leaves a world holds references.
import type { EventType } from '../ecs/events.ts'
import { isRef } from '../ecs/population.ts'
import type { World } from '../ecs/world.ts'

/** A payload with a reference for each of its entities. */
export function withRefs(world: World, type: EventType<unknown>, payload: unknown): unknown {
  const { born } = world.structure.population
  return mapEntities(type, payload, (entity) => (typeof entity === 'number' ? { entity, born: born[entity] } : entity))
}

/** The reverse. An entity that is gone gets the id -1, which none has. */
export function withIds(type: EventType<unknown>, payload: unknown): unknown {
  return mapEntities(type, payload, (ref) => (isRef(ref) ? ref.entity : ref))
}

function mapEntities({ entities }: EventType<unknown>, payload: unknown, change: (value: unknown) => unknown): unknown {
  if (!entities || typeof payload !== 'object' || payload === null) return payload
  const changed: Record<string, unknown> = { ...payload }
  for (const field of entities) if (field in changed) changed[field] = change(changed[field])
  return changed
}
