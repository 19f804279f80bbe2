import { vec3 } from 'gl-matrix'
import { meetsBox, type SceneView } from './view.ts'

/** Metres by which a view may move, and radians by which it may turn, before what was chosen for it is chosen again. */
export const MOVE_MARGIN = 0.3
const TURN_MARGIN = 0.015

/** Lets what was culled for a view serve the next frames too, by culling with a margin. */
export class KeptView {
  /** The view that things were last chosen for. Boxes are given relative to its origin. */
  view!: SceneView

  /** Whether what was chosen still serves. */
  serves(view: SceneView): boolean {
    const last: SceneView | undefined = this.view
    if (last?.width !== view.width || last.height !== view.height || last.focalLength !== view.focalLength) return false
    if (last.shadow?.texel !== view.shadow?.texel || vec3.distance(last.eye, view.eye) > MOVE_MARGIN) return false
    if (view.shadow && vec3.distance(last.shadow!.centre, view.shadow.centre) > MOVE_MARGIN) return false
    return !hasTurned(last, view, 1) && !hasTurned(last, view, 2)
  }

  /** As the view's own `sees`, with the margin. */
  sees(x0: number, y0: number, z0: number, x1: number, y1: number, z1: number): boolean {
    const { eye, origin } = this.view
    const x = Math.max(eye[0] - origin[0] - x0, x1 - eye[0] + origin[0])
    const y = Math.max(eye[1] - origin[1] - y0, y1 - eye[1] + origin[1])
    const z = Math.max(eye[2] - origin[2] - z0, z1 - eye[2] + origin[2])
    const margin = MOVE_MARGIN + TURN_MARGIN * Math.sqrt(x * x + y * y + z * z)
    return meetsBox(this.view.planes, x0, y0, z0, x1, y1, z1, margin)
  }
}

function hasTurned(from: SceneView, to: SceneView, axis: number): boolean {
  return vec3.distance(from.axes[axis], to.axes[axis]) > TURN_MARGIN * Math.SQRT1_2 * vec3.length(to.axes[axis])
}
