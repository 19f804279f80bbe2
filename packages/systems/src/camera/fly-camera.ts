import { Transform, type Plugin, type Vector3 } from 'skerry/core'
import { ForbiddenRegionSystem } from '../motion/forbidden-region.ts'
import { Flight, MovementInertiaSystem } from '../motion/inertia.ts'
import { Clearance } from '../motion/regions.ts'
import { Camera, MouseLook, MouseLookSystem } from './camera.ts'

export interface CameraOptions {
  position?: Vector3
  yaw?: number
  pitch?: number
  fieldOfView?: number
}

export type FlyCameraOptions = CameraOptions & Partial<typeof Flight.defaults & typeof Clearance.defaults>

/** A camera that the player flies, with inertia, kept out of the sea and the ground. */
export function flyCamera(options: FlyCameraOptions = {}): Plugin {
  const { position = [0, 80, 400], yaw, pitch, fieldOfView, speed, boost, inertia, ...clearance } = options
  return (app) => {
    app.add(MouseLookSystem, MovementInertiaSystem, ForbiddenRegionSystem)
    app.world.spawn(
      Transform.with({ position, yaw, pitch }),
      Camera.with({ fieldOfView }),
      Flight.with({ speed, boost, inertia }),
      Clearance.with(clearance),
      MouseLook,
    )
  }
}
