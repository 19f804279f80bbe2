// Hands a walker's cameras to its vehicle, and back.
import type { Entity, World } from 'skerry/core'
import { Follow } from '../camera/follow.ts'
import { ThirdPerson } from '../camera/rigs.ts'
import type { CameraOnFoot } from './components.ts'

/** How many times a vehicle's half length a camera stays behind it, at least. */
const DISTANCE = 4
/** The share of the way round to behind a vehicle that a camera swings each second. */
const TRAILING = 2.5

export function followVehicle(world: World, walker: Entity, vehicle: Entity, halfLength: number): CameraOnFoot[] {
  const target = world.ref(vehicle)
  const circling = world.referrers(walker, ThirdPerson, 'target').map((camera) => {
    const { distance, trailing } = world.get(camera, ThirdPerson)
    world.set(camera, ThirdPerson, { target, distance: Math.max(distance, DISTANCE * halfLength), trailing: TRAILING })
    return { camera: world.ref(camera), settings: { distance, trailing } }
  })
  const following = world.referrers(walker, Follow, 'target').map((camera) => {
    const { distance } = world.get(camera, Follow)
    world.set(camera, Follow, { target, distance: Math.max(distance, DISTANCE * halfLength) })
    return { camera: world.ref(camera), settings: { distance } }
  })
  return [...circling, ...following]
}

export function followWalker(world: World, walker: Entity, cameras: CameraOnFoot[]): void {
  const target = world.ref(walker)
  for (const { camera: ref, settings } of cameras) {
    const camera = world.resolve(ref)
    if (camera === undefined) continue
    if (world.has(camera, ThirdPerson)) world.set(camera, ThirdPerson, { ...settings, target })
    else if (world.has(camera, Follow)) world.set(camera, Follow, { distance: settings.distance, target })
  }
}
