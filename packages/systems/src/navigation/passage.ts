import { mix, type Entity, type Vector3, type World } from 'skerry/core'
import { RigidBody } from '../motion/rigid-body.ts'
import { Body } from '../motion/walk/body.ts'
import { Walker } from '../motion/walk/walker.ts'
import { first } from '../first.ts'
import { Sea } from '../sea/sea.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { boxAround, type Solid } from '../solids/solid.ts'

/** Metres between the places that are tried on open ground, at most. */
const LONGEST_GAP = 1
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

/** Tells where one walker can go, by the rules that move it, and counts the work. */
export class Passage {
  readonly body: Body
  /** Places tried so far. */
  work = 0
  readonly #solids
  readonly #lowest: number
  readonly #swims: boolean

  constructor(world: World, entity: Entity, swims: boolean, solids = solidsOf(world)) {
    this.body = new Body(world, entity)
    this.#solids = solids
    this.#swims = swims
    this.#lowest = (first(world, Sea)?.level ?? -Infinity) - (swims ? 1 : WADING) * this.body.swimDepth
  }

  /** The height at which it would stand at a place, on the highest floor that is not above it. NaN if it could not. */
  standingAt([x, y, z]: Readonly<Vector3>): number {
    const ground = this.body.groundAt(x, z)
    this.#look(boxAround([x, Math.min(y, Math.max(ground, y - DEEPEST_DROP)), z], [x, Math.max(y, ground), z], 0))
    return this.#heightAt(x, z, Math.max(y, ground))
  }

  /** The height at which it would arrive by walking straight to (x, z). NaN if it could not. */
  arrival(from: Readonly<Vector3>, x: number, z: number): number {
    const { body } = this
    const length = Math.hypot(x - from[0], z - from[2])
    const box = boxAround(from, [x, from[1], z], 0)
    box[1] -= length
    box[4] += length
    this.#look(box)
    const open = Math.min(LONGEST_GAP, (body.ground?.spacing[0] ?? Infinity) / 2)
    const steps = Math.ceil(length / (body.solids.length > 0 ? Math.min(open, STRIDE * body.radius) : open))
    const mostChange = body.step + (length / steps) * body.steepest
    let height = from[1]
    for (let step = 1; step <= steps && !Number.isNaN(height); step++) {
      const next = this.#heightAt(mix(from[0], x, step / steps), mix(from[2], z, step / steps), height)
      height = Math.abs(next - height) <= mostChange ? next : NaN
    }
    return height
  }

  /** What moves about by itself is no reason to go round. */
  #look(box: number[]): void {
    const { body } = this
    const stays = ({ owner }: Solid): boolean => !body.world.has(owner, Walker) && !body.world.has(owner, RigidBody)
    body.solids = this.#solids.within(body.reachOf(box)).filter((solid) => body.isHeldBy(solid) && stays(solid))
    this.work += LOOK_COST
  }

  #heightAt(x: number, z: number, feet: number): number {
    const { body } = this
    const { height, normal } = body.floorAt(x, z, feet)
    this.work += 1 + SOLID_COST * body.solids.length
    const isAfloat = height < this.#lowest
    if (isAfloat ? !this.#swims : height === -Infinity || normal[1] < body.level + SLOPE_MARGIN) return NaN
    const standing = Math.max(height, this.#lowest)
    const overlap = body.overlapAt([x, standing, z], SLACK)
    if (!overlap) return standing
    const { depth, normal: out } = overlap
    const hasRoom =
      depth < GRAZE * body.radius && !body.overlapAt([x + depth * out[0], standing, z + depth * out[2]], SLACK)
    return hasRoom ? standing : NaN
  }
}
