// The walls, platforms, walkers and patches of ground that Rapier is given, each for as long as a body lists it.
import type { ColliderDesc } from '@dimforge/rapier3d-deterministic-compat'
import { teleportsOf } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { addTo, sameItems } from '../lists.ts'
import { Walker } from '../motion/walk/walker.ts'
import { boxAround, type Solid } from '../solids/solid.ts'
import { overlaps, type Area } from '../terrain/area.ts'
import { Vehicle } from '../vehicles/vehicle.ts'
import { bodyGroups, MEETS_ALL, patchGroups, WALKER_GROUPS, WALL_GROUPS } from './groups.ts'
import { rotationOf } from './rapier.ts'
import { wake, type Scene } from './scene.ts'
import { convexShape, groundShape, meshShape, poseDesign, shapeDesign } from './shapes.ts'
import type { Fixture, Handle, Patch } from './solver-state.ts'
import type { Member, Placed, Space } from './space.ts'

/** The share of its radius that a walker has for bodies. With all of it, what it leans on would be squeezed away. */
const WALKER_GIRTH = 0.9
/** Metres in one tick. A platform that goes further has jumped, and carries nothing along. */
export const LONGEST_MOVE = 2

/** Gives a body the list of what it can touch. A fixture that no body lists any more goes. */
export function setFixtures({ world }: Scene, member: Member, handles: readonly Handle[]): void {
  const { space, body, record, entity } = member
  let colours = 0
  for (const handle of handles) {
    const placed = space.fixtures.get(handle)!
    placed.users++
    if (placed.record.patch) colours |= 1 << placed.record.patch.colour
  }
  for (const handle of record.fixtures) {
    const placed = space.fixtures.get(handle)!
    placed.users--
    if (placed.users === 0) removeFixture(space, placed)
  }
  member.record = { ...record, fixtures: handles }
  member.ground = undefined
  space.disturb()
  for (let index = 0; handles.length > 0 && index < body.numColliders(); index++) {
    const groups = bodyGroups(colours, member.build.shapes[index].role === 'trigger', world.has(entity, Vehicle))
    if (body.collider(index).collisionGroups() !== groups >>> 0) body.collider(index).setCollisionGroups(groups)
  }
}

export function addGround({ rapier, ground }: Scene, space: Space, patch: Patch): Placed | undefined {
  const made = groundShape(rapier, ground!, patch.box, space.origin)
  if (!made) return undefined
  made.shape.setCollisionGroups(patchGroups(patch.colour)).setSolverGroups(MEETS_ALL)
  const { handle } = space.world.createCollider(made.shape)
  return place(space, { handle, kind: 'ground', design: made.design, pose: [], teleports: 0, patch })
}

/** Undefined for a mesh that has no triangles there. */
export function addSolid(scene: Scene, space: Space, solid: Solid, patch?: Patch): Placed | undefined {
  const { world, rapier } = scene
  const shape = shapeOf(scene, solid, patch)
  if (!shape) return undefined
  const kind = kindOf(solid)
  const groups = kind === 'walker' ? WALKER_GROUPS : WALL_GROUPS
  shape.setCollisionGroups(patch ? patchGroups(patch.colour) : groups).setSolverGroups(solid.groups)
  const { x, y, z } = space.local(solid.centre)
  const holder = mayMove(kind) ? rapier.RigidBodyDesc.fixed() : undefined
  const posed = holder ?? shape
  posed.setTranslation(x, y, z).setRotation(rotationOf(solid.angles))
  const { handle } = space.world.createCollider(shape, holder && space.world.createRigidBody(holder))
  const placed = place(space, {
    handle,
    kind,
    owner: kind === 'scatter' ? undefined : world.ref(solid.owner),
    design: designOf(scene, solid),
    pose: poseDesign(solid),
    teleports: teleportsOf(world, solid.owner),
    patch,
  })
  link(space, placed, solid)
  return placed
}

function kindOf({ role, scattered }: Solid): Fixture['kind'] {
  if (scattered) return 'scatter'
  return role === 'walker' ? 'walker' : 'collider'
}

function designOf({ world }: Scene, solid: Solid): number[] {
  const design = shapeDesign(solid)
  if (solid.role === 'walker') design.push(world.store(Walker).stepHeight[solid.owner])
  return design
}

function shapeOf({ world, rapier }: Scene, solid: Solid, patch: Patch | undefined): ColliderDesc | undefined {
  const { half, radius, model } = solid
  if (model) return meshShape(rapier, solid, patch?.ownBox ?? boxAround([0, 0, 0], [0, 0, 0], 1 + Math.max(...half)))
  if (solid.role !== 'walker') return convexShape(rapier, solid)
  // Only the part that meets walls, or what it stands on would be squeezed away.
  const step = Math.min(world.store(Walker).stepHeight[solid.owner], 2 * half[1])
  return rapier.ColliderDesc.capsule(half[1] - step / 2, WALKER_GIRTH * radius).setTranslation(0, step / 2, 0)
}

function place(space: Space, record: Fixture): Placed {
  const placed = { record, users: 0, solid: undefined, version: undefined }
  space.fixtures.set(record.handle, placed)
  space.disturb()
  return placed
}

