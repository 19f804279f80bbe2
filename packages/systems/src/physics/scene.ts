import { vec3 } from 'gl-matrix'
import type { Entity, Store, Transform, World } from 'skerry/core'
import type { Velocity } from '../motion/components.ts'
import type { RigidBody } from '../motion/rigid-body.ts'
import type { Walkers } from '../motion/walk/walker-index.ts'
import type { SeaSurface } from '../sea/queries.ts'
import type { Solids } from '../solids/solid-index.ts'
import type { Ground } from '../terrain/ground.ts'
import type { Rapier } from './rapier.ts'
import type { Member, Space } from './space.ts'

/** What the steps of one tick of physics share. */
export interface Scene {
  readonly world: World
  readonly rapier: Rapier
  readonly delta: number
  readonly solids: Solids
  /** Undefined in a world with none. */
  readonly walkers: Walkers | undefined
  readonly sea: SeaSurface
  readonly ground: Ground | undefined
  readonly spaces: Space[]
  /** By the entity of each body, and of each of its parts. */
  readonly members: (Member | undefined)[]
  readonly transforms: Store<typeof Transform.defaults>
  readonly velocities: Store<typeof Velocity.defaults>
  readonly bodies: Store<typeof RigidBody.defaults>
}

/** Metres round a body's path, for what a knock in this tick may add to it. */
const MARGIN = 0.3
/** Metres past its path that a fast body looks for others, at most. */
const LOOK_AHEAD = 8
/** Metres round a sleeper. It is well within what was looked at while it was awake. */
const SLEEPING_MARGIN = 0.05

export function wake({ bodies }: Scene, { entity, body, space }: Member): void {
  bodies.asleep[entity] = false
  body.wakeUp()
  space.disturb()
}

export function isAwake({ bodies }: Scene, { entity, record }: Member): boolean {
  return !bodies.asleep[entity] || record.dozing > 0
}

/** Writes the box that holds all that a body could touch in this tick. */
export function reachOf(scene: Scene, member: Member, box = [0, 0, 0, 0, 0, 0]): number[] {
  const position = scene.transforms.position[member.entity]
  const stride = strideOf(scene, member.entity)
  // It may bounce any way, and meet another that is as fast, which Rapier must be told a tick before.
  const margin = isAwake(scene, member) ? MARGIN + stride + Math.min(3 * stride, LOOK_AHEAD) : SLEEPING_MARGIN
  for (let axis = 0; axis < 3; axis++) {
    box[axis] = position[axis] - member.build.radius - margin
    box[axis + 3] = position[axis] + member.build.radius + margin
  }
  return box
}

/** The metres that it goes in a tick. */
export function strideOf({ velocities, delta }: Scene, entity: Entity): number {
  return vec3.length(velocities.linear[entity]) * delta
}
