// A tree's branches and leaves as lines and points, grown order by order after Weber and Penn, 1995.
import { vec3 } from 'gl-matrix'
import { mix, type RandomNumbers, type Vector3 } from 'skerry/core'
import type { Branching, Species } from './species.ts'

export interface Joint {
  position: Vector3
  direction: Vector3
  radius: number
}

export interface Branch {
  /** 0 for the trunk. */
  order: number
  length: number
  /** Evenly spaced. */
  joints: Joint[]
}

/** A card of leaves. */
export interface Spray {
  root: Vector3
  along: Vector3
  across: Vector3
  size: number
  /** From 0 to 1, and alike along a branch, so that a crown shows its clumps. */
  tone: number
}

export interface Skeleton {
  branches: Branch[]
  sprays: Spray[]
}

/** Radians between one child and the next, round their parent. */
const GOLDEN_ANGLE = 2.39996
/** By order. */
const SEGMENTS = [10, 6, 3]
/** A child's share of its parent's radius. */
const CHILD_RADIUS = 0.58
/** A tip's share of its base's radius. */
const TIP_RADIUS = 0.16
const UP: Vector3 = [0, 1, 0]

export function growSkeleton({ trunk, branchings, sprays }: Species, random: RandomNumbers): Skeleton {
  const foot: Joint = { position: [0, 0, 0], direction: UP, radius: trunk.radius * random.range(0.85, 1.15) }
  const height = trunk.height * random.range(0.88, 1.12)
  const orders = [[growBranch(foot, 0, height, { gnarl: trunk.gnarl, lift: 0.06 }, trunk.tip, random)]]
  for (const branching of branchings)
    orders.push(orders.at(-1)!.flatMap((parent) => childrenOf(parent, branching, random)))
  const branches = orders.flat()
  const leafy = (branch: Branch): Spray[] =>
    spraysOn(branch, branch.order === branchings.length ? sprays : { ...sprays, count: 2, from: 0.95 }, random)
  return { branches, sprays: branches.flatMap(leafy) }
}

function growBranch(
  start: Joint,
  order: number,
  length: number,
  { gnarl, lift }: Pick<Branching, 'gnarl' | 'lift'>,
  tip: number,
  random: RandomNumbers,
): Branch {
  const joints = [start]
  const segments = SEGMENTS[order]
  const step = length / segments
  for (let segment = 1; segment <= segments; segment++) {
    const last = joints.at(-1)!
    const turned = last.direction.map((value, axis) => value + step * (gnarl * random.range(-1, 1) + lift * UP[axis]))
    const direction = unit(turned)
    const position = vec3.scaleAndAdd([0, 0, 0], last.position, direction, step) as Vector3
    joints.push({ position, direction, radius: start.radius * mix(1, tip, segment / segments) })
  }
  return { order, length, joints }
}

function childrenOf(parent: Branch, branching: Branching, random: RandomNumbers): Branch[] {
  const { count, from, angle, length } = branching
  const firstTurn = random.range(0, 2 * Math.PI)
  return Array.from({ length: count }, (_, index) => {
    const share = (index + random.next()) / count
    const { position, direction, radius } = jointAt(parent, mix(from, 1, share))
    const turn = firstTurn + index * GOLDEN_ANGLE + random.range(-0.4, 0.4)
    const metres = parent.length * mix(...length, share) * random.range(0.75, 1.2)
    const start = {
      position,
      direction: leaning(direction, mix(...angle, share) + random.range(-0.12, 0.12), turn),
      // A crowd of branches are each thinner.
      radius: radius * CHILD_RADIUS * Math.min(1, 3.2 / Math.sqrt(count)),
    }
    return growBranch(start, parent.order + 1, metres, branching, TIP_RADIUS, random)
  })
}

function spraysOn(branch: Branch, rules: Species['sprays'], random: RandomNumbers): Spray[] {
  // A short branch has fewer and smaller ones.
  const room = Math.min(1, 0.3 + (0.45 * branch.length) / rules.size)
  const count = Math.ceil(rules.count * room)
  const tone = random.next()
  return Array.from({ length: count }, (_, index) => {
    const isTip = index === count - 1
    const { position, direction } = jointAt(branch, isTip ? 0.97 : mix(rules.from, 1, (index + random.next()) / count))
    const out = leaning(direction, isTip ? 0.1 : rules.angle * random.range(0.7, 1.3), index * GOLDEN_ANGLE + 9 * tone)
    const along = unit([out[0], out[1] * (1 - 0.6 * rules.level) + (branch.order > 0 ? rules.lift : 0), out[2]])
    const facing = UP.map((up) => rules.level * up + (1 - rules.level) * random.range(-1, 1)) as Vector3
    const across = unit(vec3.cross([0, 0, 0], along, facing))
    const size = rules.size * Math.sqrt(room) * random.range(0.8, 1.2)
    return { root: position, along, across, size, tone: mix(tone, random.next(), 0.35) }
  })
}

export function jointAt({ joints }: Branch, share: number): Joint {
  const place = share * (joints.length - 1)
  const index = Math.max(0, Math.min(joints.length - 2, Math.floor(place)))
  const from = joints[index]
  const to = joints[index + 1]
  const past = place - index
  return {
    position: vec3.lerp([0, 0, 0], from.position, to.position, past) as Vector3,
    direction: unit(vec3.lerp([0, 0, 0], from.direction, to.direction, past)),
    radius: mix(from.radius, to.radius, past),
  }
}

/** A direction at an angle from another, and turned round it. */
function leaning(direction: Vector3, angle: number, turn: number): Vector3 {
  const side = unit(vec3.cross([0, 0, 0], direction, Math.abs(direction[1]) < 0.9 ? UP : [1, 0, 0]))
  const other = vec3.cross([0, 0, 0], direction, side)
  const out = (axis: number): number => Math.cos(turn) * side[axis] + Math.sin(turn) * other[axis]
  return direction.map((value, axis) => Math.cos(angle) * value + Math.sin(angle) * out(axis)) as Vector3
}

export function unit(vector: ArrayLike<number>): Vector3 {
  return vec3.normalize([0, 0, 0], vector as Vector3) as Vector3
}