function link(space: Space, placed: Placed, solid: Solid | undefined): void {
  const { fixturesBySolid } = space
  placed.version = solid?.version
  if (placed.solid === solid) return
  if (placed.solid) {
    const others = fixturesBySolid.get(placed.solid)!.filter((other) => other !== placed)
    if (others.length > 0) fixturesBySolid.set(placed.solid, others)
    else fixturesBySolid.delete(placed.solid)
  }
  placed.solid = solid
  if (solid) addTo(fixturesBySolid, solid, placed)
}

function removeFixture(space: Space, placed: Placed): void {
  const { handle, kind } = placed.record
  const collider = space.world.getCollider(handle)
  link(space, placed, undefined)
  space.fixtures.delete(handle)
  if (mayMove(kind)) space.world.removeRigidBody(collider.parent()!)
  else space.world.removeCollider(collider, false)
}

/** Only those have a body in Rapier. Its own `parent()` cannot tell, since after a restore that gives the first body for none. */
function mayMove(kind: Fixture['kind']): boolean {
  return kind === 'collider' || kind === 'walker'
}

/** Moves the fixtures whose solids have moved, and drops those that have changed otherwise. Their bodies wake. */
export function updateFixtures(scene: Scene, space: Space, changedGround: readonly Area[]): void {
  for (const placed of space.fixtures.values()) {
    const { solid, version, record } = placed
    if (record.kind === 'ground') {
      if (changedGround.length > 0 && !isGroundSame(scene, space, record, changedGround)) drop(scene, space, placed)
    } else if (!solid || solid.version !== version || isPartOfBody(scene, solid)) updateFixture(scene, space, placed)
  }
}

export function isPartOfBody({ members }: Scene, { role, owner }: Solid): boolean {
  return role === 'wall' && members[owner] !== undefined
}

function isGroundSame({ rapier, ground }: Scene, space: Space, record: Fixture, changed: readonly Area[]): boolean {
  if (!ground) return false
  const { box } = record.patch!
  const area = ground.areaUnder(box)
  if (!changed.some((other) => overlaps(other, area))) return true
  return sameItems(groundShape(rapier, ground, box, space.origin)?.design ?? [], record.design)
}

function updateFixture(scene: Scene, space: Space, placed: Placed): void {
  const { world } = scene
  const solid = solidOf(scene, placed.record)
  if (!solid) return drop(scene, space, placed)
  link(space, placed, solid)
  const { record } = placed
  if (solid.scattered) return
  const pose = poseDesign(solid)
  const teleports = teleportsOf(world, solid.owner)
  const hasMoved = !sameItems(pose, record.pose)
  if (!hasMoved && teleports === record.teleports && world.resolve(record.owner) === solid.owner) return
  placed.record = { ...record, owner: world.ref(solid.owner), pose, teleports }
  space.frozen = undefined
  if (!hasMoved) return
  const hasJumped = teleports !== record.teleports || vec3.distance(pose, record.pose as number[]) > LONGEST_MOVE
  move(scene, space, placed, hasJumped || record.kind === 'walker')
}

/** What a fixture stands for now. One that has no owner, as after a load, is known by its place. */
function solidOf(scene: Scene, { kind, owner: ref, design, pose }: Fixture): Solid | undefined {
  const { world, solids, walkers } = scene
  const fits = (solid: Solid | undefined): boolean =>
    (solid?.role === 'wall' || solid?.role === 'walker') &&
    kindOf(solid) === kind &&
    !isPartOfBody(scene, solid) &&
    sameItems(designOf(scene, solid), design)
  const owner = world.resolve(ref)
  if (owner !== undefined) return [kind === 'walker' ? walkers?.capsuleOf(owner) : solids.colliderOf(owner)].find(fits)
  const centre = pose.slice(0, 3) as Vector3
  const there = (kind === 'walker' ? walkers : solids)?.within(boxAround(centre, centre, 0), fits)
  return there?.find((solid) => sameItems(poseDesign(solid), pose))
}

function move(scene: Scene, space: Space, placed: Placed, hasJumped: boolean): void {
  const { centre, angles } = placed.solid!
  const body = space.world.getCollider(placed.record.handle).parent()!
  if (hasJumped) {
    body.setTranslation(space.local(centre), false)
    body.setRotation(rotationOf(angles), false)
  } else {
    // Rapier makes the move again in its step, and so takes along what rests on it.
    if (body.isFixed()) body.setBodyType(scene.rapier.RigidBodyType.KinematicPositionBased, true)
    body.setNextKinematicTranslation(space.local(centre))
    body.setNextKinematicRotation(rotationOf(angles))
  }
  for (const member of usersOf(space, placed)) wake(scene, member)
}

function drop(scene: Scene, space: Space, placed: Placed): void {
  for (const member of usersOf(space, placed)) {
    wake(scene, member)
    const kept = member.record.fixtures.filter((handle) => handle !== placed.record.handle)
    setFixtures(scene, member, kept)
  }
}

function usersOf({ members }: Space, { record: { handle } }: Placed): Member[] {
  const users: Member[] = []
  for (const member of members.values()) if (member.record.fixtures.includes(handle)) users.push(member)
  return users
}
