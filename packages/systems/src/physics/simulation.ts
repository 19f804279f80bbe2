import { Time, Transform, type Entity, type World } from 'skerry/core'
import { Attached } from '../attachment/attached.ts'
import { sameItems } from '../lists.ts'
import { Mesh } from '../meshes/mesh.ts'
import { bodyOf } from '../motion/body-parts.ts'
import { Velocity } from '../motion/components.ts'
import { RigidBody } from '../motion/rigid-body.ts'
import { walkersOf } from '../motion/walk/walker-index.ts'
import { Walker } from '../motion/walk/walker.ts'
import { seaSurface } from '../sea/queries.ts'
import { Collider, Trigger } from '../solids/components.ts'
import { CollisionLayers } from '../solids/layers.ts'
import type { SolidScatter } from '../solids/scatter-solids.ts'
import { Shapes, solidsOf } from '../solids/solid-index.ts'
import type { Solid } from '../solids/solid.ts'
import { ChangeTracker, type Input } from '../spatial/change-tracker.ts'
import { EVERYWHERE, type Area } from '../terrain/area.ts'
import { groundOf } from '../terrain/terrain.ts'
import { Vehicle } from '../vehicles/vehicle.ts'
import { placeWheels } from '../vehicles/wheel-nodes.ts'
import { isTooFast, updateBodies } from './bodies.ts'
import { collectTouched, findLostContacts, reportContacts } from './contacts.ts'
import { updateFixtures } from './fixtures.ts'
import { linksOf, membersOf, readJoints, updateJoints, type Link } from './joints.ts'
import { applyLoads, wakeIfLoaded } from './loads.ts'
import type { Rapier } from './rapier.ts'
import { regroupAll } from './regroup.ts'
import { isAwake, reachOf, type Scene } from './scene.ts'
import { SolverMemory, type FrozenSolver, type SeenGround } from './solver-state.ts'
import type { Member, Space } from './space.ts'
import { Surroundings, wakeIfCrowded } from './surroundings.ts'
import { thawSpaces } from './thaw.ts'
import { keepAboveGround, writeBack } from './write-back.ts'

/** All that Rapier's copy of a body is made from. */
const INPUTS: Input[] = [
  Transform,
  Velocity,
  [RigidBody, 'density', 'mass', 'centreOfMass', 'friction', 'bounce', 'spin', 'asleep'],
  Collider,
  CollisionLayers,
  Trigger,
  Attached,
  [Mesh, 'model', 'stretch', 'hidden'],
  [Vehicle, 'wheels'],
]
/** With more walls changed in a tick than this, it is quicker to look round every sleeper. */
const MOST_WALLS = 64

/** A world's bodies in Rapier. Its steps are in `tick`. */
export class Simulation {
  readonly #world: World
  readonly #rapier: Rapier
  readonly #changes: ChangeTracker
  #spaces: Space[] = []
  #members: (Member | undefined)[] = []
  readonly #inOrder: Member[] = []
  #seen: SeenGround | undefined
  #scatters: SolidScatter[] = []
  /** Those that may have come near a sleeper since the last tick. */
  readonly #changedWalls: Solid[] = []

