import { expectNumber, expectValid } from '@skerry/core/internal'
import { defineComponent, mix, Transform, type Entity, type Vector3, type World } from 'skerry/core'
import { groundHeight } from '../terrain/queries.ts'
import { expectGround } from '../terrain/terrain.ts'
import { distanceBetween, stationsThrough, type RoadPoint, type Station } from './centre-line.ts'
import { footprintsOf, LaidRoad, type RoadDesign } from './laid-road.ts'
import { isHeight, isWithin, placerOf, pointsRule } from './points.ts'
import { profileOf } from './profile.ts'
import { LAYER_OF, shoulderFor, SURFACES, type Plan, type ShapeSurface } from './shape.ts'
import { shapingGround, type ShapedGround } from './shaped-ground.ts'

/** Metres. */
const NARROWEST = 0.5
const WIDEST = 100
const SHORTEST_STRETCH = 0.1
const LONGEST = 50_000

const POINTS = /* @__PURE__ */ pointsRule<RoadPoint>(2, (points) => {
  for (const [at, { x, z, y = 0, width = NARROWEST, bridge = false, ...unknown }] of points.entries()) {
    const [stray] = Object.keys(unknown)
    if (stray) return `points that have only x, z, y, width and bridge, unlike point ${at} with its ${stray}`
    if (!isWithin(width, NARROWEST, WIDEST)) return `points from ${NARROWEST} to ${WIDEST} m wide, unlike point ${at}`
    if (!isHeight(y)) return `points whose y is a height in metres, unlike point ${at}`
    if (typeof bridge !== 'boolean') return `points whose bridge is true or false, unlike point ${at}`
    if (at > 0 && distanceBetween(points[at - 1], { x, z }) < SHORTEST_STRETCH)
      return `points at least ${SHORTEST_STRETCH} m apart, unlike points ${at - 1} and ${at}`
  }
  return undefined
})

/** Cuts and fills a road through its points, paints it, and clears it of scatter. */
export const Road = shapingGround(
  defineComponent(
    'Road',
    {
      /** It curves through them. */
      points: [
        { x: 0, z: 0 },
        { x: 0, z: -20 },
      ] as RoadPoint[],
      /** Metres. */
      width: 4,
      /** The most that it rises for each metre along the map. */
      maxGrade: 0.14,
      /** Metres to each side within which its banks meet the ground. A deep cutting needs more, or is steep. */
      falloff: 20,
      surface: 'dirt' as ShapeSurface,
      /** Multiplies how thickly every Scatter stands on it: 0 clears it, and 1 leaves it alone. */
      scatter: 0,
      /** Whether its bridges get a plain deck, as this entity's Mesh and Collider. */
      deck: true,
    },
    {
      requires: [Transform],
      saved: true,
      finite: true,
      fields: {
        points: POINTS,
        width: { limits: [NARROWEST, WIDEST] },
        maxGrade: { limits: [0, 10] },
        falloff: { limits: [1, 100] },
        surface: { choices: SURFACES },
        scatter: { limits: [0, 100] },
      },
    },
  ),
  planRoad,
)

function planRoad(world: World, entity: Entity, cell: number): Plan {
  expectValid(world, entity, Road)
  const { points: own, width, maxGrade, falloff, surface, scatter, deck } = world.get(entity, Road)
  const { place, lift } = placerOf(world, entity)
  const points = own.map((point): RoadPoint => {
    const y = point.y === undefined ? undefined : point.y + lift
    return { ...place(point), y, width: point.width ?? width, bridge: point.bridge }
  })
  const length = points.slice(1).reduce((sum, point, at) => sum + distanceBetween(points[at], point), 0)
  if (!(length > 0 && length <= LONGEST))
    throw new Error(
      `The Road of entity ${entity} is ${Math.round(length)} m long. It must be over 0, and up to ${LONGEST}.`,
    )

  const design: RoadDesign = { layer: LAYER_OF[surface], scatter, shoulder: shoulderFor(cell), falloff, hasDeck: deck }
  // Most plans are only compared with the last, and need no stations.
  let stations: Station[] | undefined
  let footprints: Plan['footprints'] | undefined
  const stationsOnce = (): Station[] => (stations ??= stationsThrough(points))
  // Its deck is in the entity's own axes.
  const { position, yaw, pitch, roll, scale } = world.get(entity, Transform)
  const pose = [...position, yaw, pitch, roll, scale]
  return {
    inputs: [maxGrade, falloff, surface, scatter, deck, ...pose, ...points.flatMap(Object.values)],
    get footprints() {
      return (footprints ??= footprintsOf(design, stationsOnce()))
    },
    lay: (beneath) => new LaidRoad(design, stationsOnce(), profileOf(stationsOnce(), beneath, maxGrade)),
  }
}

/** A place on a road's centre line. */
export interface RoadPlace {
  position: Vector3
  /** As a Transform has them, for one that faces along the road. */
  yaw: number
  pitch: number
  /** Metres. */
  width: number
}

/** Metres along the map. */
export function roadLength(world: World, road: Entity): number {
  return laidRoad(world, road, 'roadLength').stations.reduce((sum, { run }) => sum + run, 0)
}

/** The place so many metres from a road's first point. Past either end, it is that end. */
export function alongRoad(world: World, road: Entity, metres: number): RoadPlace {
  expectNumber("alongRoad's metres", metres)
  const { stations, heights } = laidRoad(world, road, 'alongRoad')
  let at = 0
  let left = Math.max(0, metres)
  while (at + 2 < stations.length && left >= stations[at].run) left -= stations[at++].run
  const from = stations[at]
  const to = stations[at + 1]
  const share = Math.min(1, left / from.run)
  const x = mix(from.x, to.x, share)
  const z = mix(from.z, to.z, share)
  // The ground's triangles round off a crest or a dip a little.
  const onGround = from.bridge ? undefined : groundHeight(world, x, z)
  return {
    position: [x, onGround ?? mix(heights[at], heights[at + 1], share), z],
    yaw: Math.atan2(from.x - to.x, from.z - to.z),
    pitch: Math.atan2(heights[at + 1] - heights[at], from.run),
    width: 2 * mix(from.halfWidth, to.halfWidth, share),
  }
}

function laidRoad(world: World, road: Entity, caller: string): LaidRoad {
  if (!world.has(road, Road)) throw new Error(`${caller} needs an entity that has a Road, and entity ${road} has none.`)
  const laid = (expectGround(world, caller).shapes as ShapedGround).laidFor(road, Road)
  if (laid instanceof LaidRoad) return laid
  throw new Error(`The ground under the Road of entity ${road} has not come yet. First await loadGround(world).`)
}
