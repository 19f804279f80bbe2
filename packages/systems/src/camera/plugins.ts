import { expectOptions } from '@skerry/core/internal'
import { Transform, type Entity, type Plugin, type Vector3 } from 'skerry/core'
import { ForbiddenRegionSystem } from '../motion/forbidden-region.ts'
import { Flight, MovementInertiaSystem } from '../motion/inertia.ts'
import { Clearance } from '../motion/components.ts'
import { SeenFrom } from '../motion/intent.ts'
import { WalkSystem } from '../motion/walk/walk-system.ts'
import { Walker } from '../motion/walk/walker.ts'
import { Camera } from './camera.ts'
import { Follow, FollowSystem } from './follow.ts'
import { MouseLook, MouseLookSystem } from './mouse-look.ts'
import { OrbitSystem } from './orbit.ts'
import { Orbit, ThirdPerson } from './rigs.ts'
import { place, ThirdPersonLookSystem, ThirdPersonSystem } from './third-person.ts'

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

export type ThirdPersonOptions = Omit<CameraOptions, 'position'> &
  Partial<Pick<typeof ThirdPerson.defaults, 'distance' | 'minDistance' | 'maxDistance' | 'aim'>>

/** A camera behind an entity, which the mouse swings round it. The player's keys then move that entity as the camera sees it. */
export function thirdPersonCamera(target: Entity, input: ThirdPersonOptions = {}): Plugin {
  expectOptions('thirdPersonCamera', input, [...VIEW, ThirdPerson])
  const { yaw, pitch = -0.25, fieldOfView, ...rig } = input
  return (app) => {
    const { world } = app.add(MouseLookSystem, ThirdPersonLookSystem, WalkSystem, ThirdPersonSystem)
    const camera = world.spawn(
      Transform.with({ yaw: yaw ?? world.get(target, Transform).yaw, pitch }),
      Camera.with({ fieldOfView }),
      ThirdPerson.with({ ...rig, target: world.ref(target) }),
      MouseLook,
    )
    world.add(target, SeenFrom.with({ camera: world.ref(camera) }))
    place(world, camera, 0)
  }
}