  constructor(world: World, rapier: Rapier) {
    this.#world = world
    this.#rapier = rapier
    this.#changes = new ChangeTracker(world, [RigidBody, Attached], INPUTS)
    world.resource(Shapes).onChange = (solid) => {
      if (!this.#members[solid.owner]) this.#noteWall(solid)
    }
  }

  freeze(): FrozenSolver {
    const spaces = this.#spaces.map((space) => space.freeze())
    return { state: { rapier: this.#rapier.version(), spaces }, seen: this.#seen }
  }

  free(): void {
    for (const space of this.#spaces.splice(0)) space.free()
  }

  tick(): void {
    const world = this.#world
    const isThawed = this.#thaw()
    const links = linksOf(world)
    if (this.#spaces.length === 0 && world.query(RigidBody).length === 0) return
    const scene = this.#scene()
    this.#updateBodies(scene)
    regroupAll(scene, links)
    updateJoints(scene, links)
    const members = this.#membersInOrder()
    this.#updateSurroundings(scene, members, isThawed)
    const surroundings = new Surroundings(scene)
    for (const member of members) {
      if (!isAwake(scene, member)) continue
      surroundings.gather(member)
      applyLoads(scene, member)
    }
    if (this.#spaces.some(({ isDue }) => isDue)) this.#readBack(scene, members, links, this.#step(scene))
    for (const entity of world.query(Attached, Collider))
      if (world.store(Attached).node[entity]) this.#changes.report(entity)
  }

  /** Takes up the state that a restore or a load has left, if one has. */
  #thaw(): boolean {
    const world = this.#world
    const memory = world.resource(SolverMemory)
    const { frozen } = memory
    if (!frozen) return false
    this.#spaces = thawSpaces(world, this.#rapier, frozen.state, this.#spaces)
    this.#seen = frozen.seen
    this.#members = []
    for (const space of this.#spaces)
      for (const member of space.members.values()) {
        this.#members[member.entity] = member
        this.#changes.report(member.entity)
      }
    for (const entity of world.query(RigidBody)) this.#changes.report(entity)
    memory.frozen = undefined
    memory.live = this
    return true
  }

  #scene(): Scene {
    const world = this.#world
    return {
      world,
      rapier: this.#rapier,
      delta: world.resource(Time).delta,
      solids: solidsOf(world),
      walkers: world.query(Walker).length > 0 ? walkersOf(world) : undefined,
      sea: seaSurface(world),
      ground: groundOf(world),
      spaces: this.#spaces,
      members: this.#members,
      transforms: world.store(Transform),
      velocities: world.store(Velocity),
      bodies: world.store(RigidBody),
    }
  }

  #updateBodies(scene: Scene): void {
    const changed = new Set<Entity>()
    const exParts: Entity[] = []
    for (const entity of this.#changes.take()) {
      const member = this.#members[entity]
      const body = bodyOf(scene.world, entity)
      if (member) changed.add(member.entity)
      if (member && body !== member.entity) exParts.push(...member.parts)
      if (body !== undefined) changed.add(body)
    }
    try {
      if (changed.size > 0) updateBodies(scene, [...changed])
    } catch (error) {
      changed.forEach(this.#changes.report)
      throw error
    }
    for (const part of exParts) this.#noteWall(scene.solids.colliderOf(part))
  }

  #noteWall(solid: Solid | undefined): void {
    if (solid && this.#changedWalls.length <= MOST_WALLS) this.#changedWalls.push(solid)
  }

  #membersInOrder(): Member[] {
    const members = this.#inOrder
    let count = 0
    for (const entity of this.#world.query(RigidBody)) {
      const member = this.#members[entity]
      if (member?.entity === entity) members[count++] = member
    }
    members.length = count
    return members
  }

  /** Follows what has changed round the bodies, and wakes the sleepers that it may disturb. */
  #updateSurroundings(scene: Scene, members: Member[], isThawed: boolean): void {
    const { scatters } = scene.solids
    const changedGround = this.#changedGround(scene)
    for (const space of this.#spaces) updateFixtures(scene, space, changedGround)
    if (isThawed) for (const member of members) findLostContacts(scene, member)
    const walls = this.#changedWalls.splice(0)
    const isLandNew = changedGround.length > 0 || !sameItems(scatters, this.#scatters)
    const looksEverywhere = isThawed || isLandNew || walls.length > MOST_WALLS
    this.#scatters = scatters
    const box = [0.5, 0, 0, 0, 0, 0]
    for (const member of members) {
      const { clearing } = member
      if (looksEverywhere || (clearing && meetsAny(walls, clearing))) member.clearing = undefined
      if (isAwake(scene, member)) continue
      if (looksEverywhere || (walls.length > 0 && meetsAny(walls, reachOf(scene, member, box))))
        wakeIfCrowded(scene, member)
      wakeIfLoaded(scene, member)
    }
  }

  #changedGround({ ground }: Scene): readonly Area[] {
    const seen = this.#seen
    const logs = ground?.logs ?? []
    this.#seen = { ground, marks: logs.map((log) => log.mark()) }
    return seen && seen.ground === ground ? logs.flatMap((log, at) => log.since(seen.marks[at])) : [EVERYWHERE]
  }

  /** Steps the spaces in which anything happens, and gives the bodies whose contacts have changed. */
  #step({ delta, bodies }: Scene): Set<Member> {
    const touched = new Set<Member>()
    for (const space of this.#spaces) {
      if (space.members.size === 0) space.free()
      if (space.members.size === 0 || !space.isDue) continue
      space.step(delta)
      space.isDue = false
      space.fastest = 0
      collectTouched(space, touched)
      space.world.islands.forEachActiveRigidBodyHandle((handle) => {
        const member = space.members.get(handle)
        if (!member || member.record.dozing > 0) return
        member.isActive = true
        bodies.asleep[member.entity] = false
      })
    }
    this.#spaces = this.#spaces.filter(({ members }) => members.size > 0)
    return touched
  }

  #readBack(scene: Scene, members: Member[], links: Link[], touched: Set<Member>): void {
    const { world } = scene
    const moved = members.filter((member) => isAwake(scene, member))
    const movedLinks = links.filter((link) => membersOf(scene, link).some((member) => isAwake(scene, member)))
    const movedVehicles = world.query(Vehicle).filter((entity) => moved.includes(this.#members[entity]!))
    for (const member of members)
      if (touched.has(member) || (isAwake(scene, member) && member.body.softCcdPrediction() > 0))
        reportContacts(scene, member)
    const outOfLine = moved.filter((member) => {
      if (member.record.dozing > 0) return true
      writeBack(scene, member)
      // One that was told to sleep among others that are awake must be woken again, and a joint can fling one too fast.
      const isRestless = member.isActive && (member.body.isSleeping() || isTooFast(scene, member.entity))
      member.isActive = false
      return keepAboveGround(scene, member) || isRestless
    })
    // Rapier knows of these changes, since it made them.
    this.#changes.take()
    for (const { entity } of outOfLine) this.#changes.report(entity)
    readJoints(scene, movedLinks)
    for (const entity of movedVehicles) placeWheels(world, solidsOf(world), entity)
  }
}

function meetsAny(solids: Solid[], box: readonly number[]): boolean {
  for (const solid of solids) if (solid.meets(box)) return true
  return false
}
