import type { Entity, World } from 'skerry/core'
import { bodyOf } from '../motion/body-parts.ts'
import { ALL_LAYERS, groupsOf } from '../solids/layers.ts'
import type { SolidTest } from '../solids/solid-index.ts'

/** What a query may find. */
export interface QueryFilter {
  /** Says which entities it passes over, such as the one that asks. A body's parts go with it. */
  ignore?(entity: Entity): boolean
  /** A bit for each collision layer that it looks at. Defaults to all. */
  mask?: number
  /** Whether walkers count as solid, by their capsules. Defaults to false. */
  walkers?: boolean
}

export const FILTER_OPTIONS = ['ignore', 'mask', 'walkers']

export function entityFilter(world: World, { ignore, mask = ALL_LAYERS }: QueryFilter): (entity: Entity) => boolean {
  return (entity) => (mask === ALL_LAYERS || ((groupsOf(world, entity) >>> 16) & mask) !== 0) && !ignore?.(entity)
}

export function solidFilter(world: World, filter: QueryFilter): SolidTest {
  const isWanted = entityFilter(world, filter)
  return ({ role, owner }) => {
    if ((role !== 'wall' && role !== 'walker') || !isWanted(owner)) return false
    const body = filter.ignore && bodyOf(world, owner)
    return body === undefined || body === owner || !filter.ignore!(body)
  }
}
