import type { Component } from './ecs/component.ts'
import { describe } from './ecs/definitions.ts'

/** Throws if `options` has a key that is not one of these names or these components' fields, and suggests one. */
export function expectOptions(owner: string, options: unknown, accepted: readonly (string | Component)[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new Error(`${owner} takes an object of options, but got ${describe(options)}.`)
  if ('world' in options && 'schedule' in options)
    throw new Error(`${owner} makes a plugin, but is not one. Call it: ${owner}().`)
  const isAccepted = (key: string): boolean =>
    accepted.some((each) => (typeof each === 'string' ? each === key : Object.hasOwn(each.defaults, key)))
  const unknown = Object.keys(options).find((key) => !isAccepted(key))
  if (unknown === undefined) return
  const known = accepted.flatMap((each) => (typeof each === 'string' ? each : Object.keys(each.defaults)))
  const meant = nearMiss(unknown, known)
  const advice = meant ? ` Did you mean "${meant}"?` : ''
  throw new Error(`${owner} takes ${known.join(', ')}, but got the option "${unknown}".${advice}`)
}

/** The candidate that a word is a slip of the fingers away from. */
function nearMiss(word: string, candidates: readonly string[]): string | undefined {
  const distanceTo = (candidate: string): number => editDistance(word.toLowerCase(), candidate.toLowerCase())
  const [nearest] = candidates.toSorted((a, b) => distanceTo(a) - distanceTo(b))
  return nearest !== undefined && distanceTo(nearest) <= (word.length > 3 ? 2 : 1) ? nearest : undefined
}

/** Levenshtein's: the fewest letters to add, drop or change. */
function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column)
  for (let row = 0; row < from.length; row++) {
    const costs = [row + 1]
    for (let column = 0; column < to.length; column++)
      costs.push(Math.min(costs[column] + 1, above[column + 1] + 1, above[column] + Number(from[row] !== to[column])))
    above = costs
  }
  return above[to.length]
}
