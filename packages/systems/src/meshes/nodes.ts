// A model's nodes and materials, by name.
import { shared } from 'skerry/core'
import type { Model, ModelPart } from './model.ts'

const MOST_NAMES_SHOWN = 80

export interface ModelNode {
  name: string
  /** The name of the nearest node above it that has one. */
  parent: string | undefined
  /** Its own, without those of the nodes below it. A bone has none. */
  triangles: number
}

/** A model's nodes that have names, each after its parent. */
export function nodesOf(model: Model): ModelNode[] {
  const { names = [], parents = [] } = model.rig ?? {}
  const triangles = names.map(() => 0)
  for (const part of model.rig ? model.parts : []) triangles[nodeOfPart(model, part)] += part.indices.length / 3
  const namedAbove: (string | undefined)[] = []
  for (const parent of parents) namedAbove.push(names[parent] || namedAbove[parent])
  return names.flatMap((name, node) => (name ? { name, parent: namedAbove[node], triangles: triangles[node] } : []))
}

const materialNames = new WeakMap<Model, readonly string[]>()

/** The names of a model's materials, each once. */
export function materialsOf(model: Model): readonly string[] {
  if (!materialNames.has(model))
    materialNames.set(model, [...new Set(model.parts.flatMap(({ material }) => material?.name || []))])
  return materialNames.get(model)!
}

/** -1 for a part that belongs to none. */
export function nodeOfPart({ rig }: Model, { node, binding }: ModelPart): number {
  return node ?? rig?.bones[binding?.bones[0] ?? -1]?.node ?? -1
}

export function nodeIndex(model: Model, name: string): number {
  const index = model.rig?.names.indexOf(name) ?? -1
  if (index >= 0) return index
  throw new Error(noSuchNode(model, name))
}

export function noSuchNode({ rig }: Model, name: string): string {
  const names = (rig?.names.filter(Boolean) ?? []).slice(0, MOST_NAMES_SHOWN)
  const choice = names.length > 0 ? `Its nodes are: ${names.join(', ')}.` : 'None of its nodes has a name.'
  return `This model has no node "${name}". ${choice}`
}

/** For each node, whether it has one of these names or lies below one that does. */
export function nodesUnder({ rig }: Model, tops: readonly string[]): boolean[] {
  const isUnder: boolean[] = []
  rig?.parents.forEach((parent, node) =>
    isUnder.push(tops.includes(rig.names[node]) || (parent >= 0 && isUnder[parent])),
  )
  return isUnder
}

const variants = new WeakMap<Model, Map<string, Model>>()

/** A model without some nodes. It is one object for all that hide the same parts, so that they are drawn together. */
export function withoutNodes(model: Model, names: readonly string[], onUnknown: (name: string) => void): Model {
  if (!variants.has(model)) variants.set(model, new Map())
  const known = variants.get(model)!
  const key = names.toSorted().join('\n')
  if (!known.has(key)) {
    names.filter((name) => !model.rig?.names.includes(name)).forEach(onUnknown)
    const isHidden = nodesUnder(model, names)
    known.set(key, shared({ ...model, parts: model.parts.filter((part) => !isHidden[nodeOfPart(model, part)]) }))
  }
  return known.get(key)!
}
