// A walker's rules, as the steps of one short move.
import { vec3 } from 'gl-matrix'
import type { Vector3 } from 'skerry/core'
import { levelLength } from '../../lattice.ts'
import { removeInto } from '../../solids/gaps.ts'
import { TOUCH, type Body, type Floor, type Overlap } from './body.ts'

/** One tick of a walker's motion. */
export interface Stride {
  readonly body: Body
  readonly velocity: Vector3
  /** The height of its feet when it floats, or -Infinity. */
  afloat: number
  /** What it stands on. Between moves, that has it follow the floor down. */
  floor?: Floor
  /** The walls that it met. */
  readonly touched: Overlap[]
}

/** Metres downhill at which a steep floor is tried for the other side of a ditch. */
const DITCH_PROBE = 0.12
/** The share of its radius by which its middle may be past an edge, and it still stands. */
const LEDGE = 0.6
/** Times that it is pushed out of a wall in one move. In a corner, leaving one enters another. */
export const PUSHES = 5
/** Metres of overlap left after that which are too few to undo the move for. */
export const SLACK = 0.01
/** The share of its fall under which walls have wedged it. */
const WEDGED = 0.1
/** The level part of a normal above which a solid is a wall, and not a floor or a ceiling. */
const WALL = 0.3
// prettier-ignore
const SIDES = [[1, 0], [-1, 0], [0, 1], [0, -1]]

/** Moves the feet for a time that takes them less than their radius. */
export function advance(stride: Stride, seconds: number): void {
  const { body, velocity } = stride
  const { feet } = body
  const start: Vector3 = [feet[0], feet[1], feet[2]]
  const stoodOn = stride.floor
  const wantedDrop = -velocity[1] * seconds
  settle(stride, start, slideOnSlopes(stride, start, seconds), stoodOn)
  if (pushOutOfWalls(stride, start, stoodOn)) {
    // Wedged between a slope and a wall, or between two walls, it can go no lower, and so it stands.
    const isWedged = stride.touched.length > 0 && wantedDrop > 0 && start[1] - feet[1] < WEDGED * wantedDrop
    if (isWedged && feet[1] > stride.afloat) stride.floor ??= { height: feet[1], normal: [0, 1, 0] }
  } else refuseMove(stride, start, stoodOn)
  if (stride.floor) velocity[1] = Math.max(0, velocity[1])
}

/** Too steep a slope takes away all speed uphill, and turns a fall into a slide. Returns the floor where it ends. */
function slideOnSlopes({ body, velocity, afloat }: Stride, start: Vector3, seconds: number): Floor {
  const { feet } = body
  let floor = tryMove(body, start, velocity, seconds)
  if (feet[1] < floor.height && !holds(body, floor)) {
    removeInto(velocity, downhillOf(floor))
    removeInto(velocity, floor.normal)
    floor = tryMove(body, start, velocity, seconds)
  }
  const rise = floor.height - Math.max(start[1], feet[1])
  const isTooHigh =
    rise > TOUCH && (rise > body.step + levelLength(velocity[0], velocity[2]) * seconds || !holds(body, floor))
  // With no sea to step into, a map's edge is a fence.
  const isOffMap = Math.max(floor.height, afloat) === -Infinity && body.groundAt(start[0], start[2]) > -Infinity
  if (!isTooHigh && !isOffMap) return floor
  velocity[0] = velocity[2] = 0
  return tryMove(body, start, velocity, seconds)
}

function tryMove(body: Body, start: Vector3, velocity: Vector3, seconds: number): Floor {
  const { feet } = body
  vec3.scaleAndAdd(feet, start, velocity, seconds)
  return body.floorAt(feet[0], feet[2], start[1])
}

