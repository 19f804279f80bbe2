// Brings Rapier's joints into line with the components, and reads them back.
import type RAPIER from '@dimforge/rapier3d-deterministic-compat'
import { teleportsOf } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import type { Entity, World } from 'skerry/core'
import { sameItems } from '../lists.ts'
import { bodyOf, poseInBody } from '../motion/body-parts.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import { LONGEST_MOVE } from './fixtures.ts'
import { jointForces } from './joint-forces.ts'
import { endsOf, inWorld, outOf, positionOf, type Frame, type JointEnd, type JointEnds } from './joint-frames.ts'
import { makeJoint, motorSpeedOf, runMotor, settingsOf } from './joint-making.ts'
import { isCord, Joint, JointBroke, type JointValues } from './joint.ts'
import { fromRapier, toRotation } from './rapier.ts'
import { isAwake, wake, type Scene } from './scene.ts'
import type { JointRecord } from './solver-state.ts'
import type { Member, Space } from './space.ts'

/** Rapier's parts of a tick, and how many more a joined body takes, so that a chain does not stretch. */
const SUBSTEPS = 4
const JOINT_SUBSTEPS = 12
const UNMOVED: Frame = { position: [0, 0, 0], rotation: [0, 0, 0, 1] }

/** A joint that has a rigid body at one end at least. */
export interface Link {
  readonly entity: Entity
  readonly joint: JointValues
  readonly ends: JointEnds
  /** The body at each end, if there is one. */
  readonly bodies: (Entity | undefined)[]
  record?: JointRecord
}

/** In query order. A joint that has lost an end goes. */
export function linksOf(world: World): Link[] {
  return world.query(Joint).flatMap((entity) => {
    if (!world.store(Joint).body[entity] && !world.has(entity, RigidBody))
      throw new Error(`The Joint of entity ${entity} holds nothing. Give it a body, as world.ref(entity).`)
    const ends = endsOf(world, entity)
    if (!ends) return dismiss(world, entity) ?? []
    if (ends[0].entity === ends[1].entity)
      throw new Error(`The Joint of entity ${entity} holds a body to itself. Give it another, or none for the world.`)
    const bodies = ends.map(({ entity }) => (entity === undefined ? undefined : bodyOf(world, entity)))
    if (bodies[0] !== bodies[1]) return { entity, joint: world.get(entity, Joint), ends, bodies }
    if (ends.every((end) => end.entity === undefined || !world.has(end.entity, RigidBody)) && bodies[0] === undefined)
      throw new Error(
        `Neither end of the Joint of entity ${entity} has a RigidBody. Give entity ${ends[1].entity} one.`,
      )
    // It waits while its body is carried.
    return []
  })
}

/** An entity that was only a joint goes with it. */
function dismiss(world: World, entity: Entity): undefined {
  world.remove(entity, Joint)
  if (world.componentsOf(entity).every(({ defaults }) => Object.keys(defaults).length === 0)) world.despawn(entity)
}

export function membersOf({ members }: Scene, { bodies }: Link): Member[] {
  return bodies.flatMap((body) => (body === undefined ? [] : members[body]!))
}

/** Both bodies of each link must be in one space. */
export function updateJoints(scene: Scene, links: Link[]): void {
  const { world, spaces } = scene
  const byEntity = new Map(links.map((link) => [link.entity, link]))
  for (const space of spaces) {
    if (space.unmet.size > 0) space.unmet.clear()
    for (const record of space.joints.values()) {
      const link = byEntity.get(world.resolve(record.entity)!)
      if (link && isMadeFor(scene, space, record, link)) link.record = record
      else removeJoint(scene, space, record)
    }
  }
  for (const link of links) {
    link.record ??= addJoint(scene, link)
    workJoint(scene, link)
  }
}

/** Each end's frame in the axes of its body. An end that is no body is its own frame. */
function framesOf({ world }: Scene, { ends, bodies }: Link): Frame[] {
  return ends.map(({ entity, frame }, at) =>
    bodies[at] === undefined ? UNMOVED : outOf(poseInBody(world, entity!, bodies[at]), frame),
  )
}

function designOf(scene: Scene, link: Link): number[] {
  const frames = framesOf(scene, link).flatMap(({ position, rotation }) => [...position, ...rotation])
  // An end that is no body gets a new anchor when it is teleported, so that the joint does not take that for motion.
  const teleports = link.ends.map(({ entity }, at) =>
    entity === undefined || link.bodies[at] !== undefined ? 0 : teleportsOf(scene.world, entity),
  )
  return [...settingsOf(link.joint), ...frames, ...teleports]
}

function isMadeFor(scene: Scene, space: Space, record: JointRecord, link: Link): boolean {
  const isSameEnd = record.ends.every((handle, at) => space.members.get(handle)?.entity === link.bodies[at])
  return isSameEnd && sameItems(record.design, designOf(scene, link))
}

