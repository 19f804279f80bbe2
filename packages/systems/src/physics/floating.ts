import { vec3 } from 'gl-matrix'
import { clamp, type Vector3 } from 'skerry/core'
import type { SeaSurface } from '../sea/queries.ts'
import { GRAVITY } from '../sea/waves.ts'
import type { Solid } from '../solids/solid.ts'

/** Kilograms in a cubic metre. */
const WATER = 1000
/** The share of the box round its radius that a mesh is taken to reach, as a cube does. */
const MESH_REACH = 0.58

/** The share of its speed that a body as dense as water loses each second, when it is all under. */
const DRAG = 1.5
const UNTURNED = [1, 0, 0, 0, 1, 0, 0, 0, 1]
/** A body is taken as eight equal lumps, which lie halfway out along each of its axes. */
const SIDES = [-0.5, 0.5]
const LUMPS = 8

export interface Lift {
  force: number
  /** About the centre. */
  torque: Vector3
  /** The share of the body that is under. */
  immersed: number
}

/** Archimedes' lift on a body. */
export function liftOn(solid: Solid, volume: number, sea: SeaSurface): Lift {
  const lift: Lift = { force: 0, torque: [0, 0, 0], immersed: 0 }
  const { centre, extent } = solid
  if (centre[1] - extent[1] > sea.highest) return lift
  const { spokes, thickness } = spokesOf(solid)
  // The sea's height costs most, so the two lumps that are most nearly one above the other share theirs.
  const [upright, first, second] = spokes.sort((a, b) => levelSquare(a) - levelSquare(b))
  const middle: Vector3 = [0, 0, 0]
  const arm: Vector3 = [0, 0, 0]
  for (const firstSide of SIDES)
    for (const secondSide of SIDES) {
      vec3.scaleAndAdd(middle, vec3.scale(middle, first, firstSide), second, secondSide)
      const depth = sea.heightAt(centre[0] + middle[0], centre[2] + middle[2]) - centre[1]
      for (const side of SIDES) {
        vec3.scaleAndAdd(arm, middle, upright, side)
        const share = clamp(0.5 + (depth - arm[1]) / thickness) / LUMPS
        const force = share * volume * WATER * GRAVITY
        lift.immersed += share
        lift.force += force
        lift.torque[0] -= arm[2] * force
        lift.torque[2] += arm[0] * force
      }
    }
  return lift
}

/** From its centre to its surface along each of its axes, and the metres from a lump's bottom to its top. */
function spokesOf({ half, radius, axes, model }: Solid): { spokes: Vector3[]; thickness: number } {
  // A ball floats alike whichever way it has turned.
  const turned = vec3.length(half) > 0 ? axes : UNTURNED
  const spokes: Vector3[] = []
  let thickness = 0
  for (let own = 0; own < 3; own++) {
    const reach = model ? MESH_REACH * half[own] : half[own] + radius
    spokes.push([reach * turned[3 * own], reach * turned[3 * own + 1], reach * turned[3 * own + 2]])
    thickness += reach * turned[3 * own + 1] ** 2
  }
  return { spokes, thickness }
}

function levelSquare(vector: Vector3): number {
  return vector[0] ** 2 + vector[2] ** 2
}

/** The share of its speed that the water takes each second, with this much of it under. A light body is damped the more. */
export function waterDrag(immersed: number, density: number): number {
  return DRAG * immersed * Math.max(1, WATER / density)
}
