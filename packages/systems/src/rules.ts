// Rules that many built-in fields share.
import { FURTHEST } from '@skerry/core/internal'
import type { FieldRule } from 'skerry/core'

/** For every built-in component of the simulation. */
export const SAVED_AND_FINITE = { saved: true, finite: true } as const

/** Any number but NaN: for a bound, where an infinity means that there is none. */
export const BOUND: FieldRule = { limits: [-Infinity, Infinity] }

/** The most of something, where Infinity means that there is no most. */
export const UPPER_BOUND: FieldRule = { limits: [0, Infinity] }

/** Usually from 0 to 1. */
export const SHARE: FieldRule = { range: [0, 1] }

/** A model, or lists of them. */
export const MODELS: FieldRule = { immutable: true }

/** A place or a distance in metres, as far as a Transform can go. */
export const METRES = upTo(FURTHEST)

export const OPTIONAL_POINT: FieldRule = {
  expected: (value) => (value === undefined || isPoint(value) ? undefined : 'a point as [x, y, z]'),
}

export function isPoint(value: unknown): boolean {
  const numbers = value as ArrayLike<number> | undefined
  return numbers?.length === 3 && Math.abs(numbers[0]) + Math.abs(numbers[1]) + Math.abs(numbers[2]) <= 3 * FURTHEST
}

export function upTo(most: number): FieldRule {
  return { limits: [-most, most] }
}
