import { expectNumber } from '@skerry/core/internal'
import type { Pose } from 'skerry/core'
import { Camera } from 'skerry/systems'
import { driverOf } from '../gpu/driver.ts'
import { addCameraPasses, fittedTarget } from '../passes/camera-passes.ts'
import type { Frame } from '../scene/frame.ts'
import { lensAt } from '../scene/lens.ts'
import { perspectiveView } from '../scene/view.ts'

export interface CameraShot {
  /** Of its view, and in front of those of its passes. */
  name: string
  pose: Pose
  /** Pixels. */
  width: number
  height: number
  /** Radians from the top of the picture to the bottom. */
  fieldOfView?: number
}

/** Has this frame draw the world from another camera, before the screen. Gives the texture that will hold its colours, as shown. */
export function addCamera(frame: Frame, shot: CameraShot): WebGLTexture {
  const { name, pose, width, height, fieldOfView = Camera.defaults.fieldOfView } = shot
  for (const pixels of [width, height])
    expectNumber(`A side of the camera "${name}"`, pixels, 1, driverOf(frame.gl).sizeLimit)
  const upward = Math.tan(fieldOfView / 2)
  const lens = lensAt(frame.world, pose, [(upward * width) / height, upward])
  const view = frame.addView(
    perspectiveView({ kind: 'camera', name, origin: frame.screen.origin, width, height }, lens),
  )
  // Its passes come after the shadows', which are not in the frame yet.
  frame.drawers.push({ name, prepare: () => addCameraPasses(frame, view) })
  return fittedTarget(frame, view).output.colour!
}
