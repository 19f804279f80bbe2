// Keeps bodies that could touch, or are joined, in one space, and each near the origin of its own.
import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { RigidBody } from '../motion/rigid-body.ts'
import { moveBody, spaceFor } from './bodies.ts'
import { membersOf, type Link } from './joints.ts'
import { isAwake, reachOf, strideOf, type Scene } from './scene.ts'
import type { Member, Space } from './space.ts'

/** Metres from its space's origin at which a body leaves it. A float there resolves 0.06 mm. */
const LEAVING_RANGE = 512
/** Metres by which the bodies of another space may reach out of that range. */
const OVERHANG = 256

export function regroupAll(scene: Scene, links: Link[]): void {
  for (const entity of scene.world.query(RigidBody)) {
    const member = scene.members[entity]
    if (member?.entity === entity && isAwake(scene, member) && hasStrayed(scene, member)) regroup(scene, member, links)
  }
  for (const link of links) {
    const [one, other = one] = membersOf(scene, link)
    if (one.space !== other.space) regroup(scene, one, links)
  }
}

/** Whether a body has gone far from its origin, or near a body of another space. */
function hasStrayed(scene: Scene, member: Member): boolean {
  const { entity, space } = member
  const position = scene.transforms.position[entity]
  if (space.distanceTo(position) > LEAVING_RANGE) return true
  if (scene.spaces.length === 1) return false
  const range = LEAVING_RANGE + OVERHANG + member.build.radius + strideOf(scene, entity)
  if (!scene.spaces.some((other) => other !== space && other.distanceTo(position) < range)) return false
  return neighboursOf(scene, member).some((other) => other.space !== space)
}

/** Puts a body in one space with all that it touches or is joined to, however indirectly. */
function regroup(scene: Scene, first: Member, links: Link[]): void {
  const group = new Set([first])
  for (const member of group) {
    const joined = links
      .filter(({ bodies }) => bodies.includes(member.entity))
      .flatMap((link) => membersOf(scene, link))
    for (const other of [...neighboursOf(scene, member), ...joined]) group.add(other)
  }
  const middle: Vector3 = [0, 0, 0]
  const counts = new Map<Space, number>()
  for (const { entity, space } of group) {
    vec3.scaleAndAdd(middle, middle, scene.transforms.position[entity], 1 / group.size)
    counts.set(space, (counts.get(space) ?? 0) + 1)
  }
  // A body that moves loses its contacts' warm start, so as few as possible do.
  const near = scene.spaces.filter((space) => counts.has(space) && space.distanceTo(middle) <= LEAVING_RANGE)
  const home = near.sort((a, b) => counts.get(b)! - counts.get(a)!).at(0) ?? spaceFor(scene, middle)
  for (const member of group) if (member.space !== home) moveBody(scene, member, home)
}

function neighboursOf(scene: Scene, member: Member): Member[] {
  return scene.solids.placedWithin(reachOf(scene, member)).flatMap(({ owner }) => scene.members[owner] ?? [])
}
