// A field that has no control of its own is shown as JSON.

const DEEPEST = 3
const MOST_PARTS = 16

/** Whether a value is plain data, short enough to edit as text. */
export function isSmall(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return value !== undefined && typeof value !== 'function'
  const plain = Array.isArray(value) || value.constructor === Object
  return (
    plain &&
    depth < DEEPEST &&
    Object.keys(value).length <= MOST_PARTS &&
    Object.values(value).every((part) => isSmall(part, depth + 1))
  )
}

/** JSON has no Infinity, but reads a number this large as one. */
const HUGE = '1e999'

export function toText(value: unknown): string {
  if (!isSmall(value)) return value === undefined ? 'none' : `(${(value as object).constructor?.name ?? 'object'})`
  const json = JSON.stringify(value, (_, part) => (Math.abs(part) === Infinity ? String(part) : part))
  return json.replace(/"(-?Infinity)"/g, '$1')
}

export function fromText(text: string): unknown {
  try {
    return JSON.parse(text.replaceAll('Infinity', HUGE))
  } catch (cause) {
    throw new Error(
      `${text || 'Nothing'} is not a value. Write a number, "text" in quotes, or a list such as [1, 2].`,
      { cause },
    )
  }
}
