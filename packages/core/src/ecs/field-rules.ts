import { describe } from './definitions.ts'

/** What one field of a component may hold. A value that breaks the rule is an error that names the field. */
export interface FieldRule {
  /** The only values that it may have. The inspector lists them. */
  choices?: readonly unknown[]
  /** The least and the most that a number, or each of a vector's, may be. An infinite limit allows that infinity. */
  limits?: readonly [least: number, most: number]
  /** Its usual values, which the inspector offers as a slider. Others are not refused. */
  range?: readonly [least: number, most: number]
  /** For anything else. Of a bad value, it says what was expected, such as 'a list of at least one stop'. */
  expected?(value: unknown): string | undefined
  /** The objects in it never change, as models do not. Snapshots share them whole. */
  immutable?: boolean
}

/** Sums of numbers up to this size are still exact to 1, so a loop that counts through them ends. */
const LARGEST = 1e15
const FINITE = [-LARGEST, LARGEST] as const

/** A field's rule in the form in which it is checked. */
export class FieldCheck {
  readonly least: number
  readonly most: number
  /** Whether it is a number or a vector, and its limits are the whole rule. */
  readonly isOnlyLimits: boolean
  readonly #rule: FieldRule

  constructor(rule: FieldRule, isNumeric: boolean) {
    const [least, most] = rule.limits ?? FINITE
    this.least = least
    this.most = most
    this.isOnlyLimits = isNumeric && !rule.choices && !rule.expected
    this.#rule = rule
  }

  /** What the field should hold, if this value will not do. */
  expected(value: unknown): string | undefined {
    const { choices, expected, limits } = this.#rule
    if (choices) return choices.includes(value) ? undefined : `one of ${choices.map(describe).join(', ')}`
    if (expected) return expected(value)
    if (this.isOnlyLimits || (limits && typeof value === 'number')) return this.#expectedNumbers(value)
    return typeof value === 'number' ? 'an object, such as world.ref(entity) makes of an entity' : undefined
  }

  #expectedNumbers(value: unknown): string | undefined {
    const { least, most } = this
    const isWithin = (item: unknown): boolean => typeof item === 'number' && item >= least && item <= most
    const isVector = Array.isArray(value) || ArrayBuffer.isView(value)
    if (isVector ? (value as number[]).every(isWithin) : isWithin(value)) return undefined
    const noun = isVector ? 'numbers' : 'a number'
    if (least === -Infinity && most === Infinity) return noun
    return most === Infinity ? `${noun} of ${short(least)} or more` : `${noun} from ${short(least)} to ${short(most)}`
  }
}

function short(number: number): string {
  return Number.isFinite(number) && Math.abs(number) >= 1e6 ? number.toExponential().replace('+', '') : String(number)
}

/** The check of each field that has a rule. With `finite`, all but strings and booleans have one. */
export function checksOf(
  defaults: object,
  rules: Partial<Record<string, FieldRule>>,
  finite: boolean,
): Map<string, FieldCheck> {
  const checks = new Map<string, FieldCheck>()
  for (const [name, fallback] of Object.entries(defaults)) {
    const rule = rules[name] ?? {}
    const isNumeric = typeof fallback === 'number' || isVector(fallback)
    const isPlain = typeof fallback === 'string' || typeof fallback === 'boolean'
    const hasRule = rule.choices ?? rule.limits ?? rule.expected
    if (hasRule || (finite && !isPlain)) checks.set(name, new FieldCheck(rule, isNumeric))
  }
  return checks
}

/** A vector is an array of numbers whose length the default fixes. */
export function isVector(value: unknown): value is number[] {
  return Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'number')
}

/** The message for a value that breaks its field's rule. `subject` is such as 'Walker.speed of entity 3'. */
export function faultText(subject: string, expected: string, value: unknown): string {
  const hasNaN = [value].flat().includes(NaN)
  const advice = hasNaN ? ' Look for 0 / 0, as in normalising a vector of no length, or arithmetic on undefined.' : ''
  return `${subject} must be ${expected}, but got ${describe(value)}.${advice}`
}
