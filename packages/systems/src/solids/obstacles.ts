import type { Entity, World } from 'skerry/core'
import { isCarriedBy } from '../attachment/attached.ts'
import { groupsMeet, groupsOf } from './layers.ts'
import type { SolidTest } from './solid-index.ts'

/** Makes a test of whether an entity meets a solid: their layers agree, and it does not carry that solid itself. */
export function metBy(world: World, entity: Entity): SolidTest {
  const groups = groupsOf(world, entity)
  return (solid) => groupsMeet(groups, solid.groups) && !isCarriedBy(world, solid.owner, entity)
}
