// Each tick builds Rapier a small world from the components, steps it once, and reads it back. Rapier then holds no
// state that a snapshot or a save would miss, and every group of bodies has an origin close by.
import type RAPIER from '@dimforge/rapier3d-deterministic-compat'
import { vec3 } from 'gl-matrix'
import { Interpolated, setRotation, toWorldAxes, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { Velocity } from '../motion/components.ts'
import { RigidBody, volumeOf } from '../motion/rigid-body.ts'
import { removeInto } from '../motion/walk/steps.ts'
import { Walker } from '../motion/walk/walker.ts'
import { GRAVITY } from '../sea/waves.ts'
import { Collider } from '../solids/components.ts'
import type { Solid } from '../solids/solid.ts'
import { groundHeight, groundNormal } from '../terrain/queries.ts'
import { raycastGround } from '../terrain/raycast.ts'
import { groundOf, Terrain } from '../terrain/terrain.ts'
import { reportContacts, type Touch } from './contacts.ts'
import { liftOn, waterDrag } from './floating.ts'
import { type Member, type Scene } from './islands.ts'
import { fromRapier, toRapier, type Rapier } from './rapier.ts'
import { convexShape, groundShape, meshShape, rotationOf } from './shapes.ts'

/** Metres along the side of the squares whose islands share a world and its origin. */
const REGION = 256
/** Twice Rapier's usual number, since it starts each tick without the last one's forces. */
const SOLVER_STEPS = 8
/** Metres and radians a second, under which a body is still. */
const [STILL, STILL_SPIN] = [0.02, 0.04]
/** A solid ball's moment of inertia, in its mass times its radius squared. */
const BALL_INERTIA = 0.4
/** Seconds that a body must lie still before it sleeps. */
const SLEEPS_AFTER = 0.5

/** One of Rapier's worlds, for one tick. */
interface Stage extends Scene {
  rapier: Rapier
  space: RAPIER.World
  origin: Vector3
  /** By collider: whose it is, and how fast that was going. */
  owners: Map<number, { entity: Entity; velocity: Readonly<Vector3> }>
}

export function simulate(rapier: Rapier, scene: Scene, islands: Member[][]): void {
  const regions = new Map<string, Member[][]>()
  for (const island of islands) {
    const key = String(island[0].solid.centre.map((metres) => Math.round(metres / REGION)))
    if (!regions.get(key)?.push(island)) regions.set(key, [island])
  }
  const finishers = [...regions.values()].map((region) => step(rapier, scene, region))
  for (const finish of finishers) finish()
}

/** Gives the way to write the result into the world, which must wait until every region has read it. */
function step(rapier: Rapier, scene: Scene, islands: Member[][]): () => void {
  const [space, events] = [new rapier.World({ x: 0, y: -GRAVITY, z: 0 }), new rapier.EventQueue(true)]
  try {
    Object.assign(space, { timestep: scene.delta, numSolverIterations: SOLVER_STEPS })
    const members = islands.flat()
    const origin = members[0].solid.centre.map(Math.round) as Vector3
    const stage: Stage = { ...scene, rapier, space, origin, owners: new Map() }
    const bodies = members.map((member) => addBody(stage, member))
    addSurroundings(stage, islands)
    space.step(events)
    const touches = touchesIn(stage, events)
    const results = bodies.map((body, index) => resultOf(body, members[index], origin))
    return () => {
      for (const [index, member] of members.entries()) {
        if (writeBack(scene, member, results[index], touches))
          reportContacts(scene.world, member.entity, touches.get(member.entity) ?? [])
      }
    }
  } finally {
    events.free()
    space.free()
  }
}

function addBody(
  { world, rapier, space, origin, owners, sea, delta }: Stage,
  { entity, solid }: Member,
): RAPIER.RigidBody {
  const { density, friction, bounce, spin, spinDrag, rollingDrag, touching } = world.get(entity, RigidBody)
  const { linear } = world.get(entity, Velocity)
  const volume = volumeOf(solid)
  if (!(density * volume > 0))
    throw new Error(
      `The RigidBody of entity ${entity} has no mass. Its density and its Collider's size must be above 0.`,
    )
  const { force, torque, immersed } = liftOn(solid, volume, sea)
  const drag = waterDrag(immersed, density)
  const rimSpeed = vec3.length(spin) * innerRadius(solid) + STILL
  const rolling = touching.length > 0 ? (rollingDrag * GRAVITY) / (BALL_INERTIA * rimSpeed) : 0
  const design = rapier.RigidBodyDesc.dynamic()
    .setTranslation(...(vec3.subtract([0, 0, 0], solid.centre, origin) as Vector3))
    .setRotation(rotationOf(solid))
    .setLinvel(...linear)
    .setAngvel(toRapier(spin))
    .setLinearDamping(drag)
    .setAngularDamping(spinDrag + drag + rolling)
    .setCcdEnabled(vec3.length(linear) * delta > innerRadius(solid) / 2)
  const body = space.createRigidBody(design)
  const shape = convexShape(rapier, solid)
    .setMass(density * volume)
    .setFriction(friction)
    .setRestitution(bounce)
    .setRestitutionCombineRule(rapier.CoefficientCombineRule.Max)
    .setActiveEvents(rapier.ActiveEvents.CONTACT_FORCE_EVENTS)
  owners.set(space.createCollider(shape, body).handle, { entity, velocity: linear })
  if (immersed > 0) {
    body.addForce({ x: 0, y: force, z: 0 }, true)
    body.addTorque(toRapier(torque), true)
  }
  return body
}

/** The ground under each island, and the walls, platforms and walkers near it. */
function addSurroundings(stage: Stage, islands: Member[][]): void {
  const { world, rapier, space, origin, owners } = stage
  const join = (a: number[], b: number[]): number[] => a.map((value, at) => Math[at < 3 ? 'min' : 'max'](value, b[at]))
  const ground = groundOf(world)
  for (const island of ground ? islands : [])
    for (const shape of groundShape(rapier, ground!, island.map(({ box }) => box).reduce(join), origin))
      owners.set(space.createCollider(shape).handle, { entity: world.query(Terrain)[0], velocity: [0, 0, 0] })

  const walls = new Map<Solid | Entity, { solid: Solid; box: number[] }>()
  for (const { near, box } of islands.flat())
    for (const solid of near) {
      // A walker's capsule is made anew for each body that it is near.
      const key = world.has(solid.owner, Walker) ? solid.owner : solid
      if (!world.has(solid.owner, RigidBody)) walls.set(key, { solid, box: join(walls.get(key)?.box ?? box, box) })
    }
  for (const { solid, box } of walls.values()) addWall(stage, solid, box)
}

function addWall({ world, rapier, space, origin, owners, delta }: Stage, solid: Solid, box: number[]): void {
  const { owner } = solid
  const place = vec3.subtract([0, 0, 0], solid.centre, origin) as Vector3
  let shape = solid.model ? meshShape(rapier, solid, box) : convexShape(rapier, solid).setRotation(rotationOf(solid))
  const velocity: Vector3 = [0, 0, 0]
  if (world.has(owner, Walker)) {
    // Only the part that meets walls, and a little thinner, or what it stands on or leans on would be squeezed away.
    const step = Math.min(world.store(Walker).stepHeight[owner], 2 * solid.half[1])
    shape = rapier.ColliderDesc.capsule(solid.half[1] - step / 2, 0.9 * solid.radius)
    place[1] += step / 2
  } else if (world.has(owner, Interpolated)) vec3.copy(velocity, velocityOf(world, owner, delta))
  if (!shape) return
  // A platform has made this tick's move already, so it makes it again from where it was.
  const design = rapier.RigidBodyDesc[vec3.length(velocity) > 0 ? 'kinematicVelocityBased' : 'fixed']()
  design.setTranslation(...(vec3.scaleAndAdd(place, place, velocity, -delta) as Vector3)).setLinvel(...velocity)
  owners.set(space.createCollider(shape, space.createRigidBody(design)).handle, { entity: owner, velocity })
}

/** By its move so far in this tick, or else by that of the last. */
function velocityOf(world: World, entity: Entity, delta: number): Vector3 {
  const { from, moved, continuous } = world.get(entity, Interpolated)
  const move = vec3.subtract([0, 0, 0], world.store(Transform).position[entity], from)
  return vec3.scale(move, vec3.length(move) > 0 ? move : moved, continuous ? 1 / delta : 0) as Vector3
}

function touchesIn({ owners }: Stage, events: RAPIER.EventQueue): Map<Entity, Touch[]> {
  const touches = new Map<Entity, Touch[]>()
  events.drainContactForceEvents((event) => {
    const [first, second] = [event.collider1(), event.collider2()].map((handle) => owners.get(handle)!)
    const normal = fromRapier(event.maxForceDirection())
    const speed = Math.max(0, vec3.dot(vec3.subtract([0, 0, 0], first.velocity, second.velocity), normal))
    addTouch(touches, { entity: second.entity, other: first.entity, normal, speed })
    addTouch(touches, {
      entity: first.entity,
      other: second.entity,
      normal: vec3.negate([0, 0, 0], normal) as Vector3,
      speed,
    })
  })
  return touches
}

function addTouch(touches: Map<Entity, Touch[]>, touch: Touch): void {
  if (!touches.get(touch.entity)?.push(touch)) touches.set(touch.entity, [touch])
}

interface Result {
  centre: Vector3
  rotation: number[]
  velocity: Vector3
  spin: Vector3
}

function resultOf(body: RAPIER.RigidBody, { solid }: Member, origin: Vector3): Result {
  const { x, y, z, w } = body.rotation()
  // Only the move is taken, so that a place keeps its doubles.
  const centre = fromRapier(body.translation()).map(
    (value, axis) => solid.centre[axis] + (value - Math.fround(solid.centre[axis] - origin[axis])),
  ) as Vector3
  return { centre, rotation: [x, y, z, w], velocity: fromRapier(body.linvel()), spin: fromRapier(body.angvel()) }
}

/** Returns false for a sleeper that its neighbours did not disturb, which is left exactly as it was. */
function writeBack({ world, delta }: Scene, member: Member, result: Result, touches: Map<Entity, Touch[]>): boolean {
  const { entity } = member
  const { centre, rotation, velocity, spin } = result
  const caught = keepAboveGround(world, member, result)
  if (caught) addTouch(touches, caught)
  const isStill = !caught && vec3.length(velocity) < STILL && vec3.length(spin) < STILL_SPIN
  const before = world.store(RigidBody).still[entity]
  if (isStill && world.store(RigidBody).asleep[entity]) return false
  const still = isStill ? before + delta : 0
  const asleep = still >= SLEEPS_AFTER
  if (asleep) for (const vector of [velocity, spin]) vec3.zero(vector)
  setRotation(world, entity, rotation)
  const pose = world.get(entity, Transform)
  const offset = toWorldAxes(pose, world.store(Collider).offset[entity])
  world.set(entity, Transform, { position: vec3.scaleAndAdd(centre, centre, offset, -pose.scale) as Vector3 })
  world.set(entity, Velocity, { linear: velocity })
  world.set(entity, RigidBody, { spin, asleep, still, surroundings: 0 })
  return true
}

function innerRadius({ half, radius, model }: Solid): number {
  return model ? 0.1 * Math.min(...half) : radius + Math.min(...half)
}

/** The ground has no thickness, so a body whose middle has passed through it, or that it has risen over, is put back. */
function keepAboveGround(world: World, { entity, solid }: Member, { centre, velocity }: Result): Touch | undefined {
  const isUnder = ([x, y, z]: Vector3): boolean => y < (groundHeight(world, x, z) ?? -Infinity)
  const move = vec3.subtract([0, 0, 0], centre, solid.centre)
  const isFast = vec3.length(move) > innerRadius(solid) && !isUnder(solid.centre)
  const hit = isFast ? raycastGround(world, solid.centre, move, vec3.length(move)) : undefined
  if (hit) vec3.scaleAndAdd(centre, hit.point, hit.normal, innerRadius(solid))
  else if (!isUnder(centre) || (solid.model && !isUnder([centre[0], centre[1] + solid.extent[1], centre[2]])))
    return undefined
  if (isUnder(centre)) centre[1] = groundHeight(world, centre[0], centre[2])! + solid.extent[1]
  const normal = hit?.normal ?? groundNormal(world, centre[0], centre[2])!
  const speed = Math.max(0, -vec3.dot(velocity, normal))
  removeInto(velocity, normal)
  return { entity, other: world.query(Terrain)[0], normal, speed }
}
