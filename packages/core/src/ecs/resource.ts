import { define } from './definitions.ts'
import type { World } from './world.ts'

/** A value that a world has one of. */
export interface Resource<Value> {
  readonly name: string
  readonly create?: () => Value
  /** @internal */
  readonly transient?: boolean
  /** @internal */
  readonly essence?: Essence<unknown>
}

export interface ResourceOptions {
  /** For what belongs to the screen, or can be worked out again. Snapshots, checksums and recordings leave it out. */
  transient?: boolean
}

/** The part of a resource that the future depends on, as plain data. Checksums and recordings hold only that. */
export interface Essence<Data> {
  /** Undefined where there is nothing to tell. */
  of(world: World): Data | undefined
  adopt(world: World, data: Data | undefined): void
}

/** For a resource that is rolled back with the rest, but that two equal worlds need not agree on. */
export const NO_ESSENCE: Essence<never> = { of: () => undefined, adopt: () => {} }

/**
 * Defines a resource. With `create`, each world makes its own on first use.
 * Without it, a plugin must call `world.setResource`.
 */
export function defineResource<Value>(name: string, create?: () => Value): Resource<Value>
/** Defines a resource, with options for snapshots. */
export function defineResource<Value>(
  name: string,
  create: (() => Value) | undefined,
  options: ResourceOptions,
): Resource<Value>
export function defineResource<Value>(
  name: string,
  create?: () => Value,
  { transient }: ResourceOptions = {},
): Resource<Value> {
  return define('resource', { name, create, transient })
}

export function defineResourceWithEssence<Value, Data>(
  name: string,
  create: () => Value,
  essence: Essence<Data>,
): Resource<Value> {
  return define('resource', { name, create, essence })
}
