import { vec3 } from 'gl-matrix'
import { Transform, type Entity, type Store, type Vector3, type World } from 'skerry/core'
import { isCarriedBy } from '../../attachment/attached.ts'
import { gapTo, rayToSolid } from '../../solids/gaps.ts'
import { groupsMeet, groupsOf, type Groups } from '../../solids/layers.ts'
import type { Solid } from '../../solids/solid.ts'
import type { Ground } from '../../terrain/ground.ts'
import { groundOf } from '../../terrain/terrain.ts'
import { Clearance } from '../components.ts'
import { Walker } from './walker.ts'

/** What is underfoot. Its height is -Infinity where there is nothing. */
export interface Floor {
  height: number
  normal: Readonly<Vector3>
  solid?: Solid
}

export interface Overlap {
  solid: Solid
  /** The way out, and how far. */
  normal: Vector3
  depth: number
}

/** The height of its eyes, as a share of its stature. */
const EYES = 1.7 / 1.8
/** The most that it can step, as a share of its stature. */
const LONGEST_STEP = 0.4
/** The share of its eye height that is under water when it swims. */
const SUBMERGED = 0.7
/** Metres of overlap that count as a touch. */
export const TOUCH = 1e-6
/** Metres: the least that it keeps from a forbidden region, and how far past its side it looks for solids. */
const SKIN = 0.05
export const UP: Readonly<Vector3> = [0, 1, 0]
const DOWN: Vector3 = [0, -1, 0]

const reach = [0.5, 0, 0, 0, 0, 0]

/**
 * A walker's shape among the solids near it. Below its step height it is only a probe for the floor, which is what
 * takes it up stairs. Above that it is a capsule, which meets walls.
 */
export class Body {
  readonly world: World
  readonly ground: Ground | undefined
  entity: Entity = 0
  readonly feet: Vector3 = [0.5, 0, 0]
  radius = 0.5
  stature = 0.5
  step = 0.5
  /** The least y of a normal that it can stand on, and the rise of such a slope for each metre on the level. */
  level = 0.5
  steepest = 0.5
  /** Metres of water in which it floats. */
  swimDepth = 0.5
  groups: Groups = 0
  solids: readonly Solid[] = []
  /** What it keeps from forbidden regions, or undefined if they do not hold it. */
  #clearance: number | undefined
  #maxSlope = NaN
  readonly #walkers: Store<typeof Walker.defaults>
  readonly #positions: Vector3[]

  constructor(world: World) {
    this.world = world
    this.ground = groundOf(world)
    this.#walkers = world.store(Walker)
    this.#positions = world.store(Transform).position
  }

  /** Takes a walker's measures and its place. One Body serves many in turn. */
  become(entity: Entity): this {
    const { world } = this
    const walkers = this.#walkers
    const height = walkers.height[entity]
    this.entity = entity
    vec3.copy(this.feet, this.#positions[entity])
    this.feet[1] -= height
    this.radius = walkers.radius[entity]
    this.stature = Math.max(walkers.stature[entity], height)
    this.step = Math.min(walkers.stepHeight[entity], LONGEST_STEP * this.stature)
    this.groups = groupsOf(world, entity)
    if (this.#maxSlope !== walkers.maxSlope[entity]) {
      this.#maxSlope = walkers.maxSlope[entity]
      this.level = Math.cos(this.#maxSlope)
      this.steepest = Math.tan(Math.acos(this.level))
    }
    // An origin well above the feet is the eyes, and may be a camera that must stay out of the water.
    const isAtEyes = height > this.stature / 4
    this.swimDepth = SUBMERGED * (isAtEyes ? height : EYES * this.stature)
    this.#clearance = undefined
    if (!world.has(entity, Clearance)) return this
    const { radius, aboveSea } = world.get(entity, Clearance)
    this.#clearance = radius
    if (isAtEyes && height > aboveSea) this.swimDepth = Math.min(this.swimDepth, height - aboveSea)
    return this
  }

  /** The box that holds it with its feet within some metres of the line between two places. It is good until the next call. */
  reachOf(from: Readonly<Vector3>, to: Readonly<Vector3>, margin: number): number[] {
    const side = margin + Math.max(this.radius, this.#clearance ?? 0) + SKIN
    reach[0] = Math.min(from[0], to[0]) - side
    reach[1] = Math.min(from[1], to[1]) - margin - 2 * this.step
    reach[2] = Math.min(from[2], to[2]) - side
    reach[3] = Math.max(from[0], to[0]) + side
    reach[4] = Math.max(from[1], to[1]) + margin + this.stature + this.step
    reach[5] = Math.max(from[2], to[2]) + side
    return reach
  }

  isHeldBy = ({ role, owner, groups }: Solid): boolean =>
    (role === 'wall' || (role === 'region' && this.#clearance !== undefined)) &&
    groupsMeet(groups, this.groups) &&
    !isCarriedBy(this.world, owner, this.entity)

  groundAt(x: number, z: number): number {
    const { ground } = this
    if (!ground) return -Infinity
    const column = ground.columnAt(x)
    const row = ground.rowAt(z)
    return ground.covers(column, row) ? ground.surface(column, row) : -Infinity
  }

  /** The ground, or the highest solid above it that feet at this height could step onto. */
  floorAt(x: number, z: number, feet: number): Floor {
    let floor: Floor = { height: this.groundAt(x, z), normal: UP, solid: undefined }
    const top = feet + this.step + TOUCH
    for (const solid of this.solids) {
      const normal: Vector3 = [0, 0, 0]
      const reach = top - Math.max(floor.height, solid.centre[1] - solid.extent[1])
      const drop = rayToSolid(solid, { origin: [x, top, z], direction: DOWN }, reach, normal)
      if (drop < Infinity) floor = { height: top - drop, normal, solid }
    }
    if (!floor.solid && floor.height > -Infinity)
      floor.normal = this.ground!.surfaceNormal(this.ground!.columnAt(x), this.ground!.rowAt(z))
    return floor
  }

  /** The solid that its capsule would be deepest in, with its feet here. `slack` is metres that are forgiven. */
  overlapAt(feet: Readonly<Vector3>, slack = TOUCH): Overlap | undefined {
    let deepest: Overlap | undefined
    for (const solid of this.solids) {
      const radius = solid.role === 'region' ? Math.max(this.#clearance!, SKIN) : this.radius
      const normal: Vector3 = [0, 0, 0]
      const rise = Math.max(0, this.stature - this.step - 2 * radius)
      const depth = radius - gapTo(solid, [feet[0], feet[1] + this.step + radius, feet[2]], rise, radius, normal)
      if (depth > (deepest?.depth ?? slack)) deepest = { solid, normal, depth }
    }
    return deepest
  }
}
