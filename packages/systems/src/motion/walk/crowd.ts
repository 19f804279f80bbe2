// Keeps solid walkers apart, by changing their velocities before they move. Nobody is shoved by those behind, so no
// pressure builds up at a door, and a crowd queues there.
import { clamp, Transform, type Entity, type Vector3 } from 'skerry/core'
import { levelLength } from '../../lattice.ts'
import { groupsMeet, groupsOf } from '../../solids/layers.ts'
import { PairFinder } from '../../spatial/pairs.ts'
import type { WalkScene } from './scene.ts'

/** Metres between two at which they begin to steer round each other. */
const LOOK_AHEAD = 0.6
/** Radians, roughly, by which one turns aside from another that is straight ahead and touching. */
const SIDESTEP = 1.5
/** The share of an overlap that is undone in a tick, and the metres a second at which it is at most. */
const RECOVERY = 0.4
const FASTEST_RECOVERY = 3
const ROUNDS = 3
/** Metres. At half this overlap, the right of way is lost. */
const SQUEEZE = 0.15
/** The cosine between two wishes under which their walkers meet head on, and neither has the right of way. */
const HEAD_ON = -0.7
/** The share of its speed that one must lose, to count as held back. */
const HELD_BACK = 0.3

/** The numbers kept for each walker. */
const X = 0
const Z = 1
const RADIUS = 2
const FEET = 3
const TOP = 4
const WISH_X = 5
const WISH_Z = 6
const TURN = 7
const SPEED_X = 8
const SPEED_Z = 9
const STRIDE = 10

export class Crowd {
  readonly #scene: WalkScene
  readonly #entities: Entity[]
  readonly #numbers: Float64Array
  /** Where the numbers of two neighbours start, pair after pair. */
  readonly #pairs: number[] = []

  constructor(scene: WalkScene, entities: Entity[], wishes: Vector3[]) {
    const { world, walkers } = scene
    const { position } = world.store(Transform)
    const numbers = new Float64Array(STRIDE * entities.length)
    let widest = 0
    for (let index = 0, at = 0; index < entities.length; index++, at += STRIDE) {
      const entity = entities[index]
      numbers[at + X] = position[entity][0]
      numbers[at + Z] = position[entity][2]
      numbers[at + RADIUS] = walkers.radius[entity]
      numbers[at + FEET] = position[entity][1] - walkers.height[entity]
      numbers[at + TOP] = numbers[at + FEET] + walkers.stature[entity]
      numbers[at + WISH_X] = wishes[entity][0]
      numbers[at + WISH_Z] = wishes[entity][2]
      widest = Math.max(widest, walkers.radius[entity])
    }
    this.#scene = scene
    this.#entities = entities
    this.#numbers = numbers
    const groups = entities.map((entity) => groupsOf(world, entity))
    new PairFinder(numbers, STRIDE, 2 * widest + LOOK_AHEAD).forEach((a, b) => {
      const isLevel = numbers[a + FEET] < numbers[b + TOP] && numbers[b + FEET] < numbers[a + TOP]
      if (isLevel && groupsMeet(groups[a / STRIDE], groups[b / STRIDE])) this.#pairs.push(a, b)
    })
  }

  /** Turns each wish aside from those that it would run into. */
  sidestep(wishes: Vector3[]): void {
    const numbers = this.#numbers
    const pairs = this.#pairs
    for (let at = 0; at < pairs.length; at += 2) {
      this.#turnFrom(pairs[at], pairs[at + 1])
      this.#turnFrom(pairs[at + 1], pairs[at])
    }
    for (let index = 0, at = 0; index < this.#entities.length; index++, at += STRIDE) {
      const turn = clamp(numbers[at + TURN], -SIDESTEP, SIDESTEP)
      if (turn === 0) continue
      const wish = wishes[this.#entities[index]]
      const length = levelLength(1, turn)
      wish[0] = (numbers[at + WISH_X] - turn * numbers[at + WISH_Z]) / length
      wish[2] = (numbers[at + WISH_Z] + turn * numbers[at + WISH_X]) / length
    }
  }

  /** A positive turn is to the right, which is the way that both take when they meet squarely. */
  #turnFrom(own: number, other: number): void {
    const numbers = this.#numbers
    const wishX = numbers[own + WISH_X]
    const wishZ = numbers[own + WISH_Z]
    const square = wishX * wishX + wishZ * wishZ
    // It follows one that goes its own way.
    const closing = 1 - (wishX * numbers[other + WISH_X] + wishZ * numbers[other + WISH_Z]) / square
    if (!(closing > 0.5)) return
    const x = numbers[other + X] - numbers[own + X]
    const z = numbers[other + Z] - numbers[own + Z]
    const touching = numbers[own + RADIUS] + numbers[other + RADIUS]
    const right = (z * wishX - x * wishZ) / Math.sqrt(square)
    if (x * wishX + z * wishZ <= 0 || Math.abs(right) >= touching) return
    const nearness = clamp(1 - (levelLength(x, z) - touching) / LOOK_AHEAD)
    numbers[own + TURN] += SIDESTEP * nearness * (1 - Math.abs(right) / touching) * (right > 0 ? -1 : 1)
  }

