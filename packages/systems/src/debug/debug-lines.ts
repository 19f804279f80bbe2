import { expectOneOf } from '@skerry/core/internal'
import { vec3 } from 'gl-matrix'
import { Transform, type Vector3, type World } from 'skerry/core'
import { Camera } from '../camera/camera.ts'
import { walkersOf } from '../motion/walk/walker-index.ts'
import { Walker } from '../motion/walk/walker.ts'
import { Route } from '../navigation/destination.ts'
import { endsOf, inWorld, isRestKnown } from '../physics/joint-frames.ts'
import { Joint } from '../physics/joint.ts'
import { solidsOf } from '../solids/solid-index.ts'
import { boxAround, type Solid } from '../solids/solid.ts'
import { wireframeOf, type Polyline } from './wireframe.ts'

const KINDS = ['colliders', 'triggers', 'joints', 'paths'] as const
export type DebugKind = (typeof KINDS)[number]

/** Metres from a joint's anchor to each end of the line that shows its axis. */
const AXIS_REACH = 0.4

/** Lines through points of the world that show what the simulation has within some metres of a place, for debugging. */
export function debugLines(world: World, kind: DebugKind, around: Readonly<Vector3>, radius: number): Vector3[][] {
  expectOneOf("debugLines' kind", kind, KINDS)
  const box = boxAround(around, around, radius)
  const isNear = (line: Polyline): boolean => line.some((point) => vec3.distance(point, around) <= radius)
  if (kind === 'joints') return jointLines(world).filter(isNear)
  if (kind === 'paths') return pathLines(world).filter(isNear)
  const solids = solidsOf(world).inReach(box, ({ role }) => (role === 'trigger') === (kind === 'triggers'))
  // From inside its capsule, a camera would see a bar across the picture.
  const isSeen = ({ owner }: Solid): boolean => !world.has(owner, Camera)
  if (kind === 'colliders') solids.push(...walkersOf(world).within(box).filter(isSeen))
  return solids.flatMap((solid) => wireframeOf(solid, box))
}

/** Each from one body through its anchors to the other, and its axis. */
function jointLines(world: World): Polyline[] {
  return world.query(Joint).flatMap((entity) => {
    // Asking for the ends of a new one would change the world.
    const ends = isRestKnown(world, world.get(entity, Joint)) && endsOf(world, entity)
    if (!ends) return []
    const [far, near] = ends.map((end) => inWorld(world, end))
    const [other, body] = ends.map(({ entity }) =>
      entity === undefined ? [] : [world.get(entity, Transform).position],
    )
    const axis = vec3.transformQuat([0, 0, 0], [AXIS_REACH, 0, 0], near.rotation)
    const axisEnds = [-1, 1].map((side) => vec3.scaleAndAdd([0, 0, 0], near.position, axis, side) as Vector3)
    return [[...other, far.position, near.position, ...body], axisEnds]
  })
}

function pathLines(world: World): Polyline[] {
  return world.query(Route, Walker, Transform).map((entity) => {
    const [x, y, z] = world.get(entity, Transform).position
    const { path = [], next } = world.get(entity, Route)
    return [[x, y - world.get(entity, Walker).height, z], ...path.slice(next).map((point): Vector3 => [...point])]
  })
}
