import { vec3 } from 'gl-matrix'
import { clamp, type Vector3 } from 'skerry/core'
import type { SeaSurface } from '../sea/queries.ts'
import { GRAVITY } from '../sea/waves.ts'
import type { Solid } from '../solids/solid.ts'

/** Kilograms in a cubic metre. */
const WATER = 1000
/** The share of the box round its radius that a mesh is taken to reach, as a cube does. */
const MESH_REACH = 0.58

/** Archimedes' lift on a body, as eight equal lumps: its force, its torque about the centre, and the share that is under. */
export function liftOn(
  solid: Solid,
  volume: number,
  sea: SeaSurface,
): { force: number; torque: Vector3; immersed: number } {
  const lift = { force: 0, torque: [0, 0, 0] as Vector3, immersed: 0 }
  const { centre, extent, half, radius, axes, model } = solid
  if (centre[1] - extent[1] > sea.highest) return lift
  const reach = half.map((metres) => (model ? MESH_REACH * metres : metres + radius))
  const thickness = reach.reduce((sum, metres, own) => sum + metres * axes[3 * own + 1] ** 2, 0)
  for (let lump = 0; lump < 8; lump++) {
    const arm = reach.map((metres, own) => ((lump >> own) & 1 ? 0.5 : -0.5) * metres)
    // A ball floats alike whichever way it has turned.
    if (vec3.length(half) > 0) vec3.transformMat3(arm, arm, axes)
    const depth = sea.heightAt(centre[0] + arm[0], centre[2] + arm[2]) - centre[1] - arm[1]
    const share = clamp(0.5 + depth / thickness) / 8
    const force = share * volume * WATER * GRAVITY
    lift.immersed += share
    lift.force += force
    vec3.scaleAndAdd(lift.torque, lift.torque, [-arm[2], 0, arm[0]], force)
  }
  return lift
}

/** The share of its speed that the water takes each second, with this much of it under. A light body is damped the more. */
export function waterDrag(immersed: number, density: number): number {
  return 1.5 * immersed * Math.max(1, WATER / density)
}
