import { essenceOf, essentialValue } from '../ecs/essence.ts'
import type { EntityRef } from '../ecs/population.ts'
import type { Resource } from '../ecs/resource.ts'
import type { World } from '../ecs/world.ts'
import { simulatedHolders } from './entities.ts'
import { withRefs } from './event-ids.ts'
import { Hash, hashOf } from './hash.ts'
import { expectWorld } from './snapshot.ts'

/** A hash for each part of a world, by a name such as `Transform.position` or `the resource Score`. */
export type Digest = Map<string, string>

/** Sixteen hex digits that are equal for equal states, in any app and on any machine. */
export function checksum(world: World): string {
  expectWorld('checksum', world)
  return hashOf([...digest(world)].sort())
}

/** Entities count by their place in query order, not by id: a screen takes ids, and loading a world changes them. */
export function digest(world: World): Digest {
  const entities = world.structure.population.simulated()
  const places: number[] = []
  for (const [place, entity] of entities.entries()) places[entity] = place
  const placeOf = (ref: EntityRef): number => places[world.resolve(ref) ?? 0] ?? -1
  const parts: Digest = new Map([['the number of entities', String(entities.length)]])
  // Two definitions may have one name.
  const note = (name: string, hash: Hash): void => void parts.set(name, [parts.get(name), hash].sort().join(''))

  for (const table of world.structure.tables.values()) {
    const holders = simulatedHolders(world, table)
    if (holders.length === 0) continue
    const { name } = table.definition
    note(`which entities have ${name}`, new Hash().value(holders.map((entity) => places[entity])))
    for (const { name: field, kind, column, sharing } of table.fields) {
      const hash = new Hash(placeOf)
      for (const entity of holders)
        if (kind === 'number') hash.number(column[entity] as number)
        else if (kind === 'vector') for (const number of column[entity] as number[]) hash.number(number)
        else hash.value(column[entity], sharing)
      note(`${name}.${field}`, hash)
    }
  }

  for (const resource of [...world.resources.keys()]) {
    if (resource.transient || essenceOf(resource)?.isInChecksum === false) continue
    const hash = new Hash(placeOf).value(essentialValue(world, resource))
    // Merely to have read a resource, and so made it, is no change.
    if (String(hash) !== hashOfUntouched(resource)) note(`the resource ${resource.name}`, hash)
  }

  for (const type of world.events.channels.keys()) {
    const events = world.events.inFlight(type).map((payload) => withRefs(world, type, payload))
    if (events.length > 0) note(`the ${type.name} events`, new Hash(placeOf).value(events))
  }
  return parts
}

const untouched = new WeakMap<Resource<unknown>, string>()

function hashOfUntouched(resource: Resource<unknown>): string {
  if (!untouched.has(resource)) untouched.set(resource, hashOf(essenceOf(resource) ? undefined : resource.create?.()))
  return untouched.get(resource)!
}
