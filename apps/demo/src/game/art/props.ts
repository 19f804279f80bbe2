import type { Vector3 } from 'skerry/core'
import { boxModel, joinModels, modelFromFaces, type Model } from 'skerry/systems'
import { ball, limb, turned } from './shapes.ts'

const BLEACHED: Vector3 = [0.62, 0.5, 0.35]
const OAK: Vector3 = [0.27, 0.14, 0.055]
const IRON: Vector3 = [0.035, 0.035, 0.04]

const around = (count: number): number[] => Array.from({ length: count }, (_, index) => (2 * Math.PI * index) / count)
const onCircle = (angle: number, radius: number, y: number): Vector3 => [
  radius * Math.cos(angle),
  y,
  radius * Math.sin(angle),
]

/** Lies along x. */
export function driftwoodModel(): Model {
  return joinModels(
    limb(BLEACHED, [-0.5, 0, 0.03], [0.05, 0.03, -0.03], 0.085, 0.07),
    limb(BLEACHED, [0.05, 0.03, -0.03], [0.52, -0.01, 0.04], 0.07, 0.05),
    limb(BLEACHED, [0, 0.03, -0.03], [0.26, 0.17, -0.14], 0.04, 0.025),
  )
}

/** A cairn with an iron basket on it, whose floor is this many metres up. */
export const BASKET = 1.55

export function beaconModel(): Model {
  const stones = [0, 1, 2, 3, 4].flatMap((course) =>
    around(9 - course).map((angle, stone) => {
      const grey = 0.2 + 0.07 * Math.sin(7 * stone + 3 * course)
      const place = onCircle(angle + course, 0.78 - 0.13 * course, 0.3 * course + 0.03)
      return ball(
        [grey, 0.95 * grey, 0.86 * grey],
        place,
        [0.33, 0.21, 0.31],
        0.3 * Math.sin(stone * 5),
        0.2 * Math.cos(stone),
      )
    }),
  )
  return joinModels(
    ...stones,
    turned(IRON, [0, BASKET, 0], [0, -0.25, 0.2, -0.2, 0.42, 0, 0, 0]),
    turned(IRON, [0, BASKET + 0.45, 0], [0.6, 0, 0.63, 0, 0.65, 0.06, 0.62, 0.06, 0.6, 0]),
    ...around(10).map((angle) => limb(IRON, onCircle(angle, 0.4, BASKET), onCircle(angle, 0.68, BASKET + 0.62), 0.02)),
  )
}

/** The logs in a beacon that burns. */
export function pyreModel(): Model {
  const { parts } = joinModels(
    ...around(6).map((angle) => limb(IRON, onCircle(angle, 0.34, 0.05), onCircle(angle + 1, 0.1, 0.7), 0.075)),
  )
  return { parts: parts.map((part) => ({ ...part, material: { emissive: [0.5, 0.07, 0.005] } })) }
}

export function barrelModel(): Model {
  const hoop = (y: number, radius: number): Model =>
    turned(IRON, [0, y, 0], [radius - 0.03, -0.035, radius, -0.03, radius, 0.03, radius - 0.03, 0.035])
  return joinModels(
    turned(
      OAK,
      [0, 0, 0],
      [0, -0.5, 0.31, -0.5, 0.31, -0.5, 0.38, -0.25, 0.4, 0, 0.38, 0.25, 0.31, 0.5, 0.31, 0.5, 0, 0.5],
    ),
    ...[-1, 1].flatMap((end) => [hoop(0.42 * end, 0.348), hoop(0.17 * end, 0.397)]),
    ball(BLEACHED, [0.39, 0, 0], [0.02, 0.045, 0.045]),
  )
}

/** A clinker-built dinghy, 4 m long, with its origin at the waterline. */
export function boatModel(): Model {
  const stations = [0, 0.06, 0.15, 0.3, 0.5, 0.75, 1]
  /** `along` runs from the bow to the stern, and `up` from the keel to the gunwale. */
  const hull = (along: number, up: number, side: number): Vector3 => [
    side * 0.85 * Math.sin(Math.PI * 0.76 * along ** 0.75) * Math.sqrt(up),
    -0.25 + up * (0.75 + 0.6 * (0.6 - along) ** 2),
    (4 * along - 2) * (0.86 + 0.14 * up),
  ]
  const sheet = (colour: Vector3, faces: Vector3[][]): Model =>
    joinModels([modelFromFaces([...faces, ...faces.map((face) => face.toReversed())]), { colour }])
  const spans = stations.slice(1).map((aft, at) => [stations[at], aft])
  const strake = (colour: Vector3, low: number, high: number): Model =>
    sheet(colour, [
      ...[-1, 1].flatMap((side) =>
        spans.map(([fore, aft]) => [
          hull(fore, low, side),
          hull(aft, low, side),
          hull(aft, high, side),
          hull(fore, high, side),
        ]),
      ),
      [hull(1, low, -1), hull(1, high, -1), hull(1, high, 1), hull(1, low, 1)],
    ])
  const belly = (up: number, aft: number): Vector3 => [
    (1.2 * aft + 0.3 * Math.sin(Math.PI * aft)) * (1 - 0.7 * up),
    1.5 + 2.9 * up,
    -0.85 + 1.7 * aft * (1 - 0.8 * up),
  ]
  const quarters = [0, 0.25, 0.5, 0.75]
  const cloth = (up: number): Vector3[][] =>
    quarters.map((aft) => [belly(up, aft), belly(up, aft + 0.25), belly(up + 0.25, aft + 0.25), belly(up + 0.25, aft)])
  return joinModels(
    strake([0.3, 0.03, 0.02], 0, 0.45),
    strake([0.75, 0.73, 0.66], 0.45, 0.8),
    strake([0.02, 0.16, 0.3], 0.8, 1),
    sheet(
      OAK,
      spans.map(([fore, aft]) => [hull(aft, 0.55, -1), hull(aft, 0.55, 1), hull(fore, 0.55, 1), hull(fore, 0.55, -1)]),
    ),
    ...[-1, 1].flatMap((side) => spans.map(([fore, aft]) => limb(OAK, hull(fore, 1, side), hull(aft, 1, side), 0.04))),
    ...[-0.85, 1.2].map((z) => joinModels([boxModel(1.35, 0.05, 0.32), { position: [0, 0.42, z], colour: BLEACHED }])),
    limb(OAK, [0, 0, -0.85], [0, 4.5, -0.85], 0.05, 0.03),
    limb(OAK, belly(0, 0), belly(0, 1), 0.03),
    ...quarters.map((up, band) => sheet(band % 2 ? [0.8, 0.75, 0.62] : [0.55, 0.08, 0.03], cloth(up))),
  )
}
