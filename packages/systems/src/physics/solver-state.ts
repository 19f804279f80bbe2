// All that physics remembers from tick to tick, as plain data. None of it is ever changed in place, so snapshots share it.
import { defineResourceWithEssence } from '@skerry/core/internal'
import type { EntityRef, Rewindable, Vector3, World } from 'skerry/core'
import type { Ground } from '../terrain/ground.ts'

/** Rapier's number for a body, a collider or a joint. */
export type Handle = number
/** The numbers that something was built from. When its components give others, it is built again. */
export type Design = readonly number[]

export interface BodyRecord {
  readonly entity: EntityRef
  readonly handle: Handle
  readonly design: Design
  /** Those that it could touch when it was last awake. */
  readonly fixtures: readonly Handle[]
  /** Ticks for which it is still held in place, having been told to sleep. */
  readonly dozing: number
}

/** Something that physics does not move, for as long as a body is near it. */
export interface Fixture {
  readonly handle: Handle
  readonly kind: 'ground' | 'scatter' | 'collider' | 'walker'
  readonly owner?: EntityRef
  readonly design: Design
  /** Its centre, and then its yaw, pitch and roll. */
  readonly pose: readonly number[]
  readonly teleports: number
  readonly patch?: Patch
}

/** A piece of the ground or of a large mesh. A body meets one piece of each, so that it never rolls over a seam. */
export interface Patch {
  /** What it covers: in the world, and in the mesh's own axes. */
  readonly box: readonly number[]
  readonly ownBox: readonly number[]
  /** Its bit among the collision groups. Patches that overlap have different ones. */
  readonly colour: number
}

export interface JointRecord {
  readonly entity: EntityRef
  readonly handle: Handle
  readonly design: Design
  /** Rapier's bodies for `other` and for `body`. An end that is no rigid body has one of the joint's own. */
  readonly ends: readonly [Handle, Handle]
}

export interface SpaceState {
  readonly origin: Vector3
  /** Rapier's snapshot. */
  readonly bytes: Uint8Array
  readonly bodies: readonly BodyRecord[]
  readonly fixtures: readonly Fixture[]
  readonly joints: readonly JointRecord[]
}

/** What saves and recordings hold. */
export interface SolverState {
  /** The version of Rapier that wrote it. No other can read it. */
  readonly rapier: string
  readonly spaces: readonly SpaceState[]
}

/** The ground that the patches were last compared with, and how far its logs had got. */
export interface SeenGround {
  readonly ground: Ground | undefined
  readonly marks: readonly number[]
}

export interface FrozenSolver {
  readonly state?: SolverState
  readonly seen?: SeenGround
}

/** Holds the solver's state: frozen after a restore or a load, and in Rapier from the next tick. */
export class Memory implements Rewindable<FrozenSolver> {
  frozen: FrozenSolver | undefined = {}
  live: { freeze(): FrozenSolver } | undefined

  captureState(): FrozenSolver {
    return this.frozen ?? this.live!.freeze()
  }

  restoreState(frozen: FrozenSolver): void {
    this.frozen = frozen
  }
}

export const SolverMemory = defineResourceWithEssence('SolverMemory', () => new Memory(), {
  of: solverStateOf,
  adopt: adoptSolverState,
  isInChecksum: false,
})

export function solverStateOf(world: World): SolverState | undefined {
  const state = world.hasResource(SolverMemory) ? world.resource(SolverMemory).captureState().state : undefined
  return state?.spaces?.length ? state : undefined
}

/** With none, physics starts again from the components. */
export function adoptSolverState(world: World, state: SolverState | undefined): void {
  if (state || world.hasResource(SolverMemory)) world.resource(SolverMemory).restoreState({ state })
}
