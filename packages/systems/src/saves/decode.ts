// From a file's JSON to values. It does all that a bad file can make fail, and touches nothing.
import { faultText, isRandomStream, savedDefinitionNamed } from '@skerry/core/internal'
import type { Decoder, Encoded, PendingEvent } from '@skerry/core/internal'
import { createApp, Random, type Component, type ComponentInit, type EventType } from 'skerry/core'
import type { Resource, World } from 'skerry/core'
import type { SolverState } from '../physics/solver-state.ts'
import type { Edits } from '../terrain/ground.ts'
import { CHUNK } from '../terrain/sparse-layer.ts'
import { groundOf } from '../terrain/terrain.ts'
import { warnOnce } from '../warn.ts'
import { savedComponentNamed, type WorldFile } from './contents.ts'
import { SavedDefinitions } from './saved.ts'

/** The heights, and four of paint. */
const EDIT_LAYERS = 5

export interface LoadedEntity {
  parts: ComponentInit[]
  /** The names of components that those require, and that it did not have. */
  without: string[]
}

export interface Loaded extends Pick<WorldFile, 'order' | 'clock'> {
  entities: LoadedEntity[]
  edits: Edits
  resources: Map<Resource<unknown>, unknown>
  events: Map<EventType<unknown>, PendingEvent[]>
  solver: SolverState | undefined
  decoder: Decoder
}

export function decodeWorld(world: World, file: WorldFile, decoder: Decoder): Loaded {
  const resources = decodeResources(world, file, decoder)
  const entities = file.entities.map((components) => decodeEntity(world, components, decoder))
  const edits = decodeEdits(file.edits, decoder)
  const events = decodeEvents(world, file, decoder)
  const solver = decoder.decode(file.solver ?? { none: true }) as SolverState | undefined
  const rehearsal = createApp().world
  for (const { parts } of entities) rehearsal.spawn(...parts)
  groundOf(rehearsal)
  return { order: file.order, clock: file.clock, entities, edits, resources, events, solver, decoder }
}

/** It goes first, so that whatever shares a resource's object gets the one that the world has. */
function decodeResources(world: World, file: WorldFile, decoder: Decoder): Loaded['resources'] {
  const encoded = new Map<Resource<unknown>, Encoded>(file.random === undefined ? [] : [[Random, file.random]])
  for (const [name, value] of Object.entries(file.resources)) {
    const resource = world.resource(SavedDefinitions).resources.get(name)
    if (!resource)
      throw new Error(`it has a ${name} resource, which this app does not know. Add savedResources(${name}).`)
    encoded.set(resource, value)
  }
  for (const [resource, value] of encoded)
    if (world.hasResource(resource)) decoder.reuse(value, world.resource(resource))
  const resources = new Map([...encoded].map(([resource, value]) => [resource, decoder.decode(value)]))
  if (resources.has(Random) && !isRandomStream(resources.get(Random) as object))
    throw new Error('its random numbers are damaged.')
  return resources
}

function decodeEntity(world: World, components: WorldFile['entities'][number], decoder: Decoder): LoadedEntity {
  const entity: LoadedEntity = { parts: [], without: [] }
  for (const [name, fields] of Object.entries(components)) {
    if (fields === null) {
      entity.without.push(name)
      continue
    }
    const component = savedComponentNamed(world, name)
    if (!component)
      throw new Error(`it has ${name} components, which this app does not know. Add savedComponents(${name}).`)
    // A field that the component has since lost is dropped, and one that it has gained takes its default.
    const kept = Object.entries(fields).filter(([field]) => Object.hasOwn(component.defaults, field))
    const values = kept.map(([field, value]) => [field, repaired(world, component, field, decoder.decode(value))])
    entity.parts.push(component.with(Object.fromEntries(values)))
  }
  return entity
}

/** A file from before a field had its rule may break it. The rest of that game is worth more than a refusal. */
function repaired(world: World, { name, checks }: Component, field: string, value: unknown): unknown {
  const expected = value === undefined ? undefined : checks?.get(field)?.expected(value)
  if (!expected) return value
  const fault = faultText(`In the file, ${name}.${field}`, expected, value)
  warnOnce(world, `repaired ${name}.${field}`, `${fault} It takes its default.`)
  return undefined
}

function decodeEdits(encoded: Encoded, decoder: Decoder): Edits {
  const edits = decoder.decode(encoded) as Edits
  const isChunk = ([x, z, values]: Edits[number][number]): boolean =>
    Number.isSafeInteger(x) && Number.isSafeInteger(z) && values instanceof Float32Array && values.length === CHUNK ** 2
  if (!Array.isArray(edits) || edits.length > EDIT_LAYERS || !edits.flat().every(isChunk))
    throw new Error('its edits are damaged.')
  return edits
}

/** A type that this program does not define is passed over, since nothing here can read it. */
function decodeEvents(world: World, file: WorldFile, decoder: Decoder): Loaded['events'] {
  const events: Loaded['events'] = new Map()
  for (const [name, pending] of Object.entries(file.events)) {
    const type = savedDefinitionNamed('event', name, world.events.channels.keys())
    const decoded = pending.map((event) => ({ ...event, payload: decoder.decode(event.payload) }))
    if (type) events.set(type, decoded)
  }
  return events
}
