import { defineResource, type Resource } from './resource.ts'
import type { World } from './world.ts'

/** The part of a resource that the future depends on, as plain data. Checksums and recordings hold only that. */
export interface Essence<Data> {
  /** Undefined where there is nothing to tell. */
  of(world: World): Data | undefined
  adopt(world: World, data: Data | undefined): void
  /** With false, only recordings hold it. That is for a solver's memory, which shows in the components soon enough. */
  isInChecksum?: boolean
}

/** For a resource that is rolled back with the rest, but that two equal worlds need not agree on. */
export const NO_ESSENCE: Essence<never> = { of: () => undefined, adopt: () => {} }

const essences = new WeakMap<Resource<unknown>, Essence<unknown>>()

export function defineResourceWithEssence<Value, Data>(
  name: string,
  create: () => Value,
  essence: Essence<Data>,
): Resource<Value> {
  const resource = defineResource(name, create)
  essences.set(resource, essence)
  return resource
}

export function essenceOf(resource: Resource<unknown>): Essence<unknown> | undefined {
  return essences.get(resource)
}

/** What checksums and recordings hold of a resource. */
export function essentialValue(world: World, resource: Resource<unknown>): unknown {
  return essences.has(resource) ? essences.get(resource)!.of(world) : world.resource(resource)
}
