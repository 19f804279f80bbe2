// Brings Rapier's bodies into line with the components. Looking at a body that is in line changes nothing, so it does not
// matter how many more are looked at after a restore than were the first time.
import { vec3 } from 'gl-matrix'
import { quaternionOf, Transform, type Entity, type Vector3 } from 'skerry/core'
import { sameItems } from '../lists.ts'
import { isBody, shapesOf } from '../motion/body-parts.ts'
import { massPropertiesOf } from '../motion/mass.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import type { Solid } from '../solids/solid.ts'
import { Vehicle } from '../vehicles/vehicle.ts'
import { setFixtures } from './fixtures.ts'
import { bodyGroups } from './groups.ts'
import { removeJointsOf } from './joints.ts'
import { rotationOf, toRapier, ZERO } from './rapier.ts'
import { wake, type Scene } from './scene.ts'
import { convexShape, poseDesign, shapeDesign } from './shapes.ts'
import type { Design } from './solver-state.ts'
import { newMember, Space, TOP_SPEED, type Build, type Member } from './space.ts'

/** Metres from a body's origin to its edge, which bounds the ground that one tick needs. */
const LARGEST = 1000
/** Metres from a space's origin within which a body may join it. */
const JOINING_RANGE = 256
/** Under this, the square of the sine of half the angle between two rotations is rounding. */
const SAME_ROTATION = 1e-12

/** Rapier wakes a body at its first contacts, and moves one for another step after it is told to sleep. */
const DOZING_TICKS = 2

/** The most designs whose builds are kept for bodies that are yet to come. */
const MOST_BUILDS = 256

const builds = new WeakMap<Design, Build>()
const buildsByText = new Map<string, Build>()

/** Adds, removes and updates these entities' bodies. */
export function updateBodies(scene: Scene, entities: Entity[]): void {
  const { world, members, spaces } = scene
  const isGone = (member?: Member): boolean =>
    member !== undefined && (world.resolve(member.record.entity) === undefined || !isBody(world, member.entity))
  // Those that have been despawned have no place in queries, so all go in the order in which they came.
  if (entities.some((entity) => isGone(members[entity])))
    for (const space of spaces)
      for (const member of space.members.values()) if (isGone(member)) removeBody(scene, member)
  for (const entity of entities.filter((each) => isBody(world, each)).sort(world.structure.population.compare))
    updateBody(scene, entity)
}

function updateBody(scene: Scene, entity: Entity): void {
  const { world, members, transforms, bodies } = scene
  const velocity = scene.velocities.linear[entity]
  if (isTooFast(scene, entity)) vec3.scale(velocity, velocity, TOP_SPEED / vec3.length(velocity))
  const member = members[entity]?.entity === entity ? members[entity] : undefined
  if (!member) return addBody(scene, entity, spaceFor(scene, transforms.position[entity]))
  const shapes = shapesOf(world, entity)
  const { design } = member.record
  if (sameItems(designOf(scene, entity, shapes), design)) {
    member.build = buildOf(scene, entity, design, shapes)
    setParts(scene, member, shapes)
    return updateMotion(scene, member)
  }
  bodies.asleep[entity] = false
  moveBody(scene, member, member.space)
}

/** The margin is for rounding. */
export function isTooFast({ velocities }: Scene, entity: Entity): boolean {
  return vec3.length(velocities.linear[entity]) > 1.001 * TOP_SPEED
}

export function spaceFor({ rapier, spaces }: Scene, place: Vector3): Space {
  const near = spaces.find((space) => space.distanceTo(place) <= JOINING_RANGE)
  if (!near) spaces.push(new Space(rapier, place.map(Math.round) as Vector3))
  return near ?? spaces.at(-1)!
}

/** Builds it anew from its components, in this space. */
export function moveBody(scene: Scene, member: Member, space: Space): void {
  removeBody(scene, member)
  addBody(scene, member.entity, space)
}

function designOf({ world, bodies }: Scene, entity: Entity, shapes: Solid[]): Design {
  const { density, mass, friction, bounce, centreOfMass } = bodies
  const isVehicle = world.has(entity, Vehicle)
  const isTrigger = shapes[0].role === 'trigger'
  const design = [density[entity], mass[entity], friction[entity], bounce[entity], Number(isVehicle), Number(isTrigger)]
  if (centreOfMass[entity]) design.push(...centreOfMass[entity], world.store(Transform).scale[entity])
  for (const shape of shapes) design.push(...shapeDesign(shape), ...poseDesign(shape))
  return design
}

function buildOf(scene: Scene, entity: Entity, design: Design, shapes: Solid[]): Build {
  if (!builds.has(design)) {
    const text = design.join()
    if (buildsByText.size >= MOST_BUILDS) buildsByText.clear()
    if (!buildsByText.has(text)) buildsByText.set(text, newBuild(scene, entity, shapes))
    builds.set(design, buildsByText.get(text)!)
  }
  return builds.get(design)!
}

function newBuild({ world }: Scene, entity: Entity, shapes: Solid[]): Build {
  const properties = massPropertiesOf(world, entity, shapes)
  const radius = Math.max(...shapes.map((shape) => vec3.length(shape.centre) + vec3.length(shape.half) + shape.radius))
  if (shapes.some(({ extent }) => Math.max(...extent) > LARGEST) || radius > 2 * LARGEST)
    throw new Error(
      `A body may reach ${LARGEST} m from its middle. Lower Transform.scale of entity ${entity}, or the size of its Collider.`,
    )
  const innerRadius = Math.min(...properties.volumes.flatMap(({ reach }) => reach))
  const core = vec3.transformMat3([0, 0, 0], properties.volumes[0].centroid, shapes[0].axes) as Vector3
  vec3.add(core, core, shapes[0].centre)
  return { ...properties, shapes, core, radius, innerRadius }
}

