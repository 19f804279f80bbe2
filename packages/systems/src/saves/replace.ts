// Puts what a file held in the place of what the world has.
import { appOf, isRandomStream, withIds, withRequired } from '@skerry/core/internal'
import { restore, snapshot, Time, type Entity, type Resource, type World } from 'skerry/core'
import { adoptSolverState } from '../physics/solver-state.ts'
import { groundOf } from '../terrain/terrain.ts'
import { FIXTURES, isSaved, savedEntities } from './contents.ts'
import type { Loaded, LoadedEntity } from './decode.ts'

/** Hooks run in the middle of it. If one throws, the world is put back as it was. */
export function replaceWorld(world: World, loaded: Loaded): void {
  const before = snapshot(world)
  try {
    replace(world, loaded)
  } catch (error) {
    try {
      restore(world, before)
    } catch {
      // The same hook has failed again. The world is restored all the same, and the first error says more.
    }
    throw error
  }
}

function replace(world: World, { entities, order, edits, clock, resources, events, solver, decoder }: Loaded): void {
  const placed = makeRoom(world, entities)
  // Before any component arrives, since a hook may follow a reference or run a query.
  for (const [ref, place] of decoder.refs)
    if (Number.isInteger(place) && place in placed) Object.assign(ref, world.ref(placed[place]))
  if (order) {
    const { population } = world.structure
    for (const [place, entity] of placed.entries()) world.queries.rerank(entity, order.ranks[place])
    population.births = Math.max(population.births, order.births)
  }
  replaceEvents(world, events)
  for (const [place, entity] of placed.entries()) if (world.exists(entity)) furnish(world, entity, entities[place])
  groundOf(world)?.putEdits(edits)
  adoptSolverState(world, solver)
  if (clock) Object.assign(world.resource(Time), { tick: clock.tick, elapsed: clock.elapsed })
  decoder.commit()
  for (const [resource, value] of resources) world.setResource(resource, withNewFields(resource, value))
}

/** Clears away what the file replaces, and returns an entity for each of the file's. */
function makeRoom(world: World, entities: LoadedEntity[]): Entity[] {
  const old = new Set(savedEntities(world))
  // The terrain, sea, sky and camera keep their ids, and whatever unsaved components the app gave them.
  const kept = entities.map(({ parts }) => {
    const fixture = FIXTURES.find((fixture) => parts.some(({ component }) => component === fixture))
    return fixture && world.query(fixture).find((candidate) => old.delete(candidate))
  })
  const placed = kept.map((entity) => entity ?? world.spawn())
  for (const entity of old) world.despawn(entity)
  for (const entity of kept.filter((entity) => entity !== undefined))
    for (const component of world.componentsOf(entity)) if (isSaved(world, component)) world.remove(entity, component)
  return placed
}

/** As `world.add`, but a required component that the entity had lost stays lost. */
function furnish(world: World, entity: Entity, { parts, without }: LoadedEntity): void {
  const required = parts.flatMap(({ component }) => withRequired(component))
  world.addWithout(
    entity,
    parts,
    required.filter(({ name }) => without.includes(name)),
  )
}

/** The world's own events of a saved type go, since they tell of entities that have gone. */
function replaceEvents(world: World, events: Loaded['events']): void {
  const readers = [...appOf(world).schedule.readers.values()]
  const types = new Set([...world.events.channels.keys(), ...events.keys()])
  for (const type of [...types].filter(({ saved }) => saved)) {
    const pending = (events.get(type) ?? []).map((event) => ({ ...event, payload: withIds(type, event.payload) }))
    world.events.setPending(type, pending, readers)
  }
}

/** A field that a resource has gained since it was saved takes its default. */
function withNewFields(resource: Resource<unknown>, value: unknown): unknown {
  if (value?.constructor !== Object || isRandomStream(value)) return value
  const fresh = resource.create?.()
  if (fresh?.constructor !== Object) return value
  for (const [field, fallback] of Object.entries(fresh))
    if (!Object.hasOwn(value, field)) Reflect.set(value, field, fallback)
  return value
}
