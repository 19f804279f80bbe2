import type { Component, Entity, World } from 'skerry/core'
import { messageOf } from '../../expect.ts'
import { groundOf } from '../../terrain/terrain.ts'
import { packContainer } from './container.ts'
import { FIXTURES, savedIn, type WorldFile } from './contents.ts'
import { Saved } from './saved.ts'
import { Encoder, type Encoded } from './values.ts'

/** The terrain with its edits, the sea, the sky, the camera and every Saved entity, as one file. */
export async function saveWorld(world: World): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const known = [...savedIn(world).values()]
    const entities = [...new Set([...FIXTURES, Saved].flatMap((component) => [...world.query(component)]))]
    const places = new Map<Entity | undefined, number>(entities.map((entity, place) => [entity, place]))
    const encoder = new Encoder((ref) => places.get(world.resolve(ref)) ?? -1)
    const ground = groundOf(world)
    const layers = ground ? [ground.sculpted, ...ground.painted] : []
    const file: WorldFile = {
      entities: entities.map((entity) => {
        const held = known.filter((component) => world.has(entity, component))
        return Object.fromEntries(
          held.map((component) => [component.name, encodeFields(world, entity, component, encoder)]),
        )
      }),
      edits: encoder.encode(layers.map(({ chunks }) => [...chunks.values()].map(({ x, z, values }) => [x, z, values]))),
      objects: encoder.objects,
    }
    return await packContainer(file, encoder.binary)
  } catch (cause) {
    throw new Error(`Cannot save the world: ${messageOf(cause)}`, { cause })
  }
}

function encodeFields(world: World, entity: Entity, component: Component, encoder: Encoder): Record<string, Encoded> {
  const fields: Record<string, Encoded> = {}
  for (const [field, value] of Object.entries(world.get(entity, component))) {
    try {
      fields[field] = encoder.encode(value)
    } catch (cause) {
      throw new Error(`in ${component.name}.${field}, ${messageOf(cause)}. Keep plain data in saved components.`, {
        cause,
      })
    }
  }
  return fields
}
