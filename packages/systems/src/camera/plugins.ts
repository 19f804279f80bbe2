import { expectOptions } from '@skerry/core/internal'
import { Transform, type Entity, type Plugin, type Vector3 } from 'skerry/core'
import { ForbiddenRegionSystem } from '../motion/forbidden-region.ts'
import { Flight, MovementInertiaSystem } from '../motion/inertia.ts'
import { Clearance } from '../motion/regions.ts'
import { Walker, WalkSystem } from '../motion/walker.ts'
import { Camera, MouseLook, MouseLookSystem } from './camera.ts'
import { Follow, FollowSystem, Orbit, OrbitSystem } from './rigs.ts'

export interface CameraOptions {
  position?: Vector3
  yaw?: number
  pitch?: number
  fieldOfView?: number
}

const VIEW = ['yaw', 'pitch', Camera]

export type FlyCameraOptions = CameraOptions & Partial<typeof Flight.defaults & typeof Clearance.defaults>

/** A camera that the player flies, with inertia, kept out of the sea and the ground. */
export function flyCamera(options: FlyCameraOptions = {}): Plugin {
  expectOptions('flyCamera', options, ['position', ...VIEW, Flight, Clearance])
  const { position = [0, 80, 400], yaw, pitch, fieldOfView, speed, boost, inertia, ...clearance } = options
  return (app) => {
    const parts = [Flight.with({ speed, boost, inertia }), Clearance.with(clearance), MouseLook]
    app.add(MouseLookSystem, MovementInertiaSystem, ForbiddenRegionSystem)
    app.world.spawn(Transform.with({ position, yaw, pitch }), Camera.with({ fieldOfView }), ...parts)
  }
}

/** A camera at eye height that walks, jumps and swims, and is kept out of boxes and spheres. */
export function walkCamera(input: CameraOptions & Partial<typeof Walker.defaults> = {}): Plugin {
  expectOptions('walkCamera', input, ['position', ...VIEW, Walker])
  const { position, yaw, pitch, fieldOfView, ...walker } = input
  return (app) => {
    const parts = [Walker.with(walker), Clearance.with({ aboveSea: 0.2, radius: 0.35 }), MouseLook]
    app.add(MouseLookSystem, WalkSystem, ForbiddenRegionSystem)
    app.world.spawn(Transform.with({ position, yaw, pitch }), Camera.with({ fieldOfView }), ...parts)
  }
}

/** A camera that circles a point by dragging, and zooms by the wheel. */
export function orbitCamera(input: Omit<CameraOptions, 'position'> & Partial<typeof Orbit.defaults> = {}): Plugin {
  expectOptions('orbitCamera', input, [...VIEW, Orbit])
  const { yaw, pitch = -0.4, fieldOfView, ...orbit } = input
  return (app) => {
    app.add(MouseLookSystem, OrbitSystem)
    app.world.spawn(Transform.with({ yaw, pitch }), Camera.with({ fieldOfView }), Orbit.with(orbit), MouseLook)
  }
}

/** A camera that trails an entity. */
export function followCamera(
  target: Entity,
  input: Pick<CameraOptions, 'fieldOfView'> & Partial<Omit<typeof Follow.defaults, 'target'>> = {},
): Plugin {
  expectOptions('followCamera', input, [Camera, Follow])
  const { fieldOfView, ...follow } = input
  return (app) => {
    const { world } = app.add(FollowSystem)
    world.spawn(
      Transform.with({ ...world.get(target, Transform), roll: 0 }),
      Camera.with({ fieldOfView }),
      Follow.with({ ...follow, target: world.ref(target) }),
    )
  }
}
