// A curve through a road's points, as short straight pieces.
import { mix, smoothstep } from 'skerry/core'
import { levelLength } from '../lattice.ts'
import type { ShapePoint } from './points.ts'

export interface RoadPoint extends ShapePoint {
  /** Metres above its entity. Between two points that have one the grade is even, and elsewhere the road follows the ground. */
  y?: number
  /** Metres, in place of the road's own. */
  width?: number
  /** Makes a bridge of the stretch from here to the next point. */
  bridge?: boolean
}

/** A place on the centre line. */
export interface Station extends ShapePoint {
  readonly halfWidth: number
  /** Whether the piece from here to the next is a bridge. */
  readonly bridge: boolean
  /** The height that the user gave it. */
  readonly y: number | undefined
  /** Metres on the map to the next. */
  run: number
}

/** Metres between stations, at most. */
const STEP = 3

export function distanceBetween(one: ShapePoint, other: ShapePoint): number {
  return levelLength(other.x - one.x, other.z - one.z)
}

/** A cubic Hermite spline, so a point moves only the two stretches on each side of it. All points have their widths. */
export function stationsThrough(points: readonly RoadPoint[]): Station[] {
  const stations: Station[] = []
  const headings = points.map((_, at) => headingAt(points, at))
  for (let at = 0; at + 1 < points.length; at++) {
    const from = points[at]
    const to = points[at + 1]
    const chord = distanceBetween(from, to)
    const steps = Math.ceil(chord / STEP)
    for (let step = 0; step < steps; step++) {
      const share = step / steps
      const eased = smoothstep(0, 1, share)
      const leaving = chord * share * (1 - share) * (1 - share)
      const arriving = chord * share * share * (1 - share)
      stations.push({
        x: mix(from.x, to.x, eased) + leaving * headings[at].x - arriving * headings[at + 1].x,
        z: mix(from.z, to.z, eased) + leaving * headings[at].z - arriving * headings[at + 1].z,
        halfWidth: mix(from.width!, to.width!, eased) / 2,
        bridge: from.bridge === true,
        y: givenHeight(from, to, share),
        run: 0,
      })
    }
  }
  const { x, z, y, width } = points[points.length - 1]
  stations.push({ x, z, halfWidth: width! / 2, bridge: false, y, run: 0 })
  for (let at = 0; at + 1 < stations.length; at++) stations[at].run = distanceBetween(stations[at], stations[at + 1])
  return stations
}

function givenHeight(from: RoadPoint, to: RoadPoint, share: number): number | undefined {
  if (share === 0) return from.y
  return from.y === undefined || to.y === undefined ? undefined : mix(from.y, to.y, share)
}

/** The mean of the directions of the stretches that meet at a point. Beside a bridge it is the bridge's own, so that one runs straight. */
function headingAt(points: readonly RoadPoint[], at: number): ShapePoint {
  const stretches = [at - 1, at].filter((start) => start >= 0 && start + 1 < points.length)
  const bridges = stretches.filter((start) => points[start].bridge)
  let x = 0
  let z = 0
  for (const start of bridges.length > 0 ? bridges : stretches) {
    const chord = distanceBetween(points[start], points[start + 1])
    x += (points[start + 1].x - points[start].x) / chord
    z += (points[start + 1].z - points[start].z) / chord
  }
  const length = levelLength(x, z) || 1
  return { x: x / length, z: z / length }
}
