import { vec3 } from 'gl-matrix'
import { clamp, defineResource, defineSystem, Time, Transform, type Entity, type Vector3 } from 'skerry/core'
import { levelLength } from '../../lattice.ts'
import { seaSurface } from '../../sea/queries.ts'
import { WaveSystem } from '../../sea/sea.ts'
import { solidsOf } from '../../solids/solid-index.ts'
import { BuoyancySystem } from '../buoyancy.ts'
import { Velocity } from '../components.ts'
import { Intent, intentOf, readIntent, type WritableIntent } from '../intent.ts'
import { Body, UP } from './body.ts'
import { Crowd } from './crowd.ts'
import { escape } from './escape.ts'
import { carriedBy, pushBodies, rideOn } from './platforms.ts'
import type { WalkScene } from './scene.ts'
import { accelerate, jumpOrFall, turnToward, wishOf } from './steering.ts'
import { advance, type Stride } from './steps.ts'
import { climbOut, dive } from './swimming.ts'
import { Walker } from './walker.ts'

/** Metres above floating at which it swims. */
const SWIM_MARGIN = 0.05
/** Metres a second under which it stands. */
const STANDING = 0.2
/** Metres a second of fall at which it has left its platform for good. */
const LOST_FALL = 9
/** Bounds the work for one tick. Only at hundreds of metres a second are the moves longer for it. */
const MOST_MOVES = 64
/** The share of its radius that one move takes it, at most. */
const LONGEST_MOVE = 0.6
/** Metres above the highest wave from which the sea is not asked for its height. */
const NEAR_SEA = 1

/** By entity: the velocity that it wishes for in this tick. */
const Wishes = defineResource('Wishes', (): Vector3[] => [], { transient: true })

export const WalkSystem = defineSystem({
  name: 'WalkSystem',
  after: [WaveSystem, BuoyancySystem],
  checks: [Walker, Intent],
  touches: true,
  run(world) {
    const entities = world.query(Walker, Velocity, Transform)
    if (entities.length === 0) return
    const scene: WalkScene = {
      world,
      delta: world.resource(Time).delta,
      solids: solidsOf(world),
      sea: seaSurface(world),
      walkers: world.store(Walker),
      transforms: world.store(Transform),
      velocities: world.store(Velocity).linear,
    }
    const wishes = world.resource(Wishes)
    steerAll(scene, entities, wishes)
    const mover = new Mover(scene)
    for (const entity of entities) mover.move(entity, wishes[entity])
  },
})

const scratch: WritableIntent = { move: [0.5, 0], jump: false, boost: false, rise: 0.5 }

function steerAll(scene: WalkScene, entities: readonly Entity[], wishes: Vector3[]): void {
  const { world, walkers } = scene
  const solid: Entity[] = []
  for (const entity of entities) {
    const intent = readIntent(world, entity, scratch)
    wishOf(scene, entity, intent, (wishes[entity] ??= [0.5, 0, 0]))
    jumpOrFall(scene, entity, intent)
    turnToward(scene, entity, intent)
    walkers.crowded[entity] = false
    if (walkers.solid[entity]) solid.push(entity)
  }
  const crowd = solid.length > 1 ? new Crowd(scene, solid, wishes) : undefined
  crowd?.sidestep(wishes)
  for (const entity of entities) accelerate(scene, entity, wishes[entity])
  crowd?.separate()
}

/** Moves walkers by their velocities, one after another. */
class Mover {
  readonly #scene: WalkScene
  readonly #body: Body
  /** Metres that the one in hand goes in this tick. */
  #distance = 0.5

  constructor(scene: WalkScene) {
    this.#scene = scene
    this.#body = new Body(scene.world)
  }

  move(entity: Entity, wish: Vector3): void {
    const { world, delta, walkers, transforms, velocities } = this.#scene
    const body = this.#body.become(entity)
    const velocity = velocities[entity]
    const ride = walkers.ride[entity]
    const turn = ride ? carriedBy(world, ride, body.feet) : 0
    transforms.yaw[entity] += turn
    if (turn !== 0) world.touch(entity, Transform)
    const afloat = this.#swim(wish)

    this.#distance = vec3.length(velocity) * delta
    escape(body, this.#look)
    const floor = walkers.grounded[entity] ? { height: body.feet[1], normal: UP, solid: undefined } : undefined
    const stride: Stride = { body, velocity, afloat, floor, touched: [] }
    const moves = clamp(Math.ceil(this.#distance / (LONGEST_MOVE * body.radius)), 1, MOST_MOVES)
    for (let move = 0; move < moves; move++) advance(stride, delta / moves)
    if (stride.touched.length > 0) pushBodies(world, stride, wish, delta)
    this.#record(stride)
  }

  readonly #look = (): void => {
    const body = this.#body
    body.solids = this.#scene.solids.inReach(body.reachOf(body.feet, body.feet, this.#distance), body.isHeldBy)
  }

  /** Lets a swimmer dive or climb out. Returns the height at which the water holds its feet, or -Infinity. */
  #swim(wish: Vector3): number {
    const scene = this.#scene
    const { world, walkers, sea, delta } = scene
    const body = this.#body
    const { entity, feet } = body
    const isNearSea = feet[1] + Math.min(0, scene.velocities[entity][1] * delta) - NEAR_SEA < sea.highest
    const surface = isNearSea ? sea.heightAt(feet[0], feet[2]) : -Infinity
    if (walkers.state[entity] !== 'swimming' || feet[1] > surface) walkers.depth[entity] = 0
    else {
      dive(scene, body, surface - body.swimDepth, intentOf(world, entity).rise)
      if (walkers.wantsJumpFor[entity] > 0) climbOut(scene, body, surface, wish)
    }
    return surface - body.swimDepth - walkers.depth[entity]
  }

  /** Writes where a stride has left it, what it is doing, and what it rides on. */
  #record({ body, velocity, afloat, floor }: Stride): void {
    const { world, walkers, transforms } = this.#scene
    const { entity, feet } = body
    const isSwimming = (!floor && feet[1] <= afloat + SWIM_MARGIN) || walkers.depth[entity] > 0
    // The sea falls away faster than a swimmer would.
    const y = isSwimming && !floor && velocity[1] <= 0 ? Math.max(afloat, body.groundAt(feet[0], feet[2])) : feet[1]
    const position = transforms.position[entity]
    const originY = y + walkers.height[entity]
    if (position[0] !== feet[0] || position[1] !== originY || position[2] !== feet[2]) world.touch(entity, Transform)
    vec3.set(position, feet[0], originY, feet[2])
    walkers.grounded[entity] = floor !== undefined && !isSwimming
    if (isSwimming || !floor) walkers.state[entity] = isSwimming ? 'swimming' : 'airborne'
    else walkers.state[entity] = levelLength(velocity[0], velocity[2]) > STANDING ? 'walking' : 'standing'

    const underfoot = floor?.solid?.scattered ? undefined : floor?.solid?.owner
    // A jump on a moving deck comes down on that deck.
    const keepsRide = !floor && !isSwimming && velocity[1] > -LOST_FALL
    const platform = keepsRide ? world.resolve(walkers.ride[entity]?.platform) : underfoot
    walkers.ride[entity] = platform === undefined ? undefined : rideOn(world, platform, feet)
  }
}
