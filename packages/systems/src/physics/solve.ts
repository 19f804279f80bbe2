// Each tick builds Rapier a small world from the components, steps it once, and reads it back. Rapier then holds no
// state that a snapshot or a save would miss, and every group of bodies has an origin close by.
import type RAPIER from '@dimforge/rapier3d-deterministic-compat'
import { vec3 } from 'gl-matrix'
import { Interpolated, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { addTo } from '../lists.ts'
import { innerRadius, RigidBody } from '../motion/rigid-body.ts'
import { Walker } from '../motion/walk/walker.ts'
import { GRAVITY } from '../sea/waves.ts'
import { joinBoxes, type Solid } from '../solids/solid.ts'
import { groundOf, Terrain } from '../terrain/terrain.ts'
import type { Touch } from './contacts.ts'
import type { Member, Scene } from './islands.ts'
import { loadsOn, SOLVER_STEPS, type Outcome } from './loads.ts'
import { fromRapier, toRapier, type Rapier } from './rapier.ts'
import { convexShape, groundShape, meshShape, rotationOf } from './shapes.ts'

/** The share of its radius that a walker has for bodies. With all of it, what it leans on would be squeezed away. */
const WALKER_GIRTH = 0.9

/** One of Rapier's worlds, for one tick. */
interface Stage extends Scene {
  rapier: Rapier
  space: RAPIER.World
  origin: Vector3
  /** By collider: whose it is, and how fast that was going. */
  owners: Map<number, { entity: Entity; velocity: Readonly<Vector3> }>
}

export interface Solved {
  member: Member
  outcome: Outcome
  touches: Touch[]
}

/** Works out one tick of some islands that lie near each other. It changes no component. */
export function solve(rapier: Rapier, scene: Scene, islands: Member[][]): Solved[] {
  const space = new rapier.World({ x: 0, y: -GRAVITY, z: 0 })
  const events = new rapier.EventQueue(true)
  try {
    space.timestep = scene.delta
    space.numSolverIterations = SOLVER_STEPS
    const members = islands.flat()
    const origin = members[0].solid.centre.map(Math.round) as Vector3
    const stage: Stage = { ...scene, rapier, space, origin, owners: new Map() }
    const bodies = members.map((member) => addBody(stage, member))
    for (const island of islands) addGround(stage, island)
    addWalls(stage, members)
    space.step(events)
    const touches = touchesIn(stage, events)
    return members.map((member, index) => ({
      member,
      outcome: outcomeOf(bodies[index], member, origin),
      touches: touches.get(member.entity) ?? [],
    }))
  } finally {
    events.free()
    space.free()
  }
}

function addBody(stage: Stage, member: Member): RAPIER.RigidBody {
  const { world, rapier, space, origin, owners, delta } = stage
  const { entity, solid } = member
  const { friction, bounce } = world.store(RigidBody)
  const { mass, velocity, spin, lift, torque, drag, spinDrag } = loadsOn(stage, member)
  const design = rapier.RigidBodyDesc.dynamic()
    .setTranslation(...(vec3.subtract([0, 0, 0], solid.centre, origin) as Vector3))
    .setRotation(rotationOf(solid))
    .setLinvel(...velocity)
    .setAngvel(toRapier(spin))
    .setLinearDamping(drag)
    .setAngularDamping(spinDrag)
    .setCcdEnabled(vec3.length(velocity) * delta > innerRadius(solid) / 2)
  const body = space.createRigidBody(design)
  const shape = convexShape(rapier, solid)
    .setMass(mass)
    .setFriction(friction[entity])
    .setRestitution(bounce[entity])
    .setRestitutionCombineRule(rapier.CoefficientCombineRule.Max)
    .setActiveEvents(rapier.ActiveEvents.CONTACT_FORCE_EVENTS)
  owners.set(space.createCollider(shape, body).handle, { entity, velocity })
  if (lift > 0) {
    body.addForce({ x: 0, y: lift, z: 0 }, true)
    body.addTorque(toRapier(torque), true)
  }
  return body
}

function addGround({ world, rapier, space, origin, owners }: Stage, island: Member[]): void {
  const ground = groundOf(world)
  if (!ground) return
  for (const shape of groundShape(rapier, ground, island.map(({ box }) => box).reduce(joinBoxes), origin))
    owners.set(space.createCollider(shape).handle, { entity: world.query(Terrain)[0], velocity: [0, 0, 0] })
}

/** The walls, platforms and walkers that are near any body, each once. */
function addWalls(stage: Stage, members: Member[]): void {
  const { world } = stage
  const walls = new Map<Solid | Entity, { solid: Solid; box: number[] }>()
  for (const { near, box } of members)
    for (const solid of near) {
      if (world.has(solid.owner, RigidBody)) continue
      // A walker's capsule is made anew for each body that it is near.
      const key = world.has(solid.owner, Walker) ? solid.owner : solid
      walls.set(key, { solid, box: joinBoxes(walls.get(key)?.box ?? box, box) })
    }
  for (const { solid, box } of walls.values()) addWall(stage, solid, box)
}

function addWall({ world, rapier, space, origin, owners, delta }: Stage, solid: Solid, box: number[]): void {
  const { owner } = solid
  const place = vec3.subtract([0, 0, 0], solid.centre, origin) as Vector3
  let shape = solid.model ? meshShape(rapier, solid, box) : convexShape(rapier, solid).setRotation(rotationOf(solid))
  const velocity: Vector3 = [0, 0, 0]
  if (world.has(owner, Walker)) {
    // Only the part that meets walls, or what it stands on would be squeezed away.
    const step = Math.min(world.store(Walker).stepHeight[owner], 2 * solid.half[1])
    shape = rapier.ColliderDesc.capsule(solid.half[1] - step / 2, WALKER_GIRTH * solid.radius)
    place[1] += step / 2
  } else if (world.has(owner, Interpolated)) vec3.copy(velocity, velocityOf(world, owner, delta))
  if (!shape) return
  // A platform has made this tick's move already, so it makes it again from where it was.
  const design =
    vec3.length(velocity) > 0 ? rapier.RigidBodyDesc.kinematicVelocityBased() : rapier.RigidBodyDesc.fixed()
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
    const opposite = vec3.negate([0, 0, 0], normal) as Vector3
    addTo(touches, second.entity, { entity: second.entity, other: first.entity, normal, speed })
    addTo(touches, first.entity, { entity: first.entity, other: second.entity, normal: opposite, speed })
  })
  return touches
}

function outcomeOf(body: RAPIER.RigidBody, { solid }: Member, origin: Vector3): Outcome {
  const { x, y, z, w } = body.rotation()
  // Only the move is taken, so that a place keeps its doubles.
  const centre = fromRapier(body.translation()).map(
    (value, axis) => solid.centre[axis] + (value - Math.fround(solid.centre[axis] - origin[axis])),
  ) as Vector3
  return { centre, rotation: [x, y, z, w], velocity: fromRapier(body.linvel()), spin: fromRapier(body.angvel()) }
}
