import { vec3 } from 'gl-matrix'
import { shared } from 'skerry/core'
import { mapVectors, type Model } from '../meshes/model.ts'
import { nodeIndex, nodeOfPart, nodesUnder } from '../meshes/nodes.ts'
import { NODE_SIZE, TRANSLATION } from '../meshes/rig.ts'
import { poseNodes } from './pose.ts'

/**
 * One node of a model, and all below it, as a model of its own. It is as large and as turned as it stands in the whole,
 * and its origin is the node's. It has no clips. Keep the result, since each call makes another.
 */
export function extractNode(model: Model, name: string): Model {
  const node = nodeIndex(model, name)
  const rig = model.rig!
  const isKept = nodesUnder(model, [name])
  const origin = poseNodes(model, []).nodes[node].matrix.slice(12, 15)
  const parts = model.parts
    .filter((part) => isKept[nodeOfPart(model, part)])
    .map((part) => ({ ...part, positions: mapVectors(part.positions, (point) => vec3.subtract(point, point, origin)) }))
  if (parts.length === 0) throw new Error(`The node "${name}" has no triangles, and nor has any below it.`)
  const rest = rig.rest.slice()
  for (const [root, parent] of rig.parents.entries()) {
    const translation = rest.subarray(root * NODE_SIZE + TRANSLATION)
    if (parent < 0) vec3.subtract(translation, translation, origin)
  }
  const names = rig.names.map((each, at) => (isKept[at] ? each : ''))
  return shared({ parts, clips: [], rig: { ...rig, names, rest, tracks: [] } })
}
