// Rapier's JavaScript has no call for a joint's impulses, but its snapshots hold them. So the joints alone are written out.
import type RAPIER from '@dimforge/rapier3d-deterministic-compat'
import { ZERO, type Rapier } from './rapier.ts'
import type { Handle } from './solver-state.ts'
import type { Space } from './space.ts'

/** Every joint has this stiffness, in hertz, and then this damping ratio. The places below are bytes from there. */
const FREQUENCY = 1e6
const DAMPING_RATIO = 1
/** The impulse of the limit and of the motor on its x axis, those on its three locked axes, and its handle. */
const LIMIT = -232
const MOTOR = -148
const LOCKED = 29
const HANDLE = 53

let empty: RAPIER.World | undefined

/** The newtons that each joint of a space bore in the last part of its step, which lasted so many seconds. */
export function jointForces(rapier: Rapier, space: Space, seconds: number): Map<Handle, number> {
  empty ??= new rapier.World(ZERO)
  const bytes = empty.serializationPipeline.serializeAll(
    empty.gravity,
    empty.integrationParameters,
    empty.islands,
    empty.broadPhase,
    empty.narrowPhase,
    empty.bodies,
    empty.colliders,
    empty.softBodies,
    space.world.impulseJoints,
    empty.multibodyJoints,
  )
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const float = (at: number): number => view.getFloat32(at, true)
  const forces = new Map<Handle, number>()
  for (let at = -LIMIT; at + HANDLE + 8 <= bytes.length; at++) {
    if (float(at) !== FREQUENCY || float(at + 4) !== DAMPING_RATIO) continue
    const along = float(at + LOCKED) + float(at + LIMIT) + float(at + MOTOR)
    const impulse = Math.sqrt(along ** 2 + float(at + LOCKED + 4) ** 2 + float(at + LOCKED + 8) ** 2)
    forces.set(view.getFloat64(at + HANDLE, true), impulse / seconds)
  }
  if ([...space.joints.keys()].every((handle) => forces.has(handle))) return forces
  throw new Error(`Joint.breakForce cannot be told with Rapier ${rapier.version()}. Install its version 0.21.0.`)
}
