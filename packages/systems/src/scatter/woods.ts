import { expectOptions } from '@skerry/core/internal'
import type { Plugin } from 'skerry/core'
import type { Model } from '../meshes/model.ts'
import { boulderModels } from './boulders.ts'
import { Scatter } from './scatter.ts'
import type { TreeKind } from './trees/species.ts'
import { treeModels } from './trees/trees.ts'

export interface WoodsOptions {
  seed?: number
  /** Metres above the sea at which trees end. Defaults to 380. */
  treeLine?: number
  /** The share of grassland that is wooded. Defaults to 0.5. */
  cover?: number
  /** Metres to which trees are drawn. Defaults to 3,000. */
  range?: number
  /** Whether trunks and boulders are in the way. Defaults to false. */
  solid?: boolean
  /** Defaults to true. */
  bushes?: boolean
}

/** Shapes of each kind of tree, of bush and of boulder. */
const SHAPES = 3

function mixOf(...makers: ((shape: number) => Model[])[]): Pick<typeof Scatter.defaults, 'models' | 'variants'> {
  const [models, ...variants] = makers.flatMap((make) => Array.from({ length: SHAPES }, (_, shape) => make(shape)))
  return { models, variants }
}

/** Oaks and birches low down, firs and pines above them, boulders, and bushes: four Scatter entities. */
export function woods(input: WoodsOptions = {}): Plugin {
  expectOptions('woods', input, ['seed', 'treeLine', 'cover', 'range', 'solid', 'bushes'])
  const { seed = 1, treeLine = 380, cover = 0.5, range, solid, bushes = true } = input
  const tree = (kind: TreeKind) => (shape: number) => treeModels(kind, seed + 1000 * shape)
  const trees = { range, solid, sway: 1, canopy: 1 }
  const lowTrees = Scatter.with({
    ...mixOf(tree('oak'), tree('birch')),
    ...trees,
    seed,
    spacing: 11,
    cover: 0.8 * cover,
    altitude: [5, 0.3 * treeLine],
  })
  const highTrees = Scatter.with({
    ...mixOf(tree('fir'), tree('pine')),
    ...trees,
    seed: seed + 1,
    spacing: 9.5,
    cover,
    altitude: [0.1 * treeLine, treeLine],
    slope: [0, 0.7],
  })
  const boulders = Scatter.with({
    ...mixOf((shape) => boulderModels(seed + 1000 * shape)),
    seed: seed + 2,
    solid,
    spacing: 14,
    cover: 0.25,
    altitude: [-2, Infinity],
    on: 'anything',
    scale: [0.3, 1.7],
    range: 450,
  })
  const undergrowth =
    bushes &&
    Scatter.with({
      ...mixOf(tree('bush')),
      seed: seed + 3,
      spacing: 9,
      cover,
      altitude: [4, 1.1 * treeLine],
      scale: [0.5, 1.4],
      range: 400,
      sway: 3,
    })
  return ({ world }) => {
    for (const scatter of [lowTrees, highTrees, boulders, undergrowth]) if (scatter) world.spawn(scatter)
  }
}
