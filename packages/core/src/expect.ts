/** Throws unless `value` is a finite number from `low` to `high`. */
export function expectNumber(name: string, value: number, low = -Infinity, high = Infinity): void {
  if (Number.isFinite(value) && value >= low && value <= high) return
  const range = high < Infinity ? ` from ${low} to ${high}` : low > -Infinity ? ` of ${low} or more` : ''
  throw new Error(`${name} must be a number${range}, but got ${value}.`)
}

export function expectPositive(name: string, value: number): void {
  if (!(Number.isFinite(value) && value > 0)) throw new Error(`${name} must be a number above 0, but got ${value}.`)
}

export function expectOneOf(name: string, value: unknown, choices: readonly unknown[]): void {
  if (!choices.includes(value)) throw new Error(`${name} must be one of ${choices.join(', ')}, but got "${value}".`)
}

export function expectAwaited(name: string, value: unknown): void {
  if (value instanceof Promise) throw new Error(`${name} is a Promise. Put await before the call that made it.`)
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
