export type DefinitionKind = 'component' | 'resource' | 'event'

interface Named {
  readonly name: string
  readonly saved?: boolean
}

const kinds = new WeakMap<object, DefinitionKind>()
const latest = new Map<string, object>()
const latestSaved = new Map<string, object>()

/** Notes what a definition is, so that errors can say so, and so that a recording can find it by its name. */
export function define<Definition extends Named>(kind: DefinitionKind, definition: Definition): Definition {
  kinds.set(definition, kind)
  if (definition.saved) latestSaved.set(`${kind} ${definition.name}`, definition)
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

/** The same, among those that say that they are saved. */
export function savedDefinitionNamed<Definition extends Named>(
  kind: DefinitionKind,
  name: string,
  inUse: Iterable<Definition>,
): Definition | undefined {
  const used = [...inUse].find((other) => other.saved && other.name === name)
  return used ?? (latestSaved.get(`${kind} ${name}`) as Definition | undefined)
}

export function kindOfDefinition(value: unknown): DefinitionKind | undefined {
  return kinds.get(value as object)
}

const MOST_ITEMS_SHOWN = 8

/** A value as an error message names it. */
export function describe(value: unknown): string {
  if (!Array.isArray(value)) return describeItem(value)
  const items = value.slice(0, MOST_ITEMS_SHOWN).map(describeItem)
  if (value.length > MOST_ITEMS_SHOWN) items.push('…')
  return `[${items.join(', ')}]`
}

function describeItem(value: unknown): string {
  const kind = kindOfDefinition(value)
  if (kind) return `the ${kind} ${(value as { name: string }).name}`
  if (Array.isArray(value)) return `a list of ${value.length}`
  if (typeof value === 'function') return `the function ${value.name}`.trim()
  if (value?.constructor === Object) return `{ ${Object.keys(value).join(', ')} }`
  return typeof value === 'string' ? `"${value}"` : String(value)
}
