import { describe } from '../ecs/definitions.ts'
import type { EventsState } from '../ecs/events.ts'
import type { ChangesState } from '../ecs/query/changes.ts'
import type { Resource } from '../ecs/resource.ts'
import { World } from '../ecs/world.ts'
import { Time } from '../schedule/time.ts'
import { CapturedEntities, type Holding } from './entities.ts'
import { CapturedObjects } from './objects.ts'

/** A world at one moment. It lives in memory, and belongs to that world: for a file, use `saveWorld`. */
export class Snapshot {
  /** The clock's tick at that moment. */
  readonly tick: number
  /** @internal */
  readonly world: World
  /** @internal */
  readonly entities: CapturedEntities
  readonly #objects = new CapturedObjects()
  readonly #resources: Map<Resource<unknown>, unknown>
  readonly #events: EventsState
  readonly #changes: ChangesState

  /** @internal */
  constructor(world: World) {
    this.tick = world.resource(Time).tick
    this.world = world
    this.entities = new CapturedEntities(world, this.#objects)
    this.#resources = new Map([...world.resources].filter(([resource]) => !resource.transient))
    this.#events = world.events.captureState()
    this.#changes = world.queries.changes.captureState()
    for (const value of this.#resources.values()) this.#objects.add(value)
    for (const { batches } of this.#events.channels.values())
      for (const { events } of batches) for (const payload of events) this.#objects.add(payload)
  }

  /** @internal Puts everything back without calling hooks, and returns the components that entities have regained. */
  apply(): Holding[] {
    const { structure, resources, events, queries } = this.world
    let regained: Holding[] = []
    this.world.unreportedWrites++
    this.#objects.restore()
    structure.quietly(() => (regained = this.entities.restore()))
    for (const resource of resources.keys())
      if (!resource.transient && !this.#resources.has(resource)) resources.delete(resource)
    for (const [resource, value] of this.#resources) resources.set(resource, value)
    events.restoreState(this.#events)
    queries.changes.restoreState(this.#changes)
    return regained
  }
}

/** Captures entities, ids, query order, resources, events in flight, input, the clock and terrain edits. */
export function snapshot(world: World): Snapshot {
  expectWorld('snapshot', world)
  return new Snapshot(world)
}

/**
 * Takes a world back, or forward, to a snapshot of it. Hooks hear of the components that go and come, so that what
 * they keep outside the world stays in step, but whatever they do to the world itself is undone. If one throws, the
 * world is restored all the same, and then this throws.
 */
export function restore(world: World, moment: Snapshot): void {
  expectWorld('restore', world)
  if (!(moment instanceof Snapshot))
    throw new Error(`restore needs what snapshot(world) returned, but got ${describe(moment)}.`)
  if (moment.world !== world)
    throw new Error(
      'This snapshot is of a different app. Restore it into the world that it was taken from. ' +
        'To carry a game to another app, use saveWorld and loadWorld, or recordInput and replay.',
    )
  const { structure } = world
  const isHooked = [...structure.tables.values()].some(({ onRemove }) => onRemove.length > 0)
  const leaving = isHooked ? moment.entities.surplus() : []
  const errors: unknown[] = []
  const tell = (callHooks: () => void): void => {
    try {
      structure.quietly(callHooks)
    } catch (error) {
      errors.push(error)
    }
  }
  for (const [entity, table] of leaving) tell(() => structure.announceRemoval(entity, table))
  const arriving = moment.apply().filter(([, table]) => table.onAdd.length > 0)
  for (const [entity, table] of arriving) tell(() => structure.callHooks(table.onAdd, entity, table))
  if (arriving.length > 0) moment.apply()
  for (const hook of world.restoreHooks) hook()
  if (errors.length > 0) throw errors[0]
}

export function expectWorld(caller: string, world: World): void {
  if (!(world instanceof World)) throw new Error(`${caller} takes a world first, as in ${caller}(app.world).`)
  if (world.disposed) throw new Error(`${caller} got the world of an app that has been disposed.`)
}
