import { vec3 } from 'gl-matrix'
import { createRandom, toWorldAxes, type Entity, type Pose, type Vector3 } from 'skerry/core'
import type { Emitter } from 'skerry/systems'

export type EmitterSettings = typeof Emitter.defaults

export interface Particle {
  /** As they were at its birth, so that it can outlive its emitter. */
  settings: EmitterSettings
  /** Seconds on the world's clock. */
  born: number
  life: number
  start: Vector3
  velocity: Vector3
  scale: number
  /** From 0 to 1. It chooses the shape and the spin. */
  seed: number
  /** In this frame: the way to it from the eye, and the square of that's length. */
  readonly offset: Vector3
  squaredDistance: number
}

/** In all. Past this, none is born until others have died. */
const MOST_PARTICLES = 20_000
/** The shortest life and the least speed, as shares of an emitter's own. */
const LEAST_SHARE = 0.55

/** Every particle of a world. They follow its clock, so they stand still in a pause, and have their own random numbers. */
export class Particles {
  all: Particle[] = []
  #now = -Infinity
  #before = -Infinity
  #places = new Map<Entity, Vector3>()
  #lastPlaces = new Map<Entity, Vector3>()

  /** Begins a frame. The first finds every emitter already going. */
  advance(now: number): void {
    this.#before = this.#now
    this.#now = now
    this.#lastPlaces = this.#places
    this.#places = new Map()
    this.all = this.all.filter(({ born, life }) => born <= now && now < born + life)
  }

  /** Places them all, and sorts them from far to near. */
  seenFrom(eye: Readonly<Vector3>): Particle[] {
    for (const particle of this.all) place(particle, this.#now - particle.born, eye)
    return this.all.sort((a, b) => (a.squaredDistance < b.squaredDistance ? 1 : -1))
  }

  /** Adds what an emitter has thrown out since the last frame, along the way that it has come. */
  emit(entity: Entity, pose: Pose, settings: EmitterSettings): void {
    const { rate, lifetime } = settings
    const since = Math.max(this.#before, this.#now - lifetime)
    const from = this.#lastPlaces.get(entity) ?? pose.position
    this.#places.set(entity, pose.position)
    for (let turn = Math.floor(since * rate) + 1; turn <= this.#now * rate; turn++) {
      if (this.all.length >= MOST_PARTICLES) return
      const position = vec3.lerp([0, 0, 0], from, pose.position, (turn / rate - since) / (this.#now - since)) as Vector3
      this.all.push(createParticle(entity, turn, { ...pose, position }, settings))
    }
  }
}

function createParticle(entity: Entity, turn: number, pose: Pose, settings: EmitterSettings): Particle {
  const random = createRandom(entity, turn)
  const inDisc = (radius: number): number[] => {
    const angle = random.range(0, 2 * Math.PI)
    const reach = radius * Math.sqrt(random.next())
    return [Math.cos(angle), Math.sin(angle), reach]
  }
  const [x, z, out] = inDisc(settings.radius)
  const [east, south, stray] = inDisc(settings.spread)
  const aim = toWorldAxes(pose, [east * Math.sin(stray), Math.cos(stray), south * Math.sin(stray)])
  return {
    settings,
    born: turn / settings.rate,
    life: settings.lifetime * random.range(LEAST_SHARE, 1),
    start: vec3.scaleAndAdd([0, 0, 0], pose.position, toWorldAxes(pose, [x, 0, z]), out * pose.scale) as Vector3,
    velocity: vec3.scale(aim, aim, settings.speed * random.range(LEAST_SHARE, 1) * pose.scale) as Vector3,
    scale: pose.scale,
    seed: random.next(),
    offset: [NaN, NaN, NaN],
    squaredDistance: NaN,
  }
}

/** Puts a particle where it is at an age, under a steady acceleration and a drag that grows with speed. */
function place(particle: Particle, age: number, eye: Readonly<Vector3>): void {
  const { start, velocity, settings, scale, offset } = particle
  const drag = Math.max(1e-3, settings.drag)
  const coasted = (1 - Math.exp(-drag * age)) / drag
  const pushed = (scale * (age - coasted)) / drag
  for (let axis = 0; axis < 3; axis++)
    offset[axis] = start[axis] - eye[axis] + velocity[axis] * coasted + settings.acceleration[axis] * pushed
  particle.squaredDistance = offset[0] ** 2 + offset[1] ** 2 + offset[2] ** 2
}
