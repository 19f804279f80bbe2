import type { App } from '../app.ts'
import type { Entity } from '../ecs/component.ts'
import { definitionNamed } from '../ecs/definitions.ts'
import { essenceOf } from '../ecs/essence.ts'
import type { Batch, Channel, EventType } from '../ecs/events.ts'
import type { Reader } from '../ecs/reader.ts'
import type { Field, Table } from '../ecs/table.ts'
import type { World } from '../ecs/world.ts'
import { checksum } from '../state/checksum.ts'
import { Decoder } from '../state/decoder.ts'
import { withIds } from '../state/event-ids.ts'
import { hashOf } from '../state/hash.ts'
import { restore, snapshot } from '../state/snapshot.ts'
import type { Described, Start } from './start.ts'

declare function atob(text: string): string
declare const console: { warn(message: string): void }

/** Puts an app in the state in which a recording began. If it throws, the app is as it was. */
export function adoptStart(app: App, start: Start): void {
  const { world } = app
  if (checksum(world) === start.checksum) return
  // The state is built in silence and then arrived at by a restore, so that hooks hear of it as of any rollback.
  const before = snapshot(world)
  let after
  try {
    world.structure.quietly(() => new Adoption(app, start).run())
    after = snapshot(world)
  } finally {
    before.apply()
  }
  restore(world, after)
}

/** Whatever the recording names and this program has not defined is passed over, since nothing here can read it. */
class Adoption {
  readonly #world: World
  readonly #start: Start
  readonly #readers: Map<string, Reader>
  readonly #decoder: Decoder
  /** What this app has no equal of. It is no error: a model made with sines may differ by a bit in another engine. */
  readonly #lacking = new Set<string>()
  /** By birth. */
  readonly #entities = new Map<number, Entity>()

  constructor({ world, schedule }: App, start: Start) {
    this.#world = world
    this.#start = start
    this.#readers = new Map([...schedule.readers.values()].map((reader) => [reader.name, reader]))
    const bytes = Uint8Array.from(start.binary.map(atob).join(''), (character) => character.charCodeAt(0))
    this.#decoder = new Decoder(start.objects, bytes)
  }

  run(): void {
    this.#reuseResources()
    this.#adoptEntities()
    this.#adoptResources()
    this.#adoptEvents()
    this.#adoptChanges()
    this.#decoder.commit()
    this.#pointRefs()
    if (this.#lacking.size > 0)
      console.warn(
        `The recording began with another ${[...this.#lacking].join(', ')} than this app has, and is replayed with this app's. If it goes astray, make this app as the recorded one was made.`,
      )
  }

  /** Resources keep their objects, which plugins may hold. */
  #reuseResources(): void {
    for (const [resource, value] of this.#world.resources) {
      const described = this.#start.resources[resource.name]
      if (described && 'is' in described && !essenceOf(resource)) this.#decoder.reuse(described.is, value)
    }
  }

  #pointRefs(): void {
    for (const [ref, born] of this.#decoder.refs)
      if (this.#entities.has(born)) Object.assign(ref, { entity: this.#entities.get(born), born })
  }

  #adoptEntities(): void {
    const { structure, queries } = this.#world
    const { population } = structure
    // Entities that this app has already keep their ids, which its plugins may hold.
    const own = new Map(population.simulated().map((entity) => [population.born[entity], entity]))
    const recorded = this.#start.entities.map(({ born, rank, components }) => ({
      born,
      rank,
      values: this.#valuesOf(own.get(born), components),
    }))
    const wanted = new Set(recorded.map(({ born }) => born))
    for (const [born, entity] of own) if (!wanted.has(born)) structure.despawn(entity)
    for (const { born, rank, values } of recorded) {
      population.births = born - 1
      const entity = own.get(born) ?? population.spawn(false)
      this.#entities.set(born, entity)
      queries.rerank(entity, rank)
      for (const table of structure.tables.values())
        if (values.has(table)) {
          table.fill(entity, values.get(table))
          structure.join(entity, table)
        } else if (structure.has(entity, table)) structure.detach(entity, table)
    }
    population.births = this.#start.births
  }

  #valuesOf(own: Entity | undefined, components: Start['entities'][number]['components']): Map<Table, object> {
    const values = new Map<Table, object>()
    for (const [name, fields] of Object.entries(components)) {
      const table = this.#tableNamed(name)
      if (!table) continue
      const known = table.fields.filter((field) => field.name in fields)
      const decoded = known.map((field) => [field.name, this.#fieldValue(own, table, field, fields[field.name])])
      values.set(table, Object.fromEntries(decoded))
    }
    return values
  }

  #fieldValue(own: Entity | undefined, table: Table, { name, column, sharing }: Field, described: Described): unknown {
    if ('is' in described) return this.#decoder.decode(described.is)
    const hasOwn = own !== undefined && this.#world.structure.has(own, table)
    const holders = hasOwn ? [own, ...this.#world.queries.holdersOf(table)] : this.#world.queries.holdersOf(table)
    const alike = holders.find((entity) => hashOf(column[entity], sharing) === described.like)
    if (alike !== undefined) return column[alike]
    this.#lacking.add(`${table.definition.name}.${name}`)
    return hasOwn ? column[own] : undefined
  }

  #adoptResources(): void {
    const world = this.#world
    for (const [name, described] of Object.entries(this.#start.resources)) {
      const resource = definitionNamed('resource', name, world.resources.keys())
      if (!resource) continue
      if ('is' in described) {
        const value = this.#decoder.decode(described.is)
        const essence = essenceOf(resource)
        if (essence) essence.adopt(world, value)
        else world.setResource(resource, value)
      } else if (world.hasResource(resource) && hashOf(world.resource(resource)) !== described.like)
        this.#lacking.add(name)
    }
  }

  #adoptEvents(): void {
    const { events } = this.#world
    const channels = new Map<EventType<unknown>, Channel>()
    for (const [name, { batches, dropped, cursors }] of Object.entries(this.#start.events.channels)) {
      const type = definitionNamed('event', name, events.channels.keys())
      const known = cursors.filter(([reader]) => this.#readers.has(reader))
      const readerCursors = new Map(known.map(([reader, count]) => [this.#readers.get(reader)!, count]))
      if (!type) continue
      const portable = this.#decoder.decode(batches) as Batch[]
      this.#pointRefs()
      const local = portable.map((batch) => ({ ...batch, events: batch.events.map((event) => withIds(type, event)) }))
      channels.set(type, { batches: local, dropped, cursors: readerCursors })
    }
    events.restoreState({ ...this.#start.events, channels })
  }

  #adoptChanges(): void {
    const unseen = this.#start.unseen.flatMap(({ kind, ...recorded }) => {
      const reader = this.#readers.get(recorded.reader)
      const table = this.#tableNamed(recorded.component)
      const entities = new Map(recorded.entities.map(([born, id]) => [born, this.#entities.get(born) ?? id]))
      return reader && table ? { reader, table, kind, entities } : []
    })
    this.#world.queries.changes.restoreState({ unseen, early: undefined })
  }

  #tableNamed(name: string): Table | undefined {
    const { structure } = this.#world
    const component = definitionNamed('component', name, structure.tables.keys())
    return component && structure.table(component)
  }
}
