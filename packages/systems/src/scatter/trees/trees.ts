import { expectOneOf } from '@skerry/core/internal'
import { createRandom } from 'skerry/core'
import { modelOf, type Model } from '../../meshes/model.ts'
import { growSkeleton } from './skeleton.ts'
import { SPECIES, type TreeKind } from './species.ts'
import { treePicture } from './texture.ts'
import { treeMesh, type Detail } from './tree-mesh.ts'

// prettier-ignore
const DETAILS: Detail[] = [
  { tubes: [[10, 10], [5, 5], [3, 2]], thinning: 1 },
  { tubes: [[5, 4], [3, 2]], thinning: 3 },
  { tubes: [[3, 2]], thinning: 14 },
]

/** A tree for near, middle and far, from 12 to 17 m tall, or a bush. Each seed gives another shape. */
export function treeModels(kind: TreeKind, seed = 1): Model[] {
  expectOneOf("treeModels's kind", kind, Object.keys(SPECIES))
  const skeleton = growSkeleton(SPECIES[kind], createRandom(seed, kind.length))
  return DETAILS.map((detail) => modelOf([{ ...treeMesh(skeleton, detail), texture: treePicture(SPECIES[kind]) }]))
}

/** A fir about 15 m tall, for near, middle and far. */
export function firModels(seed = 1): Model[] {
  return treeModels('fir', seed)
}

/** A broad-leaved tree about 12 m tall, for near, middle and far. */
export function broadleafModels(seed = 1): Model[] {
  return treeModels('oak', seed)
}
