export type DefinitionKind = 'component' | 'resource' | 'event'

const kinds = new WeakMap<object, DefinitionKind>()
const latest = new Map<string, object>()

/** Notes what a definition is, so that errors can say so, and so that a recording can find it by its name. */
export function define<Definition extends { name: string }>(kind: DefinitionKind, definition: Definition): Definition {
  kinds.set(definition, kind)
  latest.set(`${kind} ${definition.name}`, definition)
  return definition
}

/** The definition of this name. Where several share it, one of those `inUse` wins. */
export function definitionNamed<Definition extends { name: string }>(
  kind: DefinitionKind,
  name: string,
  inUse: Iterable<Definition>,
): Definition | undefined {
  return [...inUse].find((other) => other.name === name) ?? (latest.get(`${kind} ${name}`) as Definition | undefined)
}

export function kindOfDefinition(value: unknown): DefinitionKind | undefined {
  return kinds.get(value as object)
}

/** A value as an error message names it. */
export function describe(value: unknown): string {
  const kind = kindOfDefinition(value)
  if (kind) return `the ${kind} ${(value as { name: string }).name}`
  if (Array.isArray(value)) return `[${value.map(describe).join(', ')}]`
  if (typeof value === 'function') return `the function ${value.name}`.trim()
  if (value?.constructor === Object) return `{ ${Object.keys(value).join(', ')} }`
  return typeof value === 'string' ? `"${value}"` : String(value)
}
