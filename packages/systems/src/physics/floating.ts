import { vec3 } from 'gl-matrix'
import { clamp, type Vector3 } from 'skerry/core'
import { centreOfMassOf } from '../motion/forces.ts'
import type { Volume } from '../motion/mass.ts'
import type { SeaSurface } from '../sea/queries.ts'
import { GRAVITY } from '../sea/waves.ts'
import type { Solid } from '../solids/solid.ts'
import type { Scene } from './scene.ts'
import type { Member } from './space.ts'

/** Kilograms in a cubic metre. */
const WATER = 1000
/** The share of its speed that a body as dense as water loses each second, when it is all under. */
const DRAG = 1.5
const UNTURNED = [1, 0, 0, 0, 1, 0, 0, 0, 1]
/** A shape is taken as eight equal lumps, which lie halfway out along each of its axes. */
const SIDES = [-0.5, 0.5]
const LUMPS = 8

export interface Lift {
  /** Newtons upward. */
  force: number
  /** About the centre of mass. */
  torque: Vector3
}

const DRY: Readonly<Lift> = { force: 0, torque: [0, 0, 0] }

/** Archimedes' lift on a body. */
export function liftOn({ world, sea, solids, transforms }: Scene, { entity, build, parts }: Member): Readonly<Lift> {
  if (transforms.position[entity][1] - build.radius > sea.highest) return DRY
  const lift: Lift = { force: 0, torque: [0, 0, 0] }
  const pivot = centreOfMassOf(world, entity, build)
  for (const [index, part] of parts.entries()) addLift(lift, solids.colliderOf(part)!, build.volumes[index], pivot, sea)
  return lift
}

function addLift(lift: Lift, solid: Solid, volume: Volume, pivot: Vector3, sea: SeaSurface): void {
  const centre = vec3.transformMat3([0, 0, 0], volume.centroid, solid.axes)
  vec3.add(centre, centre, solid.centre)
  const { spokes, thickness } = spokesOf(solid, volume)
  // The sea's height costs most, so the two lumps that are most nearly one above the other share theirs.
  const [upright, first, second] = spokes.sort((a, b) => levelSquare(a) - levelSquare(b))
  const middle: Vector3 = [0, 0, 0]
  const lump: Vector3 = [0, 0, 0]
  for (const firstSide of SIDES)
    for (const secondSide of SIDES) {
      vec3.scaleAndAdd(middle, vec3.scaleAndAdd(middle, centre, first, firstSide), second, secondSide)
      const surface = sea.heightAt(middle[0], middle[2])
      for (const side of SIDES) {
        vec3.scaleAndAdd(lump, middle, upright, side)
        const force = (clamp(0.5 + (surface - lump[1]) / thickness) / LUMPS) * volume.size * WATER * GRAVITY
        lift.force += force
        lift.torque[0] -= (lump[2] - pivot[2]) * force
        lift.torque[2] += (lump[0] - pivot[0]) * force
      }
    }
}

/** From its middle to its surface along each of its axes, and the metres from a lump's bottom to its top. */
function spokesOf({ half, axes }: Solid, { reach }: Volume): { spokes: Vector3[]; thickness: number } {
  // A ball floats alike whichever way it has turned.
  const turned = vec3.length(half) > 0 ? axes : UNTURNED
  const spokes: Vector3[] = []
  let thickness = Number.MIN_VALUE
  for (let own = 0; own < 3; own++) {
    spokes.push([reach[own] * turned[3 * own], reach[own] * turned[3 * own + 1], reach[own] * turned[3 * own + 2]])
    thickness += reach[own] * turned[3 * own + 1] ** 2
  }
  return { spokes, thickness }
}

function levelSquare(vector: Vector3): number {
  return vector[0] ** 2 + vector[2] ** 2
}

/** The share of its speed that the water takes each second, from a body that it lifts so. A light body is damped the more. */
export function waterDrag(lift: number, { build }: Member): number {
  if (lift === 0) return 0
  const volume = build.volumes.reduce((sum, { size }) => sum + size, 0)
  return (DRAG * lift) / GRAVITY / Math.min(build.mass, WATER * volume)
}
