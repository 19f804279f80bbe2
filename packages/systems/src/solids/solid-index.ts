import { FURTHEST } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { defineResource, Transform, type Entity, type Pose, type World } from 'skerry/core'
import { Mesh } from '../meshes/mesh.ts'
import type { Grid } from '../spatial/grid.ts'
import { defineSpatialIndex, readColumns } from '../spatial/spatial-index.ts'
import { shapeCollider } from './collider-shape.ts'
import { Collider, ForbiddenBox, ForbiddenSphere, Trigger } from './components.ts'
import { CollisionLayers, groupsOf } from './layers.ts'
import type { Ray } from './ray-model.ts'
import { solidScatters, type SolidScatter } from './scatter-solids.ts'
import { Solid } from './solid.ts'

/** Metres. It allows a move of half that in one tick, which is 7 km a second. */
const WIDEST_REACH = 256
const SHORT = 32

interface Shapes {
  /** For each entity: its collider, its forbidden box and its forbidden sphere, as the index last saw them. */
  byEntity: (Solid | undefined)[][]
  /** Hears of each collider that may have changed. */
  onChange?(solid: Solid): void
}

export const Shapes = defineResource('Shapes', (): Shapes => ({ byEntity: [] }), { transient: true })

const gridOf = /* @__PURE__ */ defineSpatialIndex('SolidIndex', {
  members: [Collider, ForbiddenBox, ForbiddenSphere],
  inputs: [Collider, ForbiddenBox, ForbiddenSphere, CollisionLayers, Trigger, [Mesh, 'model', 'stretch', 'hidden']],
  reach: updateShapes,
  drop: (world, entity) => setCollider(world.resource(Shapes).byEntity[entity] ?? [], undefined),
})

export type SolidTest = (solid: Solid) => boolean

/** Every solid of a world, as they are when this is made. Make one for each turn of a system. */
export class Solids {
  readonly #world: World
  readonly #grid: Grid
  readonly #shapes: Shapes['byEntity']
  #scatters: SolidScatter[] | undefined

  constructor(world: World) {
    this.#world = world
    this.#grid = gridOf(world)
    this.#shapes = world.resource(Shapes).byEntity
  }

  get scatters(): SolidScatter[] {
    return (this.#scatters ??= solidScatters(this.#world))
  }

  /** Those whose extents meet a box, in an order that depends on the world's state alone. */
  within(box: readonly number[], accepts?: SolidTest): Solid[] {
    const found = this.placedWithin(box, accepts)
    for (const scatter of this.scatters) scatter.collect(box, found, accepts)
    return found
  }

  /** The same, for what something could touch in one tick. What goes too far for that to be looked up passes through scatter. */
  inReach(box: readonly number[], accepts?: SolidTest): Solid[] {
    const isSmall = box[3] - box[0] <= WIDEST_REACH && box[5] - box[2] <= WIDEST_REACH
    const isInWorld = Math.abs(box[0]) <= FURTHEST && Math.abs(box[2]) <= FURTHEST
    return isSmall && isInWorld ? this.within(box, accepts) : this.placedWithin(box, accepts)
  }

  /** The same, without what is scattered. */
  placedWithin(box: readonly number[], accepts?: SolidTest): Solid[] {
    const found: Solid[] = []
    const count = this.#grid.search(box)
    for (let at = 0; at < count; at++)
      for (const solid of this.#shapes[this.#grid.found[at]]) if (solid?.meets(box)) found.push(solid)
    return inQueryOrder(this.#world, found, accepts)
  }

  /** The colliders that a ray may meet, in query order. */
  collidersAlong({ origin, direction }: Ray, reach: number): Solid[] {
    const entities = this.#grid.along(origin, direction, reach).sort(this.#world.structure.population.compare)
    return entities.flatMap((entity) => this.colliderOf(entity) ?? [])
  }

  colliderOf(entity: Entity): Solid | undefined {
    return this.#shapes[entity]?.[0]
  }
}

/** Keeps those of a list that pass a test, and sorts it. */
export function inQueryOrder(world: World, solids: Solid[], accepts?: SolidTest): Solid[] {
  const { compare } = world.structure.population
  let count = 0
  // An insertion sort, since the list is mostly short and `sort` allocates.
  for (const solid of solids) {
    if (accepts && !accepts(solid)) continue
    let at = count++
    for (; at > 0 && solids.length <= SHORT && compare(solids[at - 1].owner, solid.owner) > 0; at--)
      solids[at] = solids[at - 1]
    solids[at] = solid
  }
  if (solids.length > SHORT) return solids.slice(0, count).sort((a, b) => compare(a.owner, b.owner))
  while (solids.length > count) solids.pop()
  return solids
}

export function solidsOf(world: World): Solids {
  return new Solids(world)
}

const NO_SIZE = [0, 0, 0]
const pose: Pose = { position: [0, 0, 0], yaw: 0.5, pitch: 0.5, roll: 0.5, scale: 0.5 }

/** Brings an entity's solids up to date, and gives the metres that they reach from it. */
function updateShapes(world: World, entity: Entity): number {
  const { byEntity, onChange } = world.resource(Shapes)
  const { position, yaw, pitch, roll, scale } = readColumns(world, Transform)
  pose.position = position[entity]
  pose.yaw = yaw[entity]
  pose.pitch = pitch[entity]
  pose.roll = roll[entity]
  pose.scale = scale[entity]
  const own = (byEntity[entity] ??= [undefined, undefined, undefined])
  setCollider(own, world.has(entity, Collider) ? shapeCollider(world, own[0] ?? new Solid(entity), pose) : undefined)
  if (own[0]) onChange?.(own[0])
  own[1] = world.has(entity, ForbiddenBox) ? region(world, entity, world.get(entity, ForbiddenBox).size, 0) : undefined
  own[2] = world.has(entity, ForbiddenSphere)
    ? region(world, entity, NO_SIZE, world.get(entity, ForbiddenSphere).radius)
    : undefined
  let reach = 0
  for (const solid of own)
    for (let axis = 0; solid && axis < 3; axis += 2)
      reach = Math.max(reach, Math.abs(solid.centre[axis] - pose.position[axis]) + solid.extent[axis])
  return reach
}

function setCollider(own: (Solid | undefined)[], collider: Solid | undefined): void {
  if (own[0]) own[0].version++
  own[0] = collider
}

function region(world: World, entity: Entity, size: number[], radius: number): Solid {
  const solid = new Solid(entity)
  solid.role = 'region'
  solid.groups = groupsOf(world, entity)
  solid.radius = radius * pose.scale
  vec3.scale(solid.half, size, pose.scale / 2)
  return solid.place({ ...pose, pitch: 0, roll: 0 })
}
