import { createApp, Interpolated, type Component, type ComponentInit, type Entity, type World } from 'skerry/core'
import { expectAwaited, messageOf } from '../../expect.ts'
import { first } from '../../first.ts'
import type { HeightSource } from '../../terrain/height-source.ts'
import { CHUNK } from '../../terrain/sparse-layer.ts'
import { groundOf, Terrain } from '../../terrain/terrain.ts'
import { unpackContainer } from './container.ts'
import { FIXTURES, savedIn, type WorldFile } from './contents.ts'
import { Saved } from './saved.ts'
import { Decoder, isEndless } from './values.ts'

export interface LoadOptions {
  /** For errors. */
  name?: string
  /** For a world saved with a height source of your own. Defaults to the open world's. */
  source?: HeightSource
}

interface Loaded {
  entities: ComponentInit[][]
  edits: [number, number, Float32Array][][]
  refs: Decoder['refs']
  known: Component[]
}

/** Replaces the terrain, sea, sky, camera and Saved entities. If it throws, the world is as it was. */
export async function loadWorld(
  world: World,
  bytes: Uint8Array | ArrayBuffer,
  { name = 'the world', source }: LoadOptions = {},
): Promise<void> {
  let loaded: Loaded
  try {
    expectAwaited('the file', bytes)
    loaded = decode(world, bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes, source)
  } catch (cause) {
    throw new Error(`Cannot load ${name}: ${messageOf(cause)}`, { cause })
  }
  replace(world, loaded)
}

/** Does all that can fail, and touches nothing. */
function decode(world: World, bytes: Uint8Array, given: HeightSource | undefined): Loaded {
  const { json, binary } = unpackContainer(bytes)
  const file = json as WorldFile
  const known = savedIn(world)
  const open = first(world, Terrain)?.source
  const own = given ?? (open && isEndless(open) && !open.recipe ? open : undefined)
  // A copy counts as a new source, so the open world's edits do not carry over.
  const decoder = new Decoder(file.objects, binary, own && isEndless(own) ? { ...own } : undefined)
  const entities = file.entities.map((components) =>
    Object.entries(components).map(([name, fields]) => {
      const component = known.get(name)
      if (!component)
        throw new Error(`it has ${name} components, which this app does not know. Add savedComponents(${name}).`)
      // A field that the component has since lost is dropped, and one that it has gained takes its default.
      const kept = Object.entries(fields).filter(([field]) => Object.hasOwn(component.defaults, field))
      return component.with(Object.fromEntries(kept.map(([field, value]) => [field, decoder.decode(value)])))
    }),
  )
  const edits = decoder.decode(file.edits) as Loaded['edits']
  if (edits.length > 5 || edits.flat().some(([, , values]) => values.length !== CHUNK * CHUNK))
    throw new Error('its edits are damaged.')
  const rehearsal = createApp().world
  for (const components of entities) rehearsal.spawn(...components)
  groundOf(rehearsal)
  return { entities, edits, refs: decoder.refs, known: [...known.values()] }
}

function replace(world: World, { entities, edits, refs, known }: Loaded): void {
  const old = new Set([...FIXTURES, Saved].flatMap((component) => [...world.query(component)]))
  const placed = entities.map((components): Entity => {
    // The terrain, sea, sky and camera keep their ids, and whatever unsaved components the app gave them.
    const fixture = FIXTURES.find((fixture) => components.some(({ component }) => component === fixture))
    const entity = fixture && world.query(fixture).find((candidate) => old.has(candidate))
    if (entity === undefined) return world.spawn(...components)
    old.delete(entity)
    for (const component of [...known, Interpolated]) world.remove(entity, component)
    world.add(entity, ...components)
    return entity
  })
  for (const entity of old) world.despawn(entity)
  for (const [ref, place] of refs) if (place in placed) Object.assign(ref, world.ref(placed[place]))
  const ground = groundOf(world)
  const layers = ground ? [ground.sculpted, ...ground.painted] : []
  for (const [index, layer] of layers.entries())
    for (const [x, z, values] of edits[index] ?? []) layer.put(x, z, values)
}
