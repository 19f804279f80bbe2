// A Scatter's instances as floats. Meshes and impostors are both drawn from these as they are.
import { wrap } from 'skerry/core'
import type { Scattered } from 'skerry/systems'
import { PATTERN_PERIOD } from '../scene/view.ts'

/** Where each lies in an instance's floats. x and z repeat as those of `u_camera` do. Its twin is in scattered.glsl. */
export const X = 0
export const Y = 1
export const Z = 2
const RANK = 3
const YAW = 4
export const SCALE = 5
export const FADE = 6
export const SHAPE = 7
export const INSTANCE_FLOATS = 8

/** Lowest rank first, so that thinning out is taking fewer from the front. */
export function packInstances(instances: Scattered[]): Float32Array {
  const floats = new Float32Array(instances.length * INSTANCE_FLOATS)
  instances.sort((a, b) => a.rank - b.rank)
  for (const [index, { position, yaw, scale, rank, variant = -1 }] of instances.entries()) {
    const at = index * INSTANCE_FLOATS
    floats[at + X] = wrap(position[0], PATTERN_PERIOD)
    floats[at + Y] = position[1]
    floats[at + Z] = wrap(position[2], PATTERN_PERIOD)
    floats[at + RANK] = rank
    floats[at + YAW] = yaw
    floats[at + SCALE] = scale
    floats[at + SHAPE] = variant + 1
  }
  return floats
}

/** How many floats are those of instances with a lower rank. */
export function floatsBelow(instances: Float32Array, rank: number): number {
  let low = 0
  let high = instances.length / INSTANCE_FLOATS
  while (low < high) {
    const middle = (low + high) >> 1
    if (instances[middle * INSTANCE_FLOATS + RANK] < rank) low = middle + 1
    else high = middle
  }
  return low * INSTANCE_FLOATS
}

/** Metres from a cell's edge to the x or z of one of its instances. Rounding may have put that just outside. */
export function pastEdge(coordinate: number, edge: number): number {
  return wrap(coordinate - edge + 1, PATTERN_PERIOD) - 1
}
