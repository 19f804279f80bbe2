import { isRandomStream, messageOf, type Encoded, type Encoder } from '@skerry/core/internal'
import { Random, Time, type Component, type Entity, type World } from 'skerry/core'
import { groundOf } from '../terrain/terrain.ts'
import { packContainer } from './container.ts'
import { savedEntities, savedIn, type WorldFile } from './contents.ts'
import { SavedDefinitions } from './saved.ts'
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
    const known = [...savedIn(world).values()]
    const entities = savedEntities(world)
    const places = new Map<Entity | undefined, number>(entities.map((entity, place) => [entity, place]))
    const encoder = new WorldEncoder((ref) => places.get(world.resolve(ref)) ?? -1, named)
    const { tick, elapsed } = world.resource(Time)
    const random = world.resource(Random)
    const { rank, births } = world.structure.population
    const file: WorldFile = {
      entities: entities.map((entity) => {
        const held = known.filter((component) => world.has(entity, component))
        return Object.fromEntries(
          held.map((component) => [component.name, encodeFields(world, entity, component, encoder)]),
        )
      }),
      order: { ranks: entities.map((entity) => rank[entity]), births },
      edits: encoder.encode(groundOf(world)?.listEdits() ?? []),
      clock: { tick, elapsed },
      random: isRandomStream(random) ? encoder.encode(random) : undefined,
      resources: encodeResources(world, encoder),
      objects: encoder.objects,
    }
    return await packContainer(file, encoder.binary)
  } catch (cause) {
    throw new Error(`Cannot save the world: ${messageOf(cause)}`, { cause })
  }
}

function encodeFields(world: World, entity: Entity, component: Component, encoder: Encoder): Record<string, Encoded> {
  const fields = Object.entries(world.get(entity, component))
  return Object.fromEntries(
    fields.map(([field, value]) => [field, encodePlain(encoder, value, `${component.name}.${field}`, 'components')]),
  )
}

function encodeResources(world: World, encoder: Encoder): Record<string, Encoded> {
  const resources = [...world.resource(SavedDefinitions).resources.values()]
  return Object.fromEntries(
    resources
      // The clock is saved anyway.
      .filter((resource) => resource !== Time && (resource.create || world.hasResource(resource)))
      .map((resource) => [resource.name, encodePlain(encoder, world.resource(resource), resource.name, 'resources')]),
  )
}

function encodePlain(encoder: Encoder, value: unknown, where: string, holders: string): Encoded {
  try {
    return encoder.encode(value)
  } catch (cause) {
    throw new Error(`in ${where}, ${messageOf(cause)}. Keep plain data in saved ${holders}.`, { cause })
  }
}
