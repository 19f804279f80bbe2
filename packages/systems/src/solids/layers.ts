import { defineComponent, type Entity, type FieldRule, type World } from 'skerry/core'
import { SAVED_AND_FINITE } from '../rules.ts'
import { readColumns } from '../spatial/spatial-index.ts'

export const ALL_LAYERS = 0xffff
const BITS: FieldRule = {
  expected: (value) => (value === ((value as number) & ALL_LAYERS) ? undefined : '16 bits, from 0 to 0xffff'),
}

/**
 * Says what a collider, a trigger, a walker or a solid Scatter meets. Two things meet if each is on a layer that is in
 * the other's mask. The ground holds everything, whatever its mask.
 */
export const CollisionLayers = defineComponent(
  'CollisionLayers',
  {
    /** A bit for each of the 16 layers that it is on. */
    layers: 1,
    /** A bit for each layer that it meets. */
    mask: 0xffff,
  },
  { ...SAVED_AND_FINITE, fields: { layers: BITS, mask: BITS } },
)

/** Layers in the upper 16 bits and a mask in the lower, as Rapier has them. */
export type Groups = number

export function packGroups(layers: number, mask: number): Groups {
  return (layers << 16) | mask
}

export function groupsOf(world: World, entity: Entity): Groups {
  if (!world.has(entity, CollisionLayers)) return packGroups(1, ALL_LAYERS)
  const { layers, mask } = readColumns(world, CollisionLayers)
  return packGroups(layers[entity], mask[entity])
}

export function groupsMeet(one: Groups, other: Groups): boolean {
  return ((one >>> 16) & other) !== 0 && ((other >>> 16) & one) !== 0
}
