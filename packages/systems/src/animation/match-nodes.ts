// Which node of one rig stands for which of another, by their names.
import { addTo } from '../lists.ts'

/** Letters that two names must end in alike, to count as a hint of their rigs' prefixes. */
const LEAST_SHARED = 3

/** For each of the lender's nodes, the borrower's, or -1. */
export function matchNodes(lender: readonly string[], borrower: readonly string[]): number[] {
  const from = lender.map(plain)
  const to = borrower.map(plain)
  const [lenderPrefix, borrowerPrefix] = likeliestPrefixes(from, to)
  return lender.map((name, node) => {
    if (!name) return -1
    const swapped = from[node].startsWith(lenderPrefix) ? borrowerPrefix + from[node].slice(lenderPrefix.length) : ''
    const found = [borrower.indexOf(name), to.indexOf(from[node] || name), to.indexOf(swapped || name)]
    return found.find((index) => index >= 0) ?? -1
  })
}

/** Without a namespace, case or punctuation, which exporters change. */
function plain(name: string): string {
  return name
    .replace(/^.*[:|]/, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase()
}

/** Each pair of names that end alike votes for what comes before that in each. */
function likeliestPrefixes(from: string[], to: string[]): string[] {
  const byEnding = new Map<string, string[]>()
  for (const name of new Set(to)) addTo(byEnding, name.slice(-LEAST_SHARED), name)
  const votes = new Map<string, number>()
  for (const one of new Set(from))
    for (const other of one.length >= LEAST_SHARED ? (byEnding.get(one.slice(-LEAST_SHARED)) ?? []) : []) {
      let shared = LEAST_SHARED
      while (shared < one.length && one.at(-1 - shared) === other.at(-1 - shared)) shared++
      const pair = `${one.slice(0, -shared)} ${other.slice(0, -shared)}`
      votes.set(pair, (votes.get(pair) ?? 0) + 1)
    }
  const [best] = [...votes].sort(([a, many], [b, more]) => more - many || a.length - b.length).at(0) ?? [' ']
  return best.split(' ')
}
