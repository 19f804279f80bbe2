import { vec3 } from 'gl-matrix'
import { Transform, type Entity, type World } from 'skerry/core'
import { isCarriedBy } from '../attachment/attached.ts'
import { addTo } from '../lists.ts'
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
/** Metres from a body's middle to its edge, which bounds that ground too. */
const LARGEST = 1000
/** Metres round a body's path, for what a knock in this tick may add to it. */
const MARGIN = 0.3
const SIDES = [-1, 1]

/** Groups the bodies that could touch, and gives the groups in which any is awake. */
export function awakeIslands(scene: Scene, entities: readonly Entity[]): Member[][] {
  const members = entities.map((entity) => memberOf(scene, entity))
  const awake = members.filter((member) => !staysAsleep(scene, member))
  if (awake.length === 0) return []
  const links = linksBetween(members)
  const taken = new Set<Member>()
  const islands: Member[][] = []
  for (const start of awake) {
    const island: Member[] = []
    const waiting = [start]
    while (waiting.length > 0) {
      const member = waiting.pop()!
      if (taken.has(member)) continue
      taken.add(member)
      island.push(member)
      waiting.push(...(links.get(member) ?? []))
    }
    if (island.length > 0) islands.push(island)
  }
  return islands
}

/** A fast body reaches a slow one that does not reach it, so links go both ways. */
function linksBetween(members: Member[]): Map<Member, Member[]> {
  const byEntity = new Map<Entity, Member>()
  for (const member of members) byEntity.set(member.entity, member)
  const links = new Map<Member, Member[]>()
  for (const member of members)
    for (const { owner } of member.near) {
      const other = byEntity.get(owner)
      if (!other) continue
      addTo(links, other, member)
      addTo(links, member, other)
    }
  return links
}

function memberOf({ world, solids, delta }: Scene, entity: Entity): Member {
  const solid = solids.colliderOf(entity)
  if (Math.max(...solid.extent) > LARGEST)
    throw new Error(
      `A body may reach ${LARGEST} m from its middle. Lower Transform.scale of entity ${entity}, or the size of its Collider.`,
    )
  const velocity = world.store(Velocity).linear[entity]
  if (vec3.length(velocity) > TOP_SPEED) vec3.scale(velocity, velocity, TOP_SPEED / vec3.length(velocity))
  // It may bounce any way, and a long one may swing round.
  const swing = Math.min(1, vec3.length(world.store(RigidBody).spin[entity]) * delta) * vec3.length(solid.half)
  const margin = MARGIN + swing + vec3.length(velocity) * delta
  const box = solid.box(margin)
  const walls = solids.inReach(box).filter(({ role, owner }) => role === 'wall' && !isCarriedBy(world, owner, entity))
  return { entity, solid, box, near: [...walls, ...walkersWithin(world, box)] }
}

/** A sleeper wakes when it is given a speed, or when anything about it or near it has changed. */
function staysAsleep(scene: Scene, member: Member): boolean {
  const { world } = scene
  const { entity } = member
  const { asleep, still, surroundings, spin } = world.store(RigidBody)
  if (!asleep[entity]) return false
  const before = surroundings[entity]
  const now = sumOfSurroundings(scene, member)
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
  const total = { sum: 1, count: 0 }
  // Unequal weights, so that no two changes cancel.
  const add = (value = 0): void => {
    total.sum += value * Math.sqrt(2 + total.count++)
  }
  add(groundHeight(world, x, z))
  for (const east of SIDES) for (const south of SIDES) add(groundHeight(world, x + east * wide, z + south * deep))
  add(y - tall < sea.highest ? Math.max(y - tall, sea.heightAt(x, z)) : 0)
  add(world.store(RigidBody).density[entity])
  add(world.store(Transform).scale[entity])
  for (const { centre, extent, axes } of [solid, ...near]) {
    for (let axis = 0; axis < 3; axis++) add(centre[axis])
    for (let axis = 0; axis < 3; axis++) add(extent[axis])
    add(axes[1])
    add(axes[2])
    add(axes[5])
  }
  return total.sum
}