  /** Takes out of the velocities what would bring two together, and adds what parts those that overlap. */
  separate(): void {
    const { velocities, walkers } = this.#scene
    const numbers = this.#numbers
    const pairs = this.#pairs
    for (let index = 0, at = 0; index < this.#entities.length; index++, at += STRIDE) {
      numbers[at + SPEED_X] = velocities[this.#entities[index]][0]
      numbers[at + SPEED_Z] = velocities[this.#entities[index]][2]
    }
    for (let round = 0; round < ROUNDS; round++)
      for (let at = 0; at < pairs.length; at += 2) this.#part(pairs[at], pairs[at + 1])
    for (let index = 0, at = 0; index < this.#entities.length; index++, at += STRIDE) {
      const entity = this.#entities[index]
      const velocity = velocities[entity]
      const change = levelLength(numbers[at + SPEED_X] - velocity[0], numbers[at + SPEED_Z] - velocity[2])
      walkers.crowded[entity] = change > HELD_BACK * levelLength(velocity[0], velocity[2]) || numbers[at + TURN] !== 0
      velocity[0] = numbers[at + SPEED_X]
      velocity[2] = numbers[at + SPEED_Z]
    }
  }

  #part(a: number, b: number): void {
    const numbers = this.#numbers
    const { delta } = this.#scene
    const distance = levelLength(numbers[b + X] - numbers[a + X], numbers[b + Z] - numbers[a + Z])
    // Two in one place part in a way that differs from pair to pair.
    const x = distance > 0 ? (numbers[b + X] - numbers[a + X]) / distance : Math.cos(a + 3 * b)
    const z = distance > 0 ? (numbers[b + Z] - numbers[a + Z]) / distance : Math.sin(a + 3 * b)
    const gap = distance - numbers[a + RADIUS] - numbers[b + RADIUS]
    const towardB = numbers[a + SPEED_X] * x + numbers[a + SPEED_Z] * z
    const towardA = -numbers[b + SPEED_X] * x - numbers[b + SPEED_Z] * z
    const allowed = gap > 0 ? gap / delta : Math.max(-FASTEST_RECOVERY, (RECOVERY * gap) / delta)
    const excess = towardB + towardA - allowed
    if (excess <= 0) return
    const share = this.#shareOf(a, b, x, z, gap)
    numbers[a + SPEED_X] -= share * excess * x
    numbers[a + SPEED_Z] -= share * excess * z
    numbers[b + SPEED_X] += (1 - share) * excess * x
    numbers[b + SPEED_Z] += (1 - share) * excess * z
  }

  /** How much of the giving way falls to the first. It is the one behind, by the way that the two wish to go together. */
  #shareOf(a: number, b: number, x: number, z: number, gap: number): number {
    const numbers = this.#numbers
    const speedA = levelLength(numbers[a + WISH_X], numbers[a + WISH_Z])
    const speedB = levelLength(numbers[b + WISH_X], numbers[b + WISH_Z])
    if (speedA === 0 || speedB === 0) return speedA === speedB ? 0.5 : Number(speedB === 0)
    const alike = numbers[a + WISH_X] * numbers[b + WISH_X] + numbers[a + WISH_Z] * numbers[b + WISH_Z]
    if (alike < HEAD_ON * speedA * speedB) return 0.5
    const alongX = numbers[a + WISH_X] / speedA + numbers[b + WISH_X] / speedB
    const alongZ = numbers[a + WISH_Z] / speedA + numbers[b + WISH_Z] / speedB
    // The one that should give way may have a wall at its back.
    const least = clamp(-gap / SQUEEZE, 0, 0.5)
    return alongX * x + alongZ * z > 0 ? 1 - least : least
  }
}
