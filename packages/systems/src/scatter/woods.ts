import { expectOptions } from '@skerry/core/internal'
import type { Plugin } from 'skerry/core'
import { boulderModels } from './boulders.ts'
import { Scatter } from './scatter.ts'
import { broadleafModels, firModels } from './trees.ts'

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
}

/** Broad-leaved woods low down, firs above them, and boulders: three Scatter entities. */
export function woods(input: WoodsOptions = {}): Plugin {
  expectOptions('woods', input, ['seed', 'treeLine', 'cover', 'range', 'solid'])
  const { seed = 1, treeLine = 380, cover = 0.5, range, solid } = input
  return ({ world }) => {
    world.spawn(
      Scatter.with({
        models: broadleafModels(seed),
        seed,
        range,
        solid,
        spacing: 11,
        cover: 0.8 * cover,
        altitude: [5, 0.3 * treeLine],
      }),
    )
    world.spawn(
      Scatter.with({
        models: firModels(seed),
        seed: seed + 1,
        range,
        solid,
        spacing: 9.5,
        cover,
        altitude: [0.1 * treeLine, treeLine],
        slope: [0, 0.7],
      }),
    )
    world.spawn(
      Scatter.with({
        models: boulderModels(seed),
        seed: seed + 2,
        solid,
        spacing: 14,
        cover: 0.25,
        altitude: [-2, Infinity],
        on: 'anything',
        scale: [0.3, 1.7],
        range: 450,
      }),
    )
  }
}