/** Whether a floor can be stood on where the feet are: it is level enough, or they are at the bottom of a ditch. */
function holds(body: Body, floor: Floor): boolean {
  if (floor.normal[1] >= body.level) return floor.height > -Infinity
  const [x, , z] = vec3.scaleAndAdd([0, 0, 0], body.feet, downhillOf(floor), DITCH_PROBE)
  return floor.height - body.floorAt(x, z, floor.height).height < (DITCH_PROBE / 2) * body.steepest
}

/** Puts the feet on the floor if they have reached it, or were on one and can step down to it. Else the sea may float them. */
function settle(stride: Stride, start: Vector3, below: Floor, stoodOn: Floor | undefined): void {
  const { body, velocity, afloat } = stride
  const { feet } = body
  const sticks = stoodOn !== undefined && velocity[1] <= 0
  const slope = levelLength(feet[0] - start[0], feet[2] - start[2]) * body.steepest
  const lowest = sticks ? start[1] - body.step - slope : feet[1]
  const isOnBelow = below.height >= lowest && holds(body, below)
  let floor = isOnBelow ? below : undefined
  if (!isOnBelow && velocity[1] <= 0) floor = ledgeAt(body, start, lowest)
  stride.floor = floor && floor.height >= afloat ? floor : undefined
  feet[1] = stride.floor?.height ?? Math.max(feet[1], below.height, afloat)
  if (feet[1] === afloat) velocity[1] = Math.max(0, velocity[1])
}

/** A solid's edge beside the feet, which carries them over a gap that the body would not fit through. */
function ledgeAt(body: Body, start: Vector3, lowest: number): Floor | undefined {
  const { feet, solids, radius } = body
  if (solids.length === 0) return undefined
  for (const [east, south] of SIDES) {
    const floor = body.floorAt(
      feet[0] + east * LEDGE * radius,
      feet[2] + south * LEDGE * radius,
      start[1] - body.step + SLACK,
    )
    if (floor.solid && floor.height >= lowest && floor.normal[1] >= body.level) return floor
  }
  return undefined
}

/** Slides along walls, and stops at ceilings. Returns whether that left it clear. */
function pushOutOfWalls(stride: Stride, start: Vector3, stoodOn: Floor | undefined): boolean {
  const { body, velocity, touched } = stride
  const { feet } = body
  for (let push = 0; push < PUSHES; push++) {
    const overlap = body.overlapAt(feet)
    if (!overlap) return true
    const { normal, depth } = overlap
    const sideways = Math.hypot(normal[0], normal[2])
    // A wall pushes it sideways only, or walking into a leaning one would lift it or press it into the floor.
    const isWall = sideways > WALL && (normal[1] >= 0 || stride.floor)
    const way: Vector3 = isWall ? [normal[0] / sideways, 0, normal[2] / sideways] : normal
    vec3.scaleAndAdd(feet, feet, way, isWall ? Math.min(depth / sideways, depth + body.radius) : depth)
    removeInto(velocity, way)
    touched.push(overlap)
    const below = body.floorAt(feet[0], feet[2], start[1])
    if (below.height - start[1] > body.step + depth) return false
    settle(stride, start, below, way[1] > 0 ? undefined : stoodOn)
  }
  return !body.overlapAt(feet, SLACK)
}

/** Where there is no room, it only falls, or else stays where it was. */
function refuseMove(stride: Stride, start: Vector3, stoodOn: Floor | undefined): void {
  const { body, velocity } = stride
  const { feet } = body
  velocity[0] = velocity[2] = 0
  vec3.set(feet, start[0], Math.min(feet[1], start[1]), start[2])
  settle(stride, start, body.floorAt(start[0], start[2], start[1]), stoodOn)
  if (!body.overlapAt(feet, SLACK)) return
  vec3.copy(feet, start)
  velocity[1] = Math.min(0, velocity[1])
  stride.floor = stoodOn ?? { height: start[1], normal: [0, 1, 0] }
}

function downhillOf({ normal }: Floor): Vector3 {
  return vec3.normalize([0, 0, 0], [normal[0], 0, normal[2]]) as Vector3
}
