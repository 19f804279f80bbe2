import { mix, type Entity, type Vector3, type World } from 'skerry/core'
import { first } from '../first.ts'
import { levelLength } from '../lattice.ts'
import { bodyOf } from '../motion/body-parts.ts'
import { massOf } from '../motion/forces.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import { Body } from '../motion/walk/body.ts'
import { PUSH } from '../motion/walk/platforms.ts'
import { Walker } from '../motion/walk/walker.ts'
import { Sea } from '../sea/sea.ts'
import { GRAVITY } from '../sea/waves.ts'
import { solidsOf, type Solids } from '../solids/solid-index.ts'
import type { Solid } from '../solids/solid.ts'

/** Metres between the places that are tried on open ground, at most. */
const LONGEST_GAP = 1
/** Metres of a straight walk whose solids are looked up at a time. */
const STRETCH = 8
/** A way keeps this much inside the steepest slope, as a normal's y. */
const SLOPE_MARGIN = 0.01
/** The share of the depth at which a walker swims that a way may wade through. */
const WADING = 0.7
/** The share of its radius by which a way may cut into a wall that it can slide along. That finds a narrow door. */
const GRAZE = 0.6
/** The share of its radius between the places that are tried, so that no way passes through a thin wall. */
const STRIDE = 0.7
/** Metres of overlap that are forgiven. */
const SLACK = 0.02
/** Metres below a goal within which its floor is looked for. */
const DEEPEST_DROP = 100
/** What it costs to look for the solids along a stretch, where a place on open ground costs 1. */
const LOOK_COST = 2
/** What a place costs to try for each solid near it. */
const SOLID_COST = 1
/** Metres from its middle to its side under which a scattered thing, such as a trunk, is dodged and not planned for. */
const SLENDER = 1.5

export function isSlender({ scattered, half, radius }: Solid): boolean {
  return scattered !== undefined && Math.max(half[0], half[2]) + radius < SLENDER
}

/** Tells where a walker can go, by the rules that move it, and counts the work. */
export class Passage {
  readonly body: Body
  /** Places tried so far. */
  work = 0
  readonly #solids: Solids
  readonly #seaLevel: number
  readonly #isHeavy = new Map<Entity, boolean>()
  #lowest = 0.5
  #swims = false
  #isCareful = false

  constructor(world: World, solids = solidsOf(world)) {
    this.body = new Body(world)
    this.#solids = solids
    this.#seaLevel = first(world, Sea)?.level ?? -Infinity
  }

  /** A careful way goes round trunks too. Another leaves those to be dodged as they come. */
  serve(entity: Entity, swims: boolean, isCareful: boolean): this {
    this.body.become(entity)
    this.#swims = swims
    this.#isCareful = isCareful
    this.#lowest = this.#seaLevel - (swims ? 1 : WADING) * this.body.swimDepth
    return this
  }

  /** Equal for walkers that can take each other's ways. */
  get profile(): string {
    const { radius, stature, step, level, groups } = this.body
    return [radius, stature, step, level, groups, this.#swims].join()
  }

  /** The height at which it would stand at a place, on the highest floor that is not above it. NaN if it could not. */
  standingAt([x, y, z]: Readonly<Vector3>): number {
    const ground = this.body.groundAt(x, z)
    this.#look([x, Math.min(y, Math.max(ground, y - DEEPEST_DROP)), z], [x, Math.max(y, ground), z])
    return this.#heightAt(x, z, Math.max(y, ground))
  }

  /** The height at which it would arrive by walking straight to (x, z). NaN if it could not. */
  arrival(from: Readonly<Vector3>, x: number, z: number): number {
    const stretches = Math.ceil(levelLength(x - from[0], z - from[2]) / STRETCH)
    const here: Vector3 = [from[0], from[1], from[2]]
    for (let stretch = 1; stretch <= stretches && !Number.isNaN(here[1]); stretch++)
      this.#walk(here, mix(from[0], x, stretch / stretches), mix(from[2], z, stretch / stretches))
    return here[1]
  }

  /** Whether it can walk straight from one place to another, and be on that one's floor. */
  joins(from: Readonly<Vector3>, to: Readonly<Vector3>): boolean {
    return Math.abs(this.arrival(from, to[0], to[2]) - to[1]) <= this.body.step + SLACK
  }

  #walk(here: Vector3, x: number, z: number): void {
    const { body } = this
    const length = levelLength(x - here[0], z - here[2])
    this.#look([here[0], here[1] - length, here[2]], [x, here[1] + length, z])
    const open = Math.min(LONGEST_GAP, (body.ground?.spacing[0] ?? Infinity) / 2)
    const steps = Math.ceil(length / (body.solids.length > 0 ? Math.min(open, STRIDE * body.radius) : open))
    const mostChange = body.step + (length / steps) * body.steepest
    for (let step = 1; step <= steps && !Number.isNaN(here[1]); step++) {
      const next = this.#heightAt(mix(here[0], x, step / steps), mix(here[2], z, step / steps), here[1])
      here[1] = Math.abs(next - here[1]) <= mostChange ? next : NaN
    }
    here[0] = x
    here[2] = z
  }

  #look(from: Vector3, to: Vector3): void {
    this.body.solids = this.#solids.within(this.body.reachOf(from, to, 0), this.#isInTheWay)
    this.work += LOOK_COST
  }

  /** What moves about by itself, or can be pushed aside, is no reason to go round. */
  readonly #isInTheWay = (solid: Solid): boolean => {
    const { world, isHeldBy } = this.body
    if ((isSlender(solid) && !this.#isCareful) || !isHeldBy(solid)) return false
    if (solid.scattered) return true
    const body = bodyOf(world, solid.owner)
    if (body === undefined) return !world.has(solid.owner, Walker)
    if (!this.#isHeavy.has(body))
      this.#isHeavy.set(body, massOf(world, body) * GRAVITY * world.store(RigidBody).friction[body] > PUSH)
    return this.#isHeavy.get(body)!
  }

  #heightAt(x: number, z: number, feet: number): number {
    const { body } = this
    const { height, normal } = body.floorAt(x, z, feet)
    this.work += 1 + SOLID_COST * body.solids.length
    const isAfloat = height < this.#lowest
    if (isAfloat ? !this.#swims : height === -Infinity || normal[1] < body.level + SLOPE_MARGIN) return NaN
    const standing = Math.max(height, this.#lowest)
    const overlap = body.solids.length > 0 ? body.overlapAt([x, standing, z], SLACK) : undefined
    if (!overlap) return standing
    const { depth, normal: out } = overlap
    const hasRoom =
      depth < GRAZE * body.radius && !body.overlapAt([x + depth * out[0], standing, z + depth * out[2]], SLACK)
    return hasRoom ? standing : NaN
  }
}
