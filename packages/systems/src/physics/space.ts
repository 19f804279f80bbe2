import type RAPIER from '@dimforge/rapier3d-deterministic-compat'
import type { Entity, Vector3 } from 'skerry/core'
import type { MassProperties } from '../motion/mass.ts'
import { GRAVITY } from '../sea/waves.ts'
import type { Solid } from '../solids/solid.ts'
import type { Rapier } from './rapier.ts'
import type { BodyRecord, Fixture, Handle, JointRecord, SpaceState } from './solver-state.ts'

/** Metres a second. Faster bodies are slowed to this, which bounds the ground that one tick needs. */
export const TOP_SPEED = 1000
/** Rapier's own top speed, in its units of length a second. */
const RAPIER_TOP_SPEED = 400
/** Metres: Rapier's own overlap that it forgives, and the gap at which it makes a contact. */
const ALLOWED_OVERLAP = 0.005
export const CONTACT_GAP = 0.02

/** What follows from a design. Bodies that are alike share one. */
export interface Build extends MassProperties {
  /** In its own axes. Their owners may be another body's parts. */
  shapes: Solid[]
  /** A point that is surely inside it. */
  core: Vector3
  /** Metres: of a ball about its origin that holds it, and of one that fits inside its thinnest part. */
  radius: number
  innerRadius: number
}

/** A rigid body in a space. */
export interface Member {
  readonly entity: Entity
  readonly space: Space
  readonly body: RAPIER.RigidBody
  record: BodyRecord
  build: Build
  /** The entity of each of its shapes. */
  parts: Entity[]
  /** The patch of ground that it lists, if that is known. */
  ground: Fixture | undefined
  /** A box round it that has no wall in it, if one is known. */
  clearing: number[] | undefined
  /** Whether Rapier may hold a force for it from an earlier tick. */
  isLoaded: boolean
  /** For one tick: whether Rapier will go on moving it. */
  isActive: boolean
}

export function newMember(
  entity: Entity,
  space: Space,
  body: RAPIER.RigidBody,
  record: BodyRecord,
  build: Build,
): Member {
  return {
    entity,
    space,
    body,
    record,
    build,
    parts: [],
    ground: undefined,
    clearing: undefined,
    isLoaded: true,
    isActive: false,
  }
}

/** A fixture in a space. */
export interface Placed {
  record: Fixture
  /** How many bodies list it. */
  users: number
  /** What it stands for, and the version of that which it was last compared with. */
  solid?: Solid
  version?: number
}

/** One of Rapier's worlds. Rapier works in 32 bits, so bodies that are far apart are in different ones, each with a near origin. */
export class Space {
  readonly origin: Vector3
  readonly world: RAPIER.World
  readonly events: RAPIER.EventQueue
  /** By the handles of their bodies, of their colliders, and of the joints themselves. */
  readonly members = new Map<Handle, Member>()
  readonly fixtures = new Map<Handle, Placed>()
  readonly joints = new Map<Handle, JointRecord>()
  readonly fixturesBySolid = new Map<Solid, Placed[]>()
  /** For one tick: each body, and the colliders' entities that a joint keeps it from meeting. */
  readonly unmet = new Map<Handle, Entity[]>()
  /** Whether this tick must step it. One in which all sleeps costs nothing. */
  isDue = false
  /** For one tick: the speed of its fastest body. */
  fastest = 0
  /** As it last was frozen, unless it has changed since. */
  frozen: SpaceState | undefined
  readonly #hooks: RAPIER.PhysicsHooks

  /** Given `bytes`, it throws if Rapier cannot read them. */
  constructor(rapier: Rapier, origin: Vector3, bytes?: Uint8Array) {
    this.origin = origin
    this.world = bytes ? rapier.World.restoreSnapshot(bytes) : new rapier.World({ x: 0, y: -GRAVITY, z: 0 })
    if (!this.world) throw new Error('Rapier cannot read its snapshot.')
    this.events = new rapier.EventQueue(true)
    this.#hooks = {
      filterContactPair: (one, other, body, otherBody) =>
        this.#isUnmet(body, other) || this.#isUnmet(otherBody, one) ? null : rapier.SolverFlags.COMPUTE_IMPULSE,
      filterIntersectionPair: () => true,
    }
  }

  /** Call it with any change to Rapier's world. */
  disturb(): void {
    this.isDue = true
    this.frozen = undefined
  }

  step(delta: number): void {
    const { world } = this
    const settings = world.integrationParameters
    // A longer unit raises Rapier's top speed, but also the speed under which bodies sleep.
    const unit = this.fastest > RAPIER_TOP_SPEED ? TOP_SPEED / RAPIER_TOP_SPEED : 1
    settings.dt = delta
    settings.lengthUnit = unit
    settings.normalizedAllowedLinearError = ALLOWED_OVERLAP / unit
    settings.normalizedPredictionDistance = CONTACT_GAP / unit
    // `world.step` would go through every body and collider afterwards, in search of torn cloth.
    world.physicsPipeline.step(
      world.gravity,
      settings,
      world.islands,
      world.broadPhase,
      world.narrowPhase,
      world.bodies,
      world.colliders,
      world.softBodies,
      world.impulseJoints,
      world.multibodyJoints,
      world.ccdSolver,
      this.events,
      this.#hooks,
    )
  }

  freeze(): SpaceState {
    return (this.frozen ??= {
      origin: this.origin,
      bytes: this.world.takeSnapshot(),
      bodies: Array.from(this.members.values(), ({ record }) => record),
      fixtures: Array.from(this.fixtures.values(), ({ record }) => record),
      joints: [...this.joints.values()],
    })
  }

  /** The body that a collider is a part of. */
  memberWith(collider: Handle): Member | undefined {
    if (this.fixtures.has(collider)) return undefined
    // A handle that has been freed finds whatever has its place now.
    const found = this.world.colliders.get(collider)
    return found?.handle === collider ? this.members.get(found.parent()!.handle) : undefined
  }

  /** A place in the world, as Rapier has it. */
  local(place: ArrayLike<number>): RAPIER.Vector {
    const { origin } = this
    return { x: place[0] - origin[0], y: place[1] - origin[1], z: place[2] - origin[2] }
  }

  /** The metres from its origin to a place, along the axis on which that is furthest. */
  distanceTo(place: ArrayLike<number>): number {
    const { origin } = this
    return Math.max(Math.abs(place[0] - origin[0]), Math.abs(place[1] - origin[1]), Math.abs(place[2] - origin[2]))
  }

  free(): void {
    this.events.free()
    this.world.free()
  }

  #isUnmet(body: Handle, collider: Handle): boolean {
    const owner = this.fixtures.get(collider)?.solid?.owner
    return owner !== undefined && (this.unmet.get(body)?.includes(owner) ?? false)
  }
}
