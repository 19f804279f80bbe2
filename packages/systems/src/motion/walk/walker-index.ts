import { clamp, defineResource, Transform, type Entity, type Pose, type Vector3, type World } from 'skerry/core'
import { CollisionLayers, groupsOf } from '../../solids/layers.ts'
import { inQueryOrder, type SolidTest } from '../../solids/solid-index.ts'
import { Solid } from '../../solids/solid.ts'
import type { Grid } from '../../spatial/grid.ts'
import { defineSpatialIndex, readColumns } from '../../spatial/spatial-index.ts'
import { Walker } from './walker.ts'

const Capsules = defineResource('Capsules', (): (Solid | undefined)[] => [], { transient: true })

/** Walkers are no walls, so they have a grid of their own, which only those who ask for them pay for. */
const gridOf = /* @__PURE__ */ defineSpatialIndex('WalkerIndex', {
  members: [Walker],
  inputs: [[Walker, 'radius', 'stature', 'height', 'stepHeight'], CollisionLayers],
  reach: (world, entity) => updateCapsule(world, entity).radius,
  drop(world, entity) {
    const capsules = world.resource(Capsules)
    if (!capsules[entity]) return
    capsules[entity].version++
    capsules[entity] = undefined
  },
})

/** The capsules of a world's walkers, as they are when this is made. */
export class Walkers {
  readonly #world: World
  readonly #grid: Grid
  readonly #capsules: (Solid | undefined)[]

  constructor(world: World) {
    this.#world = world
    this.#grid = gridOf(world)
    this.#capsules = world.resource(Capsules)
  }

  /** Those that meet a box, in query order. */
  within(box: readonly number[], accepts?: SolidTest): Solid[] {
    const found: Solid[] = []
    const count = this.#grid.search(box)
    for (let at = 0; at < count; at++) {
      const capsule = this.#capsules[this.#grid.found[at]]!
      if (capsule.meets(box)) found.push(capsule)
    }
    return inQueryOrder(this.#world, found, accepts)
  }

  capsuleOf(entity: Entity): Solid | undefined {
    return this.#capsules[entity]
  }
}

export function walkersOf(world: World): Walkers {
  return new Walkers(world)
}

const upright: Pose = { position: [0, 0, 0], yaw: 0, pitch: 0, roll: 0, scale: 1 }
const offset: Vector3 = [0, 0.5, 0]

function updateCapsule(world: World, entity: Entity): Solid {
  const { radius, stature, height } = readColumns(world, Walker)
  const capsule = (world.resource(Capsules)[entity] ??= new Solid(entity))
  const tall = Math.max(stature[entity], height[entity])
  capsule.version++
  capsule.role = 'walker'
  capsule.groups = groupsOf(world, entity)
  capsule.radius = clamp(radius[entity], 0, tall / 2)
  capsule.half[1] = tall / 2 - capsule.radius
  upright.position = readColumns(world, Transform).position[entity]
  offset[1] = tall / 2 - height[entity]
  return capsule.place(upright, offset)
}
