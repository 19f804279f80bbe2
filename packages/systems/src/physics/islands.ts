import { vec3 } from 'gl-matrix'
import { Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { isCarriedBy } from '../attachment/attached.ts'
import { Velocity } from '../motion/components.ts'
import { walkersWithin } from '../motion/nearby.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import type { SeaSurface } from '../sea/queries.ts'
import type { Solids } from '../solids/solid-index.ts'
import type { Solid } from '../solids/solid.ts'
import { groundHeight } from '../terrain/queries.ts'

export interface Scene {
  world: World
  delta: number
  solids: Solids
  sea: SeaSurface
}

export interface Member {
  entity: Entity
  solid: Solid
  /** All that it could touch in this tick. */
  box: number[]
  /** The walls, walkers and other bodies in that box. */
  near: Solid[]
}

/** Metres a second. Faster bodies are slowed to this, which bounds the ground that one tick needs. */
const TOP_SPEED = 1000
/** Metres round a body's path, for what a knock in this tick may add to it. */
const MARGIN = 0.3

/** Groups the bodies that could touch, and gives the groups in which any is awake. */
export function awakeIslands(scene: Scene, entities: readonly Entity[]): Member[][] {
  const members = new Map(entities.map((entity) => [entity, memberOf(scene, entity)]))
  // A fast body reaches a slow one that does not reach it, so links go both ways.
  const links = new Map(entities.map((entity): [Entity, Entity[]] => [entity, []]))
  for (const { entity, near } of members.values())
    for (const { owner } of near) if (links.get(owner)?.push(entity)) links.get(entity)!.push(owner)
  const awake = [...members.values()].filter((member) => !staysAsleep(scene, member))
  return awake.flatMap(({ entity }) => {
    const island: Member[] = []
    for (const waiting = [entity]; waiting.length > 0;) {
      const member = members.get(waiting.pop()!)
      if (!member) continue
      members.delete(member.entity)
      island.push(member)
      waiting.push(...links.get(member.entity)!)
    }
    return island.length > 0 ? [island] : []
  })
}

function memberOf({ world, solids, delta }: Scene, entity: Entity): Member {
  const solid = solids.colliderOf(entity)
  const velocity = world.store(Velocity).linear[entity]
  if (vec3.length(velocity) > TOP_SPEED) vec3.scale(velocity, velocity, TOP_SPEED / vec3.length(velocity))
  // It may bounce any way, and a long one may swing round.
  const swing = Math.min(1, vec3.length(world.store(RigidBody).spin[entity]) * delta) * vec3.length(solid.half)
  const margin = MARGIN + swing + vec3.length(velocity) * delta
  const box = [-1, 1].flatMap((side) =>
    solid.centre.map((middle, axis) => middle + side * (solid.extent[axis] + margin)),
  )
  const walls = solids.within(box).filter(({ role, owner }) => role === 'wall' && !isCarriedBy(world, owner, entity))
  return { entity, solid, box, near: [...walls, ...walkersWithin(world, box)] }
}

/** A sleeper wakes when it is given a speed, or when anything about it or near it has changed. */
function staysAsleep(scene: Scene, member: Member): boolean {
  const { world } = scene
  const { entity } = member
  const { asleep, still, surroundings, spin } = world.store(RigidBody)
  if (!asleep[entity]) return false
  const [before, now] = [surroundings[entity], sumOfSurroundings(scene, member)]
  const isMoving = vec3.length(world.store(Velocity).linear[entity]) + vec3.length(spin[entity]) > 0
  const sleeps = !isMoving && (before === now || before === 0)
  surroundings[entity] = sleeps ? now : 0
  asleep[entity] = sleeps
  if (!sleeps) still[entity] = 0
  return sleeps
}

function sumOfSurroundings({ world, sea }: Scene, { entity, solid, near }: Member): number {
  const [x, y, z] = solid.centre
  const [wide, tall, deep] = solid.extent
  const corners: Vector3[] = [
    [x, 0, z],
    ...[-1, 1].flatMap((east) => [-1, 1].map((south): Vector3 => [x + east * wide, 0, z + south * deep])),
  ]
  const numbers = [
    ...corners.map(([x, , z]) => groundHeight(world, x, z) ?? 0),
    y - tall < sea.highest ? Math.max(y - tall, sea.heightAt(x, z)) : 0,
    world.store(RigidBody).density[entity],
    world.store(Transform).scale[entity],
    ...[solid, ...near].flatMap(({ centre, extent, axes }) => [...centre, ...extent, axes[1], axes[2], axes[5]]),
  ]
  // Unequal weights, so that no two changes cancel.
  return numbers.reduce((sum, value, index) => sum + value * Math.sqrt(index + 2), 1)
}
