import { defineComponent, type EntityRef, type Vector3 } from 'skerry/core'
import { Collider } from '../solids/components.ts'
import type { Solid } from '../solids/solid.ts'
import { Velocity } from './components.ts'
import { holdingGround } from '../terrain/holding.ts'
import { BOUND, SAVED_AND_FINITE, SHARE } from '../rules.ts'

/** Has physics move this entity, in the shape of its Collider. A mesh moves as its convex hull. */
export const RigidBody = defineComponent(
  'RigidBody',
  {
    /** Kilograms in a cubic metre. Under the sea's 1,000, it floats. */
    density: 300,
    friction: 0.6,
    /** The share of its speed that it keeps in a bounce. */
    bounce: 0.2,
    /** Radians a second about each of the world's axes, and the share of that which it loses each second. */
    spin: [0, 0, 0],
    spinDrag: 0.3,
    /** The share of its weight that holds it back as it rolls. About 0.01 on a floor, and 0.2 on sand. */
    rollingDrag: 0.05,
    /** Set once it has lain still. It then costs little, and stays put, even on a slope, until something disturbs it. */
    asleep: false,
    /** The rest is kept by PhysicsSystem: what it touches, the seconds that it has lain still, and a sum of what is near. */
    touching: [] as EntityRef[],
    still: 0,
    surroundings: 0,
  },
  {
    requires: [Collider, Velocity],
    actedOnBy: ['PhysicsSystem'],
    ...SAVED_AND_FINITE,
    fields: { bounce: SHARE, surroundings: BOUND },
  },
)
holdingGround(RigidBody)

/** A mesh is taken to fill this share of the box round its radius, as a cube does. */
const MESH_FILL = 0.19

/** Cubic metres: the box, a slab on each face, a quarter cylinder on each edge, and a sphere at the corners. */
export function volumeOf({ half: [x, y, z], radius, model }: Solid): number {
  if (model) return MESH_FILL * 8 * x * y * z
  const round = Math.PI * radius * radius
  return 8 * x * y * z + 8 * radius * (x * y + y * z + z * x) + 2 * round * (x + y + z) + (4 / 3) * round * radius
}

/** Kilogram square metres about its own axes. It is exact for a box, a ball and a capsule, and takes a mesh as its box. */
export function inertiaOf({ half: [x, y, z], radius }: Solid, mass: number): Vector3 {
  if (radius === 0) return [(mass * (y * y + z * z)) / 3, (mass * (x * x + z * z)) / 3, (mass * (x * x + y * y)) / 3]
  // A tube, and a ball in two halves, whose centres of mass are 3/8 of the radius beyond the tube's ends.
  const tube = (mass * y) / (y + (2 / 3) * radius)
  const ball = mass - tube
  const square = radius * radius
  const across = tube * (square / 4 + (y * y) / 3) + ball * (0.4 * square + y * y + 0.75 * y * radius)
  return [across, (tube / 2 + 0.4 * ball) * square, across]
}

/** Metres: the radius of a ball that fits inside it. For a mesh, that is a cautious guess. */
export function innerRadius({ half, radius, model }: Solid): number {
  return model ? 0.1 * Math.min(...half) : radius + Math.min(...half)
}
