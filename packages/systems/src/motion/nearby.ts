import { expectNumber } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import type { Entity, Vector3, World } from 'skerry/core'
import type { Scattered } from '../scatter/scatter.ts'
import { gapTo } from '../solids/gaps.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { boxAround } from '../solids/solid.ts'
import { walkersOf } from './walk/walker-index.ts'

export interface Neighbour {
  entity: Entity
  /** Metres to its surface, or 0 from inside. */
  distance: number
  /** Which of a Scatter's things it is. */
  scattered?: Scattered
}

/** The walkers, colliders, triggers, forbidden regions and solid scatter within some metres of a point, nearest first. */
export function nearby(world: World, point: Readonly<Vector3>, radius: number): Neighbour[] {
  expectNumber("nearby's radius", radius, 0)
  if (!Number.isFinite(vec3.length(point) + radius))
    throw new Error(`nearby needs a point as [x, y, z] and a finite radius, but got [${point}] and ${radius}.`)
  const box = boxAround(point, point, radius)
  const seen = new Set<Entity>()
  // An entity may have several solids, and counts by its nearest.
  const isNew = ({ entity, scattered }: Neighbour): boolean => {
    if (scattered) return true
    const wasSeen = seen.has(entity)
    seen.add(entity)
    return !wasSeen
  }
  return [...walkersOf(world).within(box), ...solidsOf(world).within(box)]
    .map((solid): Neighbour => {
      const distance = Math.max(0, gapTo(solid, point, 0, radius + 1, [0, 0, 0]))
      return { entity: solid.owner, distance, ...(solid.scattered && { scattered: solid.scattered }) }
    })
    .sort((a, b) => a.distance - b.distance)
    .filter((neighbour) => neighbour.distance <= radius && isNew(neighbour))
}
