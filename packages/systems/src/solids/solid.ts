import { mat3, mat4 } from 'gl-matrix'
import { quaternionOf, type Entity, type Pose, type Vector3 } from 'skerry/core'
import type { Model } from '../meshes/model.ts'
import type { Scattered } from '../scatter/scatter.ts'
import type { Groups } from './layers.ts'

/**
 * A shape in the world. Boxes, spheres and capsules are all one kind: a box, perhaps of no size, with a rounded skin.
 * With a model it is that model's triangles instead, and the box only holds them.
 */
export class Solid {
  readonly owner: Entity
  /** A region holds only what has a Clearance, and a trigger holds nothing. */
  role: 'wall' | 'region' | 'trigger' | 'walker' = 'wall'
  groups: Groups = 0
  /** Rises when it may have changed, and when it is gone. */
  version = 0
  readonly centre: Vector3 = [0, 0, 0]
  /** Its own x, y and z axes in the world, in turn. */
  readonly axes = [1, 0, 0, 0, 1, 0, 0, 0, 1]
  /** Metres from the centre to the box's faces, and the thickness of the skin. */
  readonly half: Vector3 = [0, 0, 0]
  radius = 0
  model?: Model
  /** The model's, along each axis. */
  readonly scale: Vector3 = [1, 1, 1]
  scattered?: Scattered
  /** Metres from the centre that hold it, along the world's axes. */
  readonly extent: Vector3 = [0, 0, 0]
  readonly angles = { yaw: 0, pitch: 0, roll: 0 }

  constructor(owner: Entity) {
    this.owner = owner
  }

  /** Call this after any change of shape, since it works out the extent too. */
  place({ position, yaw, pitch, roll, scale }: Pose, offset?: Readonly<Vector3>): this {
    const { angles, axes, centre, half, extent } = this
    if (yaw !== angles.yaw || pitch !== angles.pitch || roll !== angles.roll) {
      angles.yaw = yaw
      angles.pitch = pitch
      angles.roll = roll
      mat3.fromQuat(axes, quaternionOf(angles))
    }
    for (let axis = 0; axis < 3; axis++) {
      centre[axis] = position[axis]
      extent[axis] = this.radius
      for (let own = 0; own < 3; own++) {
        if (offset) centre[axis] += axes[3 * own + axis] * offset[own] * scale
        extent[axis] += Math.abs(axes[3 * own + axis]) * half[own]
      }
    }
    return this
  }

  /** The box that holds it, with a margin on every side. */
  box(margin: number): number[] {
    const box = [0, 0, 0, 0, 0, 0]
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = this.centre[axis] - (this.extent[axis] + margin)
      box[axis + 3] = this.centre[axis] + (this.extent[axis] + margin)
    }
    return box
  }

  /** Whether its extent meets a box, which is given as its least x, y and z and then its greatest. */
  meets(box: readonly number[]): boolean {
    const { centre, extent } = this
    for (let axis = 0; axis < 3; axis++)
      if (!(centre[axis] + extent[axis] >= box[axis] && centre[axis] - extent[axis] <= box[axis + 3])) return false
    return true
  }

  /** How far a point of the world lies along one of its own axes. */
  along(own: number, x: number, y: number, z: number): number {
    const { axes, centre } = this
    return axes[3 * own] * (x - centre[0]) + axes[3 * own + 1] * (y - centre[1]) + axes[3 * own + 2] * (z - centre[2])
  }

  /** From the model's axes to the world's. */
  matrix(): mat4 {
    return mat4.fromRotationTranslationScale(new Float64Array(16), quaternionOf(this.angles), this.centre, this.scale)
  }
}

/** The box round two points, with a margin on every side. */
export function boxAround(from: Readonly<Vector3>, to: Readonly<Vector3>, margin: number): number[] {
  return [
    Math.min(from[0], to[0]) - margin,
    Math.min(from[1], to[1]) - margin,
    Math.min(from[2], to[2]) - margin,
    Math.max(from[0], to[0]) + margin,
    Math.max(from[1], to[1]) + margin,
    Math.max(from[2], to[2]) + margin,
  ]
}
