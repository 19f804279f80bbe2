import { expectValid, FURTHEST } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { defineResource, Transform, type Entity, type Pose, type World } from 'skerry/core'
import { Mesh } from '../meshes/mesh.ts'
import { radiusOf } from '../meshes/model.ts'
import type { Grid } from '../spatial/grid.ts'
import { defineSpatialIndex } from '../spatial/spatial-index.ts'
import { Collider, ForbiddenBox, ForbiddenSphere, Trigger } from './components.ts'
import { solidScatters, type SolidScatter } from './scatter-solids.ts'
import { Solid } from './solid.ts'

/** Metres. It allows a move of half that in one tick, which is 7 km a second. */
const WIDEST_REACH = 256

/** For each entity: its collider, its forbidden box and its forbidden sphere, as the index last saw them. */
const Shapes = defineResource('Shapes', (): (Solid | undefined)[][] => [], { transient: true })

const gridOf = /* @__PURE__ */ defineSpatialIndex('SolidIndex', {
  members: [Collider, ForbiddenBox, ForbiddenSphere],
  inputs: [Trigger, Mesh],
  reach: shapeUpdater,
})

/** Every solid of a world, as they are when this is made. Make one for each turn of a system. */
export class Solids {
  readonly #world: World
  readonly #grid: Grid
  readonly #shapes: (Solid | undefined)[][]
  #scatters: SolidScatter[] | undefined

  constructor(world: World) {
    this.#world = world
    this.#grid = gridOf(world)
    this.#shapes = world.resource(Shapes)
  }

  /** Those whose extents meet a box, in an order that depends on the world's state alone. */
  within(box: readonly number[]): Solid[] {
    const found = this.placedWithin(box)
    this.#scatters ??= solidScatters(this.#world)
    for (const scatter of this.#scatters) scatter.collect(box, found)
    return found
  }

  /** The same, for what something could touch in one tick. What goes too far for that to be looked up passes through scatter. */
  inReach(box: readonly number[]): Solid[] {
    const isSmall = box[3] - box[0] <= WIDEST_REACH && box[5] - box[2] <= WIDEST_REACH
    const isInWorld = Math.abs(box[0]) <= FURTHEST && Math.abs(box[2]) <= FURTHEST
    return isSmall && isInWorld ? this.within(box) : this.placedWithin(box)
  }

  /** The same, without what is scattered. */
  placedWithin(box: readonly number[]): Solid[] {
    const found: Solid[] = []
    for (const entity of this.#grid.within(box[0], box[2], box[3], box[5]))
      for (const solid of this.#shapes[entity]) if (solid?.meets(box)) found.push(solid)
    const { compare } = this.#world.structure.population
    return found.length > 1 ? found.sort((a, b) => compare(a.owner, b.owner)) : found
  }

  colliderOf(entity: Entity): Solid {
    return this.#shapes[entity][0]!
  }
}

export function solidsOf(world: World): Solids {
  return new Solids(world)
}

/** Makes a function that brings an entity's solids up to date, and gives the metres that they reach from it. */
function shapeUpdater(world: World): (entity: Entity) => number {
  const shapes = world.resource(Shapes)
  const { position, yaw, pitch, roll, scale } = world.store(Transform)
  const boxes = world.store(ForbiddenBox)
  const spheres = world.store(ForbiddenSphere)
  const shapeCollider = colliderShaper(world)
  const hasBoxes = world.query(ForbiddenBox).length > 0
  const hasSpheres = world.query(ForbiddenSphere).length > 0
  const pose: Pose = { ...Transform.defaults }
  return (entity) => {
    shapes[entity] ??= [undefined, undefined, undefined]
    const own = shapes[entity]
    pose.position = position[entity]
    pose.yaw = yaw[entity]
    pose.pitch = pitch[entity]
    pose.roll = roll[entity]
    pose.scale = scale[entity]
    own[0] = world.has(entity, Collider) ? shapeCollider(own[0] ?? new Solid(entity), pose) : undefined
    own[1] =
      hasBoxes && world.has(entity, ForbiddenBox) ? region(own[1], entity, pose, boxes.size[entity], 0) : undefined
    own[2] =
      hasSpheres && world.has(entity, ForbiddenSphere)
        ? region(own[2], entity, pose, NO_SIZE, spheres.radius[entity])
        : undefined
    let reach = 0
    for (const solid of own)
      for (let axis = 0; solid && axis < 3; axis += 2)
        reach = Math.max(reach, Math.abs(solid.centre[axis] - pose.position[axis]) + solid.extent[axis])
    return reach
  }
}

const NO_SIZE = [0, 0, 0]

function region(old: Solid | undefined, entity: Entity, pose: Pose, size: number[], radius: number): Solid {
  const solid = old ?? new Solid(entity)
  solid.role = 'region'
  solid.radius = radius * pose.scale
  vec3.scale(solid.half, size, pose.scale / 2)
  pose.pitch = pose.roll = 0
  return solid.place(pose)
}

function colliderShaper(world: World): (solid: Solid, pose: Pose) => Solid {
  const { shape, size, radius, height, offset, model } = world.store(Collider)
  const hasTriggers = world.query(Trigger).length > 0
  return (solid, pose) => {
    const { owner, half } = solid
    const kind = shape[owner]
    const scale = Math.abs(pose.scale)
    solid.role = hasTriggers && world.has(owner, Trigger) ? 'trigger' : 'wall'
    solid.model = undefined
    solid.radius = kind === 'sphere' || kind === 'capsule' ? radius[owner] * scale : 0
    if (kind === 'box') for (let axis = 0; axis < 3; axis++) half[axis] = size[owner][axis] * (scale / 2)
    else if (kind === 'sphere') vec3.zero(half)
    else if (kind === 'capsule') vec3.set(half, 0, Math.max(0, height[owner] / 2 - radius[owner]) * scale, 0)
    else {
      expectValid(world, owner, Collider)
      const mesh = !model[owner] && world.has(owner, Mesh) ? world.get(owner, Mesh) : undefined
      if (mesh) expectValid(world, owner, Mesh)
      solid.model = model[owner] ?? mesh?.model
      if (!solid.model?.parts)
        throw new Error(
          `The Collider of entity ${owner} is a mesh, and has no model. Give it one, or give the entity a Mesh.`,
        )
      vec3.scale(solid.scale, mesh?.stretch ?? [1, 1, 1], pose.scale)
      for (let axis = 0; axis < 3; axis++) half[axis] = Math.abs(solid.scale[axis]) * radiusOf(solid.model)
    }
    return solid.place(pose, offset[owner])
  }
}
