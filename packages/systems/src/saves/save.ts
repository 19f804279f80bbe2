import { expectValidEntities, isRandomStream, messageOf, withRefs, withRequired } from '@skerry/core/internal'
import type { Encoded } from '@skerry/core/internal'
import { Random, Time, Transient, type Component, type Entity, type World } from 'skerry/core'
import { solverStateOf } from '../physics/solver-state.ts'
import { groundOf } from '../terrain/terrain.ts'
import { warnOnce } from '../warn.ts'
import { packContainer } from './container.ts'
import { isSaved, savedComponentNamed, savedEntities, type WorldFile } from './contents.ts'
import { expectSoundFile } from './file-checks.ts'
import { Saved, SavedDefinitions } from './saved.ts'
import { WorldEncoder } from './values.ts'

export interface SaveOptions {
  /** Models, sounds and height sources to save by their names alone. `loadWorld` must be given them again. */
  named?: Record<string, object>
}

/** The terrain with its edits, the sea, the sky, the camera, every Saved entity, the clock and saved resources, as one file. */
export function saveWorld(world: World): Promise<Uint8Array<ArrayBuffer>>
/** The same, with options. */
export function saveWorld(world: World, options: SaveOptions): Promise<Uint8Array<ArrayBuffer>>
export async function saveWorld(world: World, { named = {} }: SaveOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const writer = new WorldWriter(world, named)
    const file = writer.write()
    expectSoundFile(file)
    return await packContainer(file, writer.encoder.binary)
  } catch (cause) {
    throw new Error(`Cannot save the world: ${messageOf(cause)}`, { cause })
  }
}

class WorldWriter {
  readonly encoder: WorldEncoder
  readonly #world: World
  readonly #entities: Entity[]

  constructor(world: World, named: Record<string, object>) {
    this.#world = world
    this.#entities = savedEntities(world)
    const places = new Map<Entity | undefined, number>(this.#entities.map((entity, place) => [entity, place]))
    this.encoder = new WorldEncoder((ref) => places.get(world.resolve(ref)) ?? -1, named)
  }

  write(): WorldFile {
    const world = this.#world
    const { encoder } = this
    const { tick, elapsed } = world.resource(Time)
    const random = world.resource(Random)
    const { rank, births } = world.structure.population
    expectValidEntities(world, this.#entities)
    return {
      entities: this.#entities.map((entity) => this.#componentsOf(entity)),
      order: { ranks: this.#entities.map((entity) => rank[entity]), births },
      edits: encoder.encode(groundOf(world)?.listEdits() ?? []),
      clock: { tick, elapsed },
      random: isRandomStream(random) ? encoder.encode(random) : undefined,
      resources: this.#resources(),
      events: this.#events(),
      solver: encoder.encode(solverStateOf(world)),
      objects: encoder.objects,
    }
  }

  #componentsOf(entity: Entity): WorldFile['entities'][number] {
    const world = this.#world
    const held = world.componentsOf(entity).filter((component) => this.#keeps(entity, component))
    const components: WorldFile['entities'][number] = {}
    for (const component of held) components[component.name] = this.#fieldsOf(entity, component)
    for (const needed of held.flatMap(withRequired)) if (!world.has(entity, needed)) components[needed.name] ??= null
    return components
  }

  #keeps(entity: Entity, component: Component): boolean {
    const world = this.#world
    const { name, saved } = component
    if (isSaved(world, component)) {
      if (savedComponentNamed(world, name) === component) return true
      throw new Error(
        `two saved components are both named ${name}, and a file could not tell them apart. Rename yours.`,
      )
    }
    if (saved === undefined && component !== Transient && world.has(entity, Saved))
      warnOnce(
        world,
        `unsaved ${name}`,
        `A Saved entity has ${name}, which is not saved. Define it with { saved: true } to keep it, or { saved: false } to leave it out.`,
      )
    return false
  }

  #fieldsOf(entity: Entity, component: Component): Record<string, Encoded> {
    const { encoder } = this
    const fields: Record<string, Encoded> = {}
    for (const { name, kind, column, fallback } of this.#world.structure.table(component).fields) {
      const value = column[entity]
      const where = `${component.name}.${name}`
      const encode = (): Encoded =>
        kind === 'vector' ? encoder.encodeVector(value as number[]) : encoder.encode(value)
      fields[name] = this.#plainData(where, encode)
      // A default of NaN says that NaN is meant.
      if (![fallback].flat().includes(NaN)) this.#warnOfNaN(where, `${where} of entity ${entity}`)
    }
    return fields
  }

  #resources(): Record<string, Encoded> {
    const world = this.#world
    const resources: Record<string, Encoded> = {}
    for (const [name, resource] of world.resource(SavedDefinitions).resources) {
      // The clock is saved anyway.
      if (resource === Time || !(resource.create || world.hasResource(resource))) continue
      resources[name] = this.#plainData(name, () => this.encoder.encode(world.resource(resource)))
      this.#warnOfNaN(name, `The resource ${name}`)
    }
    return resources
  }

  #events(): WorldFile['events'] {
    const world = this.#world
    const events: WorldFile['events'] = {}
    for (const type of world.events.channels.keys()) {
      const pending = type.saved ? world.events.pending(type) : []
      const encode = (payload: unknown): Encoded =>
        this.#plainData(`a ${type.name} event`, () => this.encoder.encode(withRefs(world, type, payload)))
      if (pending.length > 0) events[type.name] = pending.map((event) => ({ ...event, payload: encode(event.payload) }))
    }
    return events
  }

  #plainData(where: string, encode: () => Encoded): Encoded {
    this.encoder.hasMetNaN = false
    try {
      return encode()
    } catch (cause) {
      throw new Error(`in ${where}, ${messageOf(cause)}. Keep plain data in what is saved.`, { cause })
    }
  }

  #warnOfNaN(subject: string, holder: string): void {
    if (this.encoder.hasMetNaN)
      warnOnce(this.#world, `NaN in ${subject}`, `${holder} holds a NaN, and is saved with it. Look for 0 / 0.`)
  }
}
