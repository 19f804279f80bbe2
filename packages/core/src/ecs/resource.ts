import { define } from './definitions.ts'

/** A value that a world has one of. */
export interface Resource<Value> {
  readonly name: string
  readonly create?: () => Value
  /** @internal */
  readonly transient?: boolean
}

export interface ResourceOptions {
  /** For what belongs to the screen, or can be worked out again. Snapshots, checksums and recordings leave it out. */
  transient?: boolean
}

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
