import type { Component, Entity } from './component.ts'
import { copyDefault, isVector } from './values.ts'

/**
 * One world's data for one component. It is also that component's identity in bitecs, which misreads an identity
 * that has users' fields on it.
 *
 * Columns are plain arrays: they grow without moving, hold unboxed doubles when full, and stay sparse when not.
 */
export class Table {
  readonly columns: Record<string, unknown[]> = {}
  /** Rises whenever an entity gains or loses the component. */
  revision = 0
  readonly #fields: { name: string; fallback: unknown; vector: boolean; column: unknown[] }[]

  constructor({ defaults }: Component) {
    this.#fields = Object.entries(defaults).map(([name, fallback]) => {
      // V8 boxes the numbers in any array that is made, read or written by the same line as one of objects.
      const column = (this.columns[name] = typeof fallback === 'number' ? [NaN].slice(1) : [])
      return { name, fallback, vector: isVector(fallback), column }
    })
  }

  /** Writes `values`, and defaults for the other fields. */
  fill(entity: Entity, values: object): void {
    for (const { name, fallback, vector, column } of this.#fields) {
      const value: unknown = Reflect.get(values, name)
      if (typeof fallback === 'number') column[entity] = value ?? fallback
      else if (value === undefined) column[entity] = copyDefault(fallback)
      else column[entity] = vector ? Array.from(value as number[]) : value
    }
  }

  /** Writes the fields that `values` names. `undefined` stands for the default. */
  write(entity: Entity, values: object): void {
    this.fill(entity, { ...this.read(entity), ...values })
  }

  read(entity: Entity): object {
    const values: Record<string, unknown> = {}
    for (const { name, fallback, vector, column } of this.#fields)
      if (typeof fallback === 'number') values[name] = column[entity]
      else values[name] = vector ? (column[entity] as number[]).slice() : column[entity]
    return values
  }

  /** Lets go of the entity's objects, which may be as large as a heightfield. */
  release(entity: Entity): void {
    for (const { fallback, vector, column } of this.#fields)
      if (!vector && typeof fallback !== 'number' && typeof column[entity] === 'object') column[entity] = undefined
  }
}
