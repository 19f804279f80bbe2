import { vec3 } from 'gl-matrix'
import { setRotation, toWorldAxes, Transform, type Vector3, type World } from 'skerry/core'
import { Velocity } from '../motion/components.ts'
import { innerRadius, RigidBody } from '../motion/rigid-body.ts'
import { Collider } from '../solids/components.ts'
import { removeInto } from '../solids/gaps.ts'
import { groundHeight, groundNormal } from '../terrain/queries.ts'
import { raycastGround } from '../terrain/raycast.ts'
import { Terrain } from '../terrain/terrain.ts'
import { reportContacts, type Touch } from './contacts.ts'
import type { Member, Scene } from './islands.ts'
import { STILL, type Outcome } from './loads.ts'

/** Radians a second under which a body is still. */
const STILL_SPIN = 0.04
/** Seconds that a body must lie still before it sleeps. */
const SLEEPS_AFTER = 0.5

/** Puts a tick's outcome into the components. A sleeper that its neighbours did not disturb is left exactly as it was. */
export function writeBack({ world, delta }: Scene, member: Member, outcome: Outcome, touches: Touch[]): void {
  const { entity } = member
  const { centre, rotation, velocity, spin } = outcome
  const caught = keepAboveGround(world, member, outcome)
  const isStill = !caught && vec3.length(velocity) < STILL && vec3.length(spin) < STILL_SPIN
  if (isStill && world.store(RigidBody).asleep[entity]) return
  const still = isStill ? world.store(RigidBody).still[entity] + delta : 0
  const asleep = still >= SLEEPS_AFTER
  if (asleep) for (const vector of [velocity, spin]) vec3.zero(vector)
  setRotation(world, entity, rotation)
  const pose = world.get(entity, Transform)
  const offset = toWorldAxes(pose, world.store(Collider).offset[entity])
  world.set(entity, Transform, { position: vec3.scaleAndAdd(centre, centre, offset, -pose.scale) as Vector3 })
  world.set(entity, Velocity, { linear: velocity })
  world.set(entity, RigidBody, { spin, asleep, still, surroundings: 0 })
  reportContacts(world, entity, caught ? [...touches, caught] : touches)
}

/** The ground has no thickness, so a body whose middle has passed through it, or that it has risen over, is put back. */
function keepAboveGround(world: World, { entity, solid }: Member, { centre, velocity }: Outcome): Touch | undefined {
  const isUnder = ([x, y, z]: Vector3): boolean => y < (groundHeight(world, x, z) ?? -Infinity)
  const move = vec3.subtract([0, 0, 0], centre, solid.centre)
  const isFast = vec3.length(move) > innerRadius(solid) && !isUnder(solid.centre)
  const hit = isFast ? raycastGround(world, solid.centre, move, vec3.length(move)) : undefined
  // A mesh's centre may lie outside its hull, so it is buried only once its top is.
  const isBuried = isUnder(solid.model ? [centre[0], centre[1] + solid.extent[1], centre[2]] : centre)
  if (!hit && !isBuried) return undefined
  if (hit) vec3.scaleAndAdd(centre, hit.point, hit.normal, innerRadius(solid))
  if (isUnder(centre)) centre[1] = groundHeight(world, centre[0], centre[2])! + solid.extent[1]
  const normal = hit?.normal ?? groundNormal(world, centre[0], centre[2])!
  const speed = Math.max(0, -vec3.dot(velocity, normal))
  removeInto(velocity, normal)
  return { entity, other: world.query(Terrain)[0], normal, speed }
}
