import type { FieldRule } from 'skerry/core'
import type { BindingParams } from 'tweakpane'

/** Limits further apart than this are a guard against nonsense, and would make a slider of no use. */
const WIDEST_SLIDER = 100

/** Four figures, where Tweakpane's own two decimals would show 0.004 as 0. */
const format = (value: number): string =>
  String(Math.abs(value) < 1000 ? Number(value.toPrecision(4)) : Number(value.toFixed(1)))

/** The control that suits a field's rule: a list for choices, a slider for a range, and else a number that is checked. */
export function controlFor({ choices, range, limits }: FieldRule = {}, value: unknown): BindingParams {
  if (choices) return { options: choices.map((choice) => ({ text: String(choice), value: choice })) }
  const [min, max] = range ?? limits ?? [-Infinity, Infinity]
  const isBounded = range ? Number.isFinite(max - min) : max - min <= WIDEST_SLIDER
  // A slider would show a value that lies outside its range as if it were at the end.
  const fits = typeof value === 'number' && value >= min && value <= max
  return isBounded && fits ? { min, max, format } : { format }
}
