import { expectNumber } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { clamp, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import type { Scattered } from '../scatter/scatter.ts'
import { gapTo } from '../solids/gaps.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { boxAround, Solid } from '../solids/solid.ts'
import { defineSpatialIndex } from '../spatial/spatial-index.ts'
import { Walker } from './walk/walker.ts'

export interface Neighbour {
  entity: Entity
  /** Metres to its surface, or 0 from inside. */
  distance: number
  /** Which of a Scatter's things it is. */
  scattered?: Scattered
}

/** Walkers pass through each other, so they have a grid of their own, which only those who ask for them pay for. */
const walkerGrid = /* @__PURE__ */ defineSpatialIndex('WalkerIndex', {
  members: [Walker],
  reach: (world) => {
    const { radius } = world.store(Walker)
    return (entity) => radius[entity]
  },
})

/** The capsules of the walkers that meet a box, in query order. */
export function walkersWithin(world: World, box: readonly number[]): Solid[] {
  return walkerGrid(world)
    .within(box[0], box[2], box[3], box[5])
    .sort(world.structure.population.compare)
    .map((entity) => capsuleOf(world, entity))
    .filter((capsule) => capsule.meets(box))
}

export function capsuleOf(world: World, entity: Entity): Solid {
  const { radius, stature, height } = world.store(Walker)
  const capsule = new Solid(entity)
  const tall = Math.max(stature[entity], height[entity])
  capsule.radius = clamp(radius[entity], 0, tall / 2)
  capsule.half[1] = tall / 2 - capsule.radius
  const position = world.store(Transform).position[entity]
  return capsule.place({ position, yaw: 0, pitch: 0, roll: 0, scale: 1 }, [0, tall / 2 - height[entity], 0])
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
  return [...walkersWithin(world, box), ...solidsOf(world).within(box)]
    .map((solid): Neighbour => {
      const distance = Math.max(0, gapTo(solid, point, 0, radius + 1, [0, 0, 0]))
      return { entity: solid.owner, distance, ...(solid.scattered && { scattered: solid.scattered }) }
    })
    .sort((a, b) => a.distance - b.distance)
    .filter((neighbour) => neighbour.distance <= radius && isNew(neighbour))
}
