// The points that shapes are given by.
import { toWorldAxes, Transform, type Entity, type FieldRule, type World } from 'skerry/core'
import { levelLength } from '../lattice.ts'
import type { Rectangle } from '../terrain/shapes.ts'

/** Metres from its entity, in that one's own axes. */
export interface ShapePoint {
  x: number
  z: number
}

const MOST_POINTS = 2000
/** Metres from its entity. */
const FURTHEST_POINT = 1e6
const HIGHEST = 1e5

export function isWithin(value: unknown, least: number, most: number): boolean {
  return typeof value === 'number' && value >= least && value <= most
}

export function isHeight(value: unknown): boolean {
  return isWithin(value, -HIGHEST, HIGHEST)
}

/** The rule for a list of points. `expectedOf` says what is wrong with points that are sound one by one. */
export function pointsRule<Point extends ShapePoint>(
  fewest: number,
  expectedOf: (points: Point[]) => string | undefined,
): FieldRule {
  const isSound = (point?: Point): boolean =>
    [point?.x, point?.z].every((metres) => isWithin(metres, -FURTHEST_POINT, FURTHEST_POINT))
  return {
    expected(points) {
      const isList = Array.isArray(points) && isWithin(points.length, fewest, MOST_POINTS) && points.every(isSound)
      return isList ? expectedOf(points) : `${fewest} to ${MOST_POINTS} points as { x, z }, within 1,000 km`
    },
  }
}

/** Takes the points of an entity's shape into the world. Shapes lie on the map, so its pitch and roll count for nothing. */
export function placerOf(world: World, entity: Entity): { place(point: ShapePoint): ShapePoint; lift: number } {
  const { position, yaw, scale } = world.get(entity, Transform)
  function place({ x, z }: ShapePoint): ShapePoint {
    const [east, , south] = toWorldAxes({ yaw, pitch: 0, roll: 0 }, [x, 0, z])
    return { x: position[0] + scale * east, z: position[2] + scale * south }
  }
  return { place, lift: position[1] }
}

export function rectangleRound(points: readonly ShapePoint[], margin: number): Rectangle {
  let west = Infinity
  let north = Infinity
  let east = -Infinity
  let south = -Infinity
  for (const { x, z } of points) {
    west = Math.min(west, x)
    north = Math.min(north, z)
    east = Math.max(east, x)
    south = Math.max(south, z)
  }
  return [west - margin, north - margin, east + margin, south + margin]
}

export function rectanglesMeet(one: Rectangle, other: Rectangle): boolean {
  return one[0] <= other[2] && other[0] <= one[2] && one[1] <= other[3] && other[1] <= one[3]
}

/** The share of the way from one point to another at which (x, z) is nearest. */
export function shareAlong(from: ShapePoint, to: ShapePoint, x: number, z: number): number {
  const east = to.x - from.x
  const south = to.z - from.z
  const share = ((x - from.x) * east + (z - from.z) * south) / (east * east + south * south)
  return share > 0 ? Math.min(share, 1) : 0
}

export function distanceAt(from: ShapePoint, to: ShapePoint, share: number, x: number, z: number): number {
  const east = from.x + share * (to.x - from.x) - x
  const south = from.z + share * (to.z - from.z) - z
  return levelLength(east, south)
}
