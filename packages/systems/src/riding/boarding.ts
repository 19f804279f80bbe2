import { describe, expectOptions } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { teleport, toWorldAxes, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { Animator } from '../animation/animator.ts'
import { findClip, playClip, stopClip } from '../animation/play-clip.ts'
import { Attached } from '../attachment/attached.ts'
import { Mesh } from '../meshes/mesh.ts'
import { Buoyancy } from '../motion/buoyancy.ts'
import { Velocity } from '../motion/components.ts'
import { Gait } from '../motion/gait.ts'
import { Walker } from '../motion/walk/walker.ts'
import { Passage } from '../navigation/passage.ts'
import { isPoint } from '../rules.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { Vehicle } from '../vehicles/vehicle.ts'
import { followVehicle, followWalker } from './cameras.ts'
import { Propeller, Seated } from './components.ts'

export interface SeatOptions {
  /** Where its feet go, in the vehicle's own axes. Defaults to the vehicle's origin. */
  seat?: Readonly<Vector3>
  /** Defaults to true, unless the vehicle has a driver. */
  drives?: boolean
}

/** What such clips are called, the likeliest first. */
const SITTING = [/driv/i, /sit.*chair.*(idle|loop)/i, /sit.*(idle|loop)/i, /^sit(ting)?$/i, /idle/i]
/** Metres between a vehicle and one who has got out. */
const ELBOW_ROOM = 0.2
/** Metres above a vehicle's origin from which a floor beside it is looked for. */
const HIGHEST_EXIT = 1

/** Seats a walker in a vehicle or a boat. It then drives that, and the cameras that followed it follow that. */
export function enterVehicle(world: World, walker: Entity, vehicle: Entity, options: SeatOptions = {}): void {
  expectOptions('enterVehicle', options, ['seat', 'drives'])
  if (world.has(walker, Seated)) throw new Error(`Entity ${walker} is in a vehicle already. Call exitVehicle first.`)
  if (walker === vehicle) throw new Error(`Entity ${walker} cannot get into itself.`)
  const onFoot = world.get(walker, Walker)
  const { scale } = world.get(vehicle, Transform)
  const { seat = [0, 0, 0], drives = driverOf(world, vehicle) === undefined } = options
  if (!isPoint(seat)) throw new Error(`A seat is a place in the vehicle, as [x, y, z], but got ${describe(seat)}.`)
  const position: Vector3 = [seat[0], seat[1] + onFoot.height / scale, seat[2]]
  const parent = world.ref(vehicle)
  const ownScale = world.get(walker, Transform).scale / scale
  world.add(walker, Attached.with({ parent, position, scale: ownScale, outlivesParent: true }))
  const cameras = followVehicle(world, walker, vehicle, Math.max(...halfSizeOf(world, vehicle)))
  world.add(walker, Seated.with({ vehicle: parent, drives, walker: onFoot, cameras }), Velocity)
  world.remove(walker, Walker)
  const model = world.has(walker, Gait) && !holdsClip(world, walker) ? world.get(walker, Mesh).model : undefined
  const sitting = model && findClip(model, ...SITTING)
  if (sitting !== undefined) playClip(world, walker, sitting, { loop: !/^sit(ting)?$/i.test(sitting) })
}

/** Puts a seated walker on its feet beside its vehicle, on dry land if there is any. A vehicle that it drove brakes. */
export function exitVehicle(world: World, walker: Entity): void {
  if (!world.has(walker, Seated)) throw new Error(`Entity ${walker} is in no vehicle. Call enterVehicle first.`)
  const { cameras, walker: onFoot, vehicle: ref } = world.get(walker, Seated)
  const vehicle = world.resolve(ref)
  letGo(world, walker)
  world.remove(walker, Seated)
  world.remove(walker, Attached)
  world.add(walker, Walker.with({ ...onFoot, grounded: false, ride: undefined }), Velocity)
  world.set(walker, Transform, { pitch: 0, roll: 0 })
  followWalker(world, walker, cameras)
  if (world.has(walker, Animator) && !holdsClip(world, walker)) stopClip(world, walker)
  if (vehicle !== undefined) teleport(world, walker, placeBeside(world, walker, vehicle))
}

/** Has a seated walker let go of the controls, if it has them. */
export function letGo(world: World, walker: Entity): void {
  const { drives, vehicle: ref } = world.get(walker, Seated)
  const vehicle = world.resolve(ref)
  if (!drives || vehicle === undefined) return
  if (world.has(vehicle, Vehicle)) world.set(vehicle, Vehicle, { throttle: 0, steer: 0, brake: 1 })
  if (world.has(vehicle, Propeller)) world.set(vehicle, Propeller, { throttle: 0, steer: 0 })
}

function holdsClip(world: World, walker: Entity): boolean {
  return world.has(walker, Animator) && world.get(walker, Animator).claim === 'hold'
}

export function driverOf(world: World, vehicle: Entity): Entity | undefined {
  return world.referrers(vehicle, Seated, 'vehicle').find((walker) => world.store(Seated).drives[walker])
}

/** Metres from its origin to its side and to its end. */
function halfSizeOf(world: World, vehicle: Entity): [across: number, along: number] {
  const collider = solidsOf(world).colliderOf(vehicle)
  if (collider) return [collider.half[0] + collider.radius, collider.half[2] + collider.radius]
  const { width, length } = world.has(vehicle, Buoyancy) ? world.get(vehicle, Buoyancy) : Buoyancy.defaults
  return [width / 2, length / 2]
}

/** To its left, to its right, ahead or behind: the first that has room, and is dry if any is. */
function placeBeside(world: World, walker: Entity, vehicle: Entity): Vector3 {
  const { radius, height } = world.get(walker, Walker)
  const { position, yaw } = world.get(vehicle, Transform)
  const [across, along] = halfSizeOf(world, vehicle).map((metres) => metres + radius + ELBOW_ROOM)
  const offsets: Vector3[] = [
    [-across, HIGHEST_EXIT, 0],
    [across, HIGHEST_EXIT, 0],
    [0, HIGHEST_EXIT, -along],
    [0, HIGHEST_EXIT, along],
  ]
  const places = offsets.map((offset) => vec3.add(offset, position, toWorldAxes({ yaw, pitch: 0, roll: 0 }, offset)))
  for (const swims of [false, true]) {
    const passage = new Passage(world).serve(walker, swims, true)
    for (const [x, y, z] of places) {
      const floor = passage.standingAt([x, y, z])
      if (floor > position[1] - 2 * along) return [x, floor + height, z]
    }
  }
  return [position[0], position[1] + HIGHEST_EXIT + height, position[2]]
}
