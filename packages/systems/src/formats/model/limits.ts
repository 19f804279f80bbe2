import type { GLTF } from '@gltf-transform/core'
import { MAX_BYTES } from '../decoded.ts'
import { COMPONENTS, instanceAccessors } from './array-checks.ts'

/** docs/models.md states these. */
const LIMITS = { vertices: 10_000_000, triangles: 10_000_000, nodes: 65_535 }

/** Refuses, from the JSON alone, what would take too much memory or never end. */
export function checkLimits(json: GLTF.IGLTF): void {
  const { nodes = [], accessors = [], meshes = [], bufferViews = [] } = json
  expectWithin('nodes', nodes.length)
  expectTree(nodes)
  const countOf = (accessor: number | undefined): number => accessors[accessor ?? -1]?.count ?? 0
  const total = { vertices: 0, triangles: 0 }
  for (const node of nodes) {
    const copies = Math.max(1, ...instanceAccessors(node).map(countOf))
    for (const { attributes, indices, targets = [] } of meshes[node.mesh ?? -1]?.primitives ?? []) {
      total.vertices += copies * (1 + targets.length) * countOf(attributes.POSITION)
      total.triangles += (copies * countOf(indices ?? attributes.POSITION)) / 3
    }
  }
  expectWithin('vertices', total.vertices)
  expectWithin('triangles', Math.round(total.triangles))

  const unpacked = bufferViews.map(({ extensions }) => extensions?.EXT_meshopt_compression as Record<string, number>)
  const bytes = [
    ...accessors.map(({ count, type }) => 4 * count * COMPONENTS[type]),
    ...unpacked.map((view) => (view ? view.count * view.byteStride : 0)),
  ].reduce((sum, size) => sum + Math.abs(size), 0)
  if (bytes > MAX_BYTES) throw new Error(`its arrays take ${bytes} bytes, and the limit is ${MAX_BYTES}.`)
}

function expectWithin(what: keyof typeof LIMITS, count: number): void {
  if (count > LIMITS[what]) throw new Error(`it has ${count} ${what}, and the limit is ${LIMITS[what]}. Simplify it.`)
}

function expectTree(nodes: GLTF.INode[]): void {
  const named = (index: number): string => (nodes[index].name ? `"${nodes[index].name}"` : String(index))
  const parents = new Map<number, number>()
  const twice = new Set<number>()
  for (const [parent, { children = [] }] of nodes.entries())
    for (const child of children) {
      if (!nodes[child]) throw new Error(`its node ${named(parent)} has a child, ${child}, that does not exist.`)
      if (parents.has(child)) twice.add(child)
      parents.set(child, parent)
    }
  const rooted = new Set<number>()
  for (let start = 0; start < nodes.length; start++) {
    const path = new Set<number>()
    for (let node: number | undefined = start; node !== undefined && !rooted.has(node); node = parents.get(node)) {
      if (path.has(node)) throw new Error(`its nodes form a loop: ${named(node)} is its own ancestor.`)
      path.add(node)
    }
    for (const node of path) rooted.add(node)
  }
  const [shared] = twice
  if (shared !== undefined) throw new Error(`its node ${named(shared)} has two parents, or is in a loop.`)
}
