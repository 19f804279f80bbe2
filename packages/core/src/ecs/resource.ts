/** A value that a world has one of. */
export interface Resource<Value> {
  readonly name: string
  readonly create?: () => Value
}

/**
 * Defines a resource. With `create`, each world makes its own on first use.
 * Without it, a plugin must call `world.setResource`.
 */
export function defineResource<Value>(name: string, create?: () => Value): Resource<Value> {
  return { name, create }
}
