import { vec3 } from 'gl-matrix'
import { heading, type Entity, type Vector3, type World } from 'skerry/core'
import { gapTo, removeInto } from '../solids/gaps.ts'
import { metBy } from '../solids/obstacles.ts'
import type { Solids } from '../solids/solid-index.ts'
import { boxAround } from '../solids/solid.ts'
import { groundHeight, groundNormal } from '../terrain/queries.ts'
import { bodyOf } from './body-parts.ts'
import { Walker } from './walk/walker.ts'

export interface Hull {
  entity: Entity
  /** Its middle at the waterline. */
  place: Vector3
  yaw: number
  length: number
  width: number
  draft: number
}

/** Metres between the points at which a hull feels for the shore. */
const PROBE_SPACING = 1.5
const FEWEST_PROBES = 8
const MOST_PROBES = 64
/** The share of its speed along a bank that it loses each second. */
const SCRAPE = 0.3
/** Metres a second at which dry land sheds it. */
const SHEDDING = 1

/** Takes out of a hull's velocity what would drive it into a bank or a wall. Returns whether it met the ground. */
export function fendOff(world: World, solids: Solids, hull: Hull, velocity: Vector3, delta: number): boolean {
  const { entity, place, draft } = hull
  const outline = outlineOf(hull)
  const skin = Math.min(PROBE_SPACING, hull.width) / 2
  const reach = Math.max(hull.length, hull.width) / 2 + skin + vec3.length(velocity) * delta
  const mayBeAboard = (owner: Entity): boolean => world.has(owner, Walker) || bodyOf(world, owner) !== undefined
  const walls = solids
    .inReach(boxAround(place, place, reach), metBy(world, entity))
    .filter(({ role, owner }) => role === 'wall' && !mayBeAboard(owner))
  const depthAt = (x: number, z: number): number => place[1] - (groundHeight(world, x, z) ?? -Infinity)
  const strikes = ([x, , z]: Vector3): boolean => {
    const ahead = depthAt(x + velocity[0] * delta, z + velocity[2] * delta)
    return ahead < draft && ahead < depthAt(x, z) - 1e-9
  }

  let hasStruck = false
  for (const point of outline) {
    const normal: Vector3 = [0, 0, 0]
    for (const wall of walls) if (gapTo(wall, point, 0, skin, normal) < skin) removeInto(velocity, levelled(normal))
    if (!strikes(point)) continue
    hasStruck = true
    const bank = groundNormal(world, point[0] + velocity[0] * delta, point[2] + velocity[2] * delta)!
    removeInto(velocity, levelled(bank))
  }
  // A turn can swing an end over the shore.
  const stranded = depthAt(place[0], place[2]) > draft && outline.find(([x, , z]) => depthAt(x, z) < 0)
  if (stranded)
    vec3.scaleAndAdd(place, place, levelled(vec3.subtract([0, 0, 0], place, stranded) as Vector3), SHEDDING * delta)
  if (!hasStruck) return false
  // In a bay, sliding off one bank leads into the other.
  const kept = outline.some(strikes) ? 0 : Math.exp(-SCRAPE * delta)
  vec3.multiply(velocity, velocity, [kept, 1, kept])
  return true
}

/** Its middle, and an ellipse round it. */
function outlineOf({ place, yaw, length, width }: Hull): Vector3[] {
  const count = Math.min(MOST_PROBES, Math.max(FEWEST_PROBES, 4 * Math.ceil((length + width) / 2 / PROBE_SPACING)))
  const ahead = heading(yaw)
  const left = heading(yaw + Math.PI / 2)
  const outline: Vector3[] = [[...place]]
  for (let index = 0; index < count; index++) {
    const angle = (2 * Math.PI * index) / count
    const point = vec3.scaleAndAdd([0, 0, 0], place, ahead, (Math.cos(angle) * length) / 2)
    outline.push(vec3.scaleAndAdd(point, point, left, (Math.sin(angle) * width) / 2) as Vector3)
  }
  return outline
}

function levelled([x, , z]: Readonly<Vector3>): Vector3 {
  return vec3.normalize([0, 0, 0], [x, 0, z]) as Vector3
}
