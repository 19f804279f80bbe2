import { appOf, expectAwaited, isRandomStream, messageOf, overwriteResource, type Decoder } from '@skerry/core/internal'
import {
  createApp,
  Random,
  shared,
  Time,
  type Component,
  type ComponentInit,
  type Entity,
  type Resource,
  type World,
} from 'skerry/core'
import { first } from '../first.ts'
import type { Edits } from '../terrain/ground.ts'
import type { HeightSource } from '../terrain/height-source.ts'
import { CHUNK } from '../terrain/sparse-layer.ts'
import { waitForGround } from '../terrain/holding.ts'
import { TerrainMaterial } from '../terrain/material.ts'
import type { StreamAddress } from '../terrain/stream.ts'
import { groundOf, Terrain } from '../terrain/terrain.ts'
import { unpackContainer } from './container.ts'
import { FIXTURES, savedEntities, savedIn, type WorldFile } from './contents.ts'
import { migrate } from './migrate.ts'
import { SavedDefinitions } from './saved.ts'
import { isEndless, WorldDecoder } from './values.ts'

export interface LoadOptions {
  /** For errors. */
  name?: string
  /** For a world saved with a height source of your own. Defaults to the open world's. */
  source?: HeightSource
  /** What was saved by name. */
  named?: Record<string, object>
}

/** The heights, and four of paint. */
const EDIT_LAYERS = 5

interface Loaded extends Pick<WorldFile, 'order' | 'clock'> {
  entities: ComponentInit[][]
  edits: Edits
  resources: [Resource<unknown>, unknown][]
  refs: Decoder['refs']
  known: Component[]
}

/** Replaces the terrain, sea, sky, camera, Saved entities, clock and saved resources. If it throws, the world is as it was. */
export async function loadWorld(
  world: World,
  bytes: Uint8Array | ArrayBuffer,
  { name = 'the world', ...supplied }: LoadOptions = {},
): Promise<void> {
  let loaded: Loaded
  try {
    expectAwaited('the file', bytes)
    const { version, json, binary } = unpackContainer(bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes)
    const file = migrate(json, version)
    const addresses = file.objects.filter(([kind]) => kind === 'Stream').map(([, address]) => address as string)
    const streams = addresses.length > 0 ? await reopen(world, addresses, supplied.source) : new Map()
    loaded = decode(world, { file, binary, streams }, supplied)
  } catch (cause) {
    throw new Error(`Cannot load ${name}: ${messageOf(cause)}`, { cause })
  }
  replace(world, loaded)
  if (groundOf(world)?.held) waitForGround(appOf(world))
}

/** A file keeps no token, so a stream of the same address that is given or open already is used in place of a new one. */
async function reopen(
  world: World,
  addresses: string[],
  given: HeightSource | undefined,
): Promise<Map<string, object>> {
  const open = [given, first(world, Terrain)?.source, first(world, TerrainMaterial)?.imagery]
  const streams = new Map<string, object>()
  for (const address of addresses) {
    const { kind, url, options } = JSON.parse(address) as StreamAddress
    const known = open.find((other) => other && 'address' in other && JSON.stringify(other.address) === address)
    const { openImagery, openTerrain } = await import('../geo/open.ts')
    const openAnew = kind === 'terrain' ? openTerrain : openImagery
    // A copy counts as a new source, so the open world's edits do not carry over.
    streams.set(address, known ? shared({ ...known }) : await openAnew(url, options))
  }
  return streams
}

/** Does all that can fail, and touches nothing. */
function decode(
  world: World,
  { file, binary, streams }: { file: WorldFile; binary: Uint8Array; streams: Map<string, object> },
  { source: given, named = {} }: LoadOptions,
): Loaded {
  const known = savedIn(world)
  const open = first(world, Terrain)?.source
  const own = given ?? (open && isEndless(open) && !open.recipe ? open : undefined)
  // A copy counts as a new source, so the open world's edits do not carry over.
  const decoder = new WorldDecoder(file.objects, binary, own && isEndless(own) ? { ...own } : undefined, named)
  decoder.streams = streams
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
  const edits = decoder.decode(file.edits) as Edits
  if (edits.length > EDIT_LAYERS || edits.flat().some(([, , values]) => values.length !== CHUNK * CHUNK))
    throw new Error('its edits are damaged.')
  const resources = decodeResources(world, file, decoder)
  const rehearsal = createApp().world
  for (const components of entities) rehearsal.spawn(...components)
  groundOf(rehearsal)
  return {
    order: file.order,
    clock: file.clock,
    entities,
    edits,
    resources,
    refs: decoder.refs,
    known: [...known.values()],
  }
}

function decodeResources(world: World, file: WorldFile, decoder: Decoder): Loaded['resources'] {
  const known = world.resource(SavedDefinitions).resources
  const own = Object.entries(file.resources).map(([name, encoded]): Loaded['resources'][number] => {
    const resource = known.get(name)
    if (!resource)
      throw new Error(`it has a ${name} resource, which this app does not know. Add savedResources(${name}).`)
    const value = decoder.decode(encoded)
    const fresh = resource.create?.()
    const gainsDefaults = value?.constructor === Object && fresh?.constructor === Object && !isRandomStream(value)
    return [resource, gainsDefaults ? { ...fresh, ...value } : value]
  })
  return file.random === undefined ? own : [[Random, decoder.decode(file.random)], ...own]
}

function replace(world: World, { entities, order, edits, clock, resources, refs, known }: Loaded): void {
  const placed = makeRoom(world, entities, known)
  // Before any component arrives, since a hook may follow a reference or run a query.
  for (const [ref, place] of refs) if (place in placed) Object.assign(ref, world.ref(placed[place]))
  if (order) {
    const { population } = world.structure
    for (const [place, entity] of placed.entries()) world.queries.rerank(entity, order.ranks[place])
    population.births = Math.max(population.births, order.births)
  }
  for (const [place, entity] of placed.entries()) if (world.exists(entity)) world.add(entity, ...entities[place])
  groundOf(world)?.putEdits(edits)
  Object.assign(world.resource(Time), clock)
  for (const [resource, value] of resources) overwriteResource(world, resource, value)
}

/** Clears away what the file replaces, and returns an entity for each of the file's. */
function makeRoom(world: World, entities: ComponentInit[][], known: Component[]): Entity[] {
  const old = new Set(savedEntities(world))
  // The terrain, sea, sky and camera keep their ids, and whatever unsaved components the app gave them.
  const kept = entities.map((components) => {
    const fixture = FIXTURES.find((fixture) => components.some(({ component }) => component === fixture))
    return fixture && world.query(fixture).find((candidate) => old.delete(candidate))
  })
  const placed = kept.map((entity) => entity ?? world.spawn())
  for (const entity of old) world.despawn(entity)
  for (const entity of kept) if (entity !== undefined) for (const component of known) world.remove(entity, component)
  return placed
}