function addJoint(scene: Scene, link: Link): JointRecord {
  const { world, rapier, members } = scene
  const [{ space }] = membersOf(scene, link)
  const bodies = link.bodies.map((body, at) =>
    body === undefined ? addAnchor(scene, space, link.ends[at]) : members[body]!.body,
  )
  for (const member of membersOf(scene, link)) {
    wake(scene, member)
    member.body.setAdditionalSolverIterations(JOINT_SUBSTEPS)
    for (let index = 0; link.bodies.includes(undefined) && index < member.body.numColliders(); index++)
      member.body.collider(index).setActiveHooks(rapier.ActiveHooks.FILTER_CONTACT_PAIRS)
  }
  const record: JointRecord = {
    entity: world.ref(link.entity),
    handle: makeJoint(rapier, space, link.joint, bodies, framesOf(scene, link)),
    design: designOf(scene, link),
    ends: [bodies[0].handle, bodies[1].handle],
  }
  space.joints.set(record.handle, record)
  return record
}

function addAnchor({ world, rapier }: Scene, space: Space, end: JointEnd): RAPIER.RigidBody {
  const { position, rotation } = inWorld(world, end)
  const { x, y, z } = space.local(position)
  const design = rapier.RigidBodyDesc.fixed().setTranslation(x, y, z).setRotation(toRotation(rotation))
  return space.world.createRigidBody(design)
}

function removeJoint(scene: Scene, space: Space, { handle, ends }: JointRecord, leaver?: Member): void {
  space.joints.delete(handle)
  space.world.removeImpulseJoint(space.world.getImpulseJoint(handle), true)
  for (const end of ends) {
    const member = space.members.get(end)
    if (!member) space.world.removeRigidBody(space.world.getRigidBody(end))
    else if (![...space.joints.values()].some((other) => other.ends.includes(end)))
      member.body.setAdditionalSolverIterations(0)
    if (member && member !== leaver && scene.world.resolve(member.record.entity) !== undefined) wake(scene, member)
  }
  space.disturb()
}

export function removeJointsOf(scene: Scene, member: Member): void {
  const { space, body } = member
  for (const record of space.joints.values())
    if (record.ends.includes(body.handle)) removeJoint(scene, space, record, member)
}

/** Runs its motor, and has an end that is no body follow its entity. */
function workJoint(scene: Scene, link: Link): void {
  const { joint, ends, bodies, record } = link
  const members = membersOf(scene, link)
  const [{ space, body }] = members
  const speed = motorSpeedOf(joint)
  const loose = bodies.indexOf(undefined)
  const end = ends[loose]?.entity === undefined ? undefined : ends[loose]
  const hasMoved = end && followAnchor(scene, space, space.world.getRigidBody(record!.ends[loose]), end)
  if (hasMoved || speed) for (const member of members) wake(scene, member)
  if (speed !== undefined && members.some((member) => isAwake(scene, member)))
    runMotor(space, record!.handle, speed, joint.motorForce)
  if (end && !joint.collides && !isCord(joint))
    space.unmet.set(body.handle, [...(space.unmet.get(body.handle) ?? []), end.entity!])
}

/** Metres or quaternions within which an anchor is in its place. */
const IN_PLACE = 1e-4

function followAnchor({ world, rapier }: Scene, space: Space, anchor: RAPIER.RigidBody, end: JointEnd): boolean {
  const { position, rotation } = inWorld(world, end)
  const { x, y, z, w } = anchor.rotation()
  const isTurned = [x, y, z, w].some((part, at) => Math.abs(part - rotation[at]) > IN_PLACE)
  const place = space.local(position)
  const distance = vec3.distance(fromRapier(place), fromRapier(anchor.translation()))
  if (!isTurned && distance < IN_PLACE) return false
  if (distance > LONGEST_MOVE) {
    anchor.setTranslation(place, false)
    anchor.setRotation(toRotation(rotation), false)
    return true
  }
  if (anchor.isFixed()) anchor.setBodyType(rapier.RigidBodyType.KinematicPositionBased, true)
  anchor.setNextKinematicTranslation(place)
  anchor.setNextKinematicRotation(toRotation(rotation))
  return true
}

/** For the joints whose bodies have moved in this tick: notes their positions, and breaks those that bore too much. */
export function readJoints(scene: Scene, links: Link[]): void {
  const { world, rapier, delta } = scene
  const forces = new Map<Space, ReturnType<typeof jointForces>>()
  for (const link of links) {
    const { entity, joint, ends, record } = link
    world.store(Joint).position[entity] = positionOf(world, joint, ends)
    if (joint.breakForce === Infinity) continue
    const [{ space }] = membersOf(scene, link)
    if (!forces.has(space)) forces.set(space, jointForces(rapier, space, delta / (SUBSTEPS + JOINT_SUBSTEPS)))
    const force = forces.get(space)!.get(record!.handle)!
    if (force <= joint.breakForce) continue
    world.emit(JointBroke, { joint: entity, body: ends[1].entity!, other: ends[0].entity, force })
    dismiss(world, entity)
  }
}
