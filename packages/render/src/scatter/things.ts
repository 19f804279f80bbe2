// A scattered thing as floats. Impostors are drawn from these as they are, and meshes from instances made of them.
import { wrap } from 'skerry/core'
import type { Scattered } from 'skerry/systems'
import type { Floats } from '../gpu/table.ts'
import * as instance from '../meshes/instances.ts'
import { PATTERN_PERIOD } from '../scene/view.ts'

/** Where each lies in a thing's floats. x and z repeat as those of `u_camera` do. Its twin is in impostor.vert.glsl. */
export const [X, Y, Z, RANK, YAW, SCALE, FADE, SHAPE] = [0, 1, 2, 3, 4, 5, 6, 7]
export const THING_FLOATS = 8

/** Lowest rank first, so that thinning out is taking fewer from the front. */
export function packThings(things: Scattered[]): Float32Array {
  const floats = new Float32Array(things.length * THING_FLOATS)
  things.sort((a, b) => a.rank - b.rank)
  for (const [index, { position, yaw, scale, rank, variant = -1 }] of things.entries()) {
    const at = index * THING_FLOATS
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

/** How many floats are those of things with a lower rank. */
export function floatsBelow(things: Float32Array, rank: number): number {
  let low = 0
  let high = things.length / THING_FLOATS
  while (low < high) {
    const middle = (low + high) >> 1
    if (things[middle * THING_FLOATS + RANK] < rank) low = middle + 1
    else high = middle
  }
  return low * THING_FLOATS
}

/** Metres from a cell's edge to the x or z of one of its things. Rounding may have put that just outside. */
export function pastEdge(coordinate: number, edge: number): number {
  return wrap(coordinate - edge + 1, PATTERN_PERIOD) - 1
}

export function addAsInstance(instances: Floats, things: Float32Array, from: number, fade: number): void {
  const at = instances.extend(instance.INSTANCE_FLOATS)
  const values = instances.values.fill(0, at, instances.length)
  const yaw = things[from + YAW]
  // No two are quite the same colour. The yaw is as good as chance. Its twin is `tintFor` in impostor.vert.glsl.
  const light = 0.85 + 0.35 * ((yaw * 7) % 1)
  const warmth = 0.9 + 0.25 * ((yaw * 31) % 1)
  for (let axis = 0; axis < 3; axis++) {
    values[at + instance.POSITION + axis] = things[from + X + axis]
    values[at + instance.COLOUR + axis] = axis === 0 ? light * warmth : light
    values[at + instance.SCALE + axis] = things[from + SCALE]
  }
  values[at + instance.ROTATION + 1] = Math.sin(yaw / 2)
  values[at + instance.ROTATION + 3] = Math.cos(yaw / 2)
  values[at + instance.RANK] = things[from + RANK]
  values[at + instance.FADE] = fade
}
