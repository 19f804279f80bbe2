import type { Component, Entity } from './component.ts'
import { faultText, isVector } from './field-rules.ts'

declare function structuredClone<T>(value: T): T

/** A deep copy, so that no two entities share a default. */
export function copyDefault<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(copyDefault) as T
  if (value instanceof Map || value instanceof Set || value instanceof Date || ArrayBuffer.isView(value))
    return structuredClone(value)
  const fields = Object.entries(value).map(([key, field]) => [key, copyDefault(field)])
  return Object.assign(Object.create(Object.getPrototypeOf(value)), Object.fromEntries(fields))
}

/** Throws if `values` breaks the component's rules, or its types: the compiler's check again, for callers without one. */
export function checkValues({ name, defaults, checks }: Component, values: object, entity?: Entity): void {
  for (const field of Object.keys(values)) {
    const value = (values as Record<string, unknown>)[field]
    if (!Object.hasOwn(defaults, field))
      throw new Error(`${name} has no field "${field}". Its fields are: ${Object.keys(defaults).join(', ') || 'none'}.`)
    if (value === undefined) continue
    const expected =
      mismatch((defaults as Record<string, unknown>)[field], value) ?? checks?.get(field)?.expected(value)
    if (!expected) continue
    const owner = entity === undefined ? '' : ` of entity ${entity}`
    throw new Error(faultText(`${name}.${field}${owner}`, expected, value))
  }
}

function mismatch(example: unknown, value: unknown): string | undefined {
  if (isVector(example)) {
    const items = ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value
    return isVector(items) && items.length === example.length ? undefined : `an array of ${example.length} numbers`
  }
  const kind = typeof example
  if (kind === 'number' || kind === 'boolean' || kind === 'string')
    return typeof value === kind ? undefined : `a ${kind}`
}
