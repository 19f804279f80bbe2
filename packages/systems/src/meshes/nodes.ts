import type { Model } from './model.ts'

const MOST_NAMES_SHOWN = 80

export function nodeIndex({ rig }: Model, name: string): number {
  const index = rig?.names.indexOf(name) ?? -1
  if (index >= 0) return index
  const names = (rig?.names.filter(Boolean) ?? []).slice(0, MOST_NAMES_SHOWN)
  const choice = names.length > 0 ? `Its nodes are: ${names.join(', ')}.` : 'None of its nodes has a name.'
  throw new Error(`This model has no node "${name}". ${choice}`)
}

/** For each node, whether it is one of these or lies below one. */
export function nodesUnder({ rig }: Model, tops: readonly number[]): boolean[] {
  const isUnder: boolean[] = []
  rig!.parents.forEach((parent, node) => isUnder.push(tops.includes(node) || (parent >= 0 && isUnder[parent])))
  return isUnder
}