function setParts({ members }: Scene, member: Member, shapes: Solid[]): void {
  for (const part of member.parts) if (members[part] === member) members[part] = undefined
  member.parts = shapes.map(({ owner }) => owner)
  for (const part of member.parts) members[part] = member
}

function addBody(scene: Scene, entity: Entity, space: Space): void {
  const { world, rapier } = scene
  const shapes = shapesOf(world, entity)
  const design = designOf(scene, entity, shapes)
  const build = buildOf(scene, entity, design, shapes)
  const body = space.world.createRigidBody(rapier.RigidBodyDesc.dynamic())
  const record = { entity: world.ref(entity), handle: body.handle, design, fixtures: [], dozing: 0 }
  const member = newMember(entity, space, body, record, build)
  space.members.set(body.handle, member)
  setParts(scene, member, shapes)
  addColliders(scene, member)
  setMotion(scene, member)
  scene.bodies.asleep[entity] &&= isAtRest(scene, entity)
  if (scene.bodies.asleep[entity]) holdStill(member, DOZING_TICKS)
}

function addColliders({ world, rapier }: Scene, { entity, space, body, build }: Member): void {
  const { friction, bounce, centreOfMass } = world.get(entity, RigidBody)
  const density = build.mass / build.volumes.reduce((sum, { size }) => sum + size, 0)
  const colliders = build.shapes.map((solid) => {
    const shape = convexShape(rapier, solid)
      .setTranslation(...solid.centre)
      .setRotation(rotationOf(solid.angles))
      .setDensity(density)
      .setFriction(friction)
      .setRestitution(bounce)
      .setRestitutionCombineRule(rapier.CoefficientCombineRule.Max)
      .setCollisionGroups(bodyGroups(0, solid.role === 'trigger', world.has(entity, Vehicle)))
      .setSolverGroups(solid.groups)
      .setActiveEvents(rapier.ActiveEvents.COLLISION_EVENTS)
    return space.world.createCollider(shape, body)
  })
  if (!centreOfMass) return
  const inertia = body.principalInertia()
  const frame = body.principalInertiaLocalFrame()
  for (const collider of colliders) collider.setDensity(0)
  body.setAdditionalMassProperties(build.mass, toRapier(build.centre), inertia, frame, true)
}

function removeBody(scene: Scene, member: Member): void {
  const { space, body } = member
  removeJointsOf(scene, member)
  setFixtures(scene, member, [])
  space.members.delete(body.handle)
  space.world.removeRigidBody(body)
  space.disturb()
  for (const entity of [member.entity, ...member.parts])
    if (scene.members[entity] === member) scene.members[entity] = undefined
}

function updateMotion(scene: Scene, member: Member): void {
  const { entity, body, record } = member
  const { asleep, spin } = scene.bodies
  const isInLine = hasPoseOf(scene, member) && hasVelocityOf(scene, member)
  if (!isInLine || (!asleep[entity] && (body.isSleeping() || record.dozing > 0))) {
    if (record.dozing > 0) holdStill(member, 0)
    setMotion(scene, member)
    wake(scene, member)
  } else if (record.dozing > 0) holdStill(member, record.dozing - 1)
  else if (asleep[entity] && !body.isSleeping()) {
    vec3.zero(scene.velocities.linear[entity])
    vec3.zero(spin[entity])
    holdStill(member, DOZING_TICKS)
  }
}

function holdStill(member: Member, dozing: number): void {
  const { body, space } = member
  member.record = { ...member.record, dozing }
  body.lockTranslations(dozing > 0, false)
  body.lockRotations(dozing > 0, false)
  if (dozing > 0) body.sleep()
  space.disturb()
}

function isAtRest({ velocities, bodies }: Scene, entity: Entity): boolean {
  return vec3.length(velocities.linear[entity]) === 0 && vec3.length(bodies.spin[entity]) === 0
}

function setMotion(scene: Scene, member: Member): void {
  const { entity, body, space } = member
  const pose = scene.world.get(entity, Transform)
  if (!hasPoseOf(scene, member)) {
    body.setTranslation(space.local(pose.position), false)
    body.setRotation(rotationOf(pose), false)
  }
  body.setLinvel(toRapier(scene.velocities.linear[entity]), false)
  body.setAngvel(toRapier(scene.bodies.spin[entity]), false)
  space.disturb()
}

const vector = { ...ZERO }
const rotation = { ...ZERO, w: 1 }

function hasPoseOf({ world }: Scene, { entity, body, space }: Member): boolean {
  const pose = world.get(entity, Transform)
  const isAt = (axis: number, local: number): boolean =>
    pose.position[axis] === space.origin[axis] + local ||
    Math.fround(pose.position[axis] - space.origin[axis]) === local
  const place = body.translation(vector)
  if (!(isAt(0, place.x) && isAt(1, place.y) && isAt(2, place.z))) return false
  const { x, y, z, w } = body.rotation(rotation)
  const wanted = quaternionOf(pose)
  const dot = x * wanted[0] + y * wanted[1] + z * wanted[2] + w * wanted[3]
  return 1 - (dot * dot) / (x * x + y * y + z * z + w * w) < SAME_ROTATION
}

function hasVelocityOf({ velocities, bodies }: Scene, { entity, body }: Member): boolean {
  const isSame = (own: Vector3, { x, y, z }: typeof vector): boolean =>
    Math.fround(own[0]) === x && Math.fround(own[1]) === y && Math.fround(own[2]) === z
  return isSame(velocities.linear[entity], body.linvel(vector)) && isSame(bodies.spin[entity], body.angvel(vector))
}
