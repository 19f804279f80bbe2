import { expectValid, FURTHEST, reusedRandom } from '@skerry/core/internal'
import { defineComponent, smoothstep, wrap, type Entity, type Vector2, type Vector3, type World } from 'skerry/core'
import { first } from '../first.ts'
import type { Model } from '../meshes/model.ts'
import { Sea } from '../sea/sea.ts'
import { tableNoise } from '../surfaces/noise-table.ts'
import { weightsReader } from '../surfaces/weights.ts'
import { TerrainMaterial } from '../terrain/material.ts'
import type { Ground } from '../terrain/ground.ts'
import { groundOf } from '../terrain/terrain.ts'
import { BOUND, MODELS, SAVED_AND_FINITE, SHARE, upTo } from '../rules.ts'

const GROUNDS = ['sand', 'grass', 'rock', 'snow', 'layer0', 'layer1', 'layer2', 'layer3'] as const

/** Metres, and times a model's size. Beyond these, the search for what reaches a place would take minutes. */
const WIDEST_SPACING = 1e6
const LARGEST_SCALE = 1000

/** Strews a model over the terrain. Where each one stands follows from the seed and the ground alone. */
export const Scatter = defineComponent(
  'Scatter',
  {
    /** The same thing in less and less detail, for near, middle and far. One is enough. */
    models: [] as Model[],
    /** Other shapes, each listed as `models` is. They are mixed in among it, in loose groups. Up to 15. */
    variants: [] as Model[][],
    seed: 1,
    /** Metres between neighbours where they are thickest. At least 1. */
    spacing: 10,
    /** The share of suitable ground that their clumps cover. */
    cover: 0.5,
    /** Metres above the sea, and radians of slope, between which they stand. */
    altitude: [2, Infinity],
    slope: [0, 0.6],
    /** What they grow on: a base surface or a blend layer. */
    on: 'grass' as (typeof GROUNDS)[number] | 'anything',
    scale: [0.7, 1.3],
    /** Metres to which they are drawn, up to 3,500. They thin out before that, as they shrink on the screen. */
    range: 3000,
    /** Whether walkers, cameras and rigid bodies meet them: all of a low thing, and the trunk of a tall one. */
    solid: false,
    /** How much they bend in the sea's wind. A tree has 1. */
    sway: 0,
    /** Whether those far off are drawn as pictures of themselves, which are made from the models. */
    impostors: true,
    /** From 0 to 1: how much they are a wood. Its ground is shaded and strewn with leaves, and has its colour far off. */
    canopy: 0,
  },
  {
    shared: ['models', 'variants'],
    ...SAVED_AND_FINITE,
    fields: {
      models: MODELS,
      variants: MODELS,
      seed: upTo(Number.MAX_VALUE),
      spacing: { limits: [1, WIDEST_SPACING] },
      cover: SHARE,
      altitude: BOUND,
      slope: BOUND,
      on: { choices: [...GROUNDS, 'anything'] },
      scale: upTo(LARGEST_SCALE),
      range: BOUND,
      canopy: SHARE,
    },
  },
)

export interface Scattered {
  position: Vector3
  yaw: number
  scale: number
  /** From 0 to 1. The lowest are kept longest when they thin out with distance. */
  rank: number
  /** Its place among the Scatter's `variants`, if it is one of those. */
  variant?: number
}

const MOST_VARIANTS = 15
/** Places that one call may try, which takes some seconds. */
const MOST_PLACES = 2e7
/** Metres in which the noise that makes clumps repeats. */
const CLUMP_PERIOD = 1900
/** The same for the groups of each shape. */
const GROUP_PERIOD = 700

/** A Scatter's shapes, each in its levels of detail. The one that a thing has is at its `variant` plus one, or else 0. */
export function scatterShapes(world: World, entity: Entity): Model[][] {
  const { models, variants } = world.store(Scatter)
  const shapes = [models[entity], ...variants[entity]]
  if (shapes.length > MOST_VARIANTS + 1 || !variants[entity].every((levels) => levels[0]?.parts))
    throw new Error(`Scatter.variants must be up to ${MOST_VARIANTS} lists of models, as in [[near, far], [other]].`)
  return shapes
}

/** All that a Scatter's places depend on, beside the ground itself. They change only if one of these is not what it was. */
export function scatterInputs(world: World, entity: Entity): unknown[] {
  const { models, variants, seed, spacing, cover, altitude, slope, on, scale } = world.store(Scatter)
  const { ramp, slopePower, irregularity, blendMap, edgeFade } =
    first(world, TerrainMaterial) ?? TerrainMaterial.defaults
  return [
    models[entity],
    variants[entity],
    seed[entity],
    spacing[entity],
    cover[entity],
    on[entity],
    altitude[entity][0],
    altitude[entity][1],
    slope[entity][0],
    slope[entity][1],
    scale[entity][0],
    scale[entity][1],
    ramp,
    slopePower,
    irregularity,
    blendMap,
    edgeFade,
    first(world, Sea)?.level,
  ]
}

/** Each one that stands in a rectangle, with the ground as it is now: for collisions, or for felling trees. */
export function scatteredIn(world: World, entity: Entity, northWest: Vector2, southEast: Vector2): Scattered[] {
  return scatteredOn(groundOf(world), world, entity, northWest, southEast)
}

/** The same on a given ground, such as the drawn one. */
export function scatteredOn(
  ground: Ground | undefined,
  world: World,
  entity: Entity,
  northWest: Vector2,
  southEast: Vector2,
): Scattered[] {
  const { seed, spacing, cover, altitude, slope, on, scale, variants } = world.get(entity, Scatter)
  expectValid(world, entity, Scatter)
  if (!ground) return []
  const [west, north, east, south] = ground.clip([...northWest, ...southEast])
  if (west >= east || north >= south) return []
  const places = ((east - west) / spacing + 1) * ((south - north) / spacing + 1)
  if (!(places <= MOST_PLACES && Math.max(-west, -north, east, south) <= 2 * FURTHEST))
    throw new Error(`scatteredIn cannot search from [${northWest}] to [${southEast}]. Give it a smaller rectangle.`)
  const seaLevel = first(world, Sea)?.level ?? 0
  const weightsAt = weightsReader(world, ground)
  const suitsAt = (x: number, z: number, up: number): number => {
    if (on === 'anything') return 1
    const { sand, grass, rock, snow, layers } = weightsAt(x, z, up)
    return [sand, grass, rock, snow, ...layers][GROUNDS.indexOf(on)]
  }
  // Where a map fades into the haze, what stood on it would seem to float.
  const { edgeFade } = first(world, TerrainMaterial) ?? TerrainMaterial.defaults
  const [marginX, marginZ] = ground.finite ? [edgeFade * ground.extent.right, edgeFade * ground.extent.bottom] : [0, 0]
  const isInside = (column: number, row: number): boolean =>
    ground.covers(column - marginX, row - marginZ) && ground.covers(column + marginX, row + marginZ)
  const found: Scattered[] = []
  const randomFor = reusedRandom()
  for (let row = Math.floor(north / spacing); row * spacing < south; row++)
    for (let column = Math.floor(west / spacing); column * spacing < east; column++) {
      const random = randomFor(seed, column, row)
      const x = (column + random.next()) * spacing
      const z = (row + random.next()) * spacing
      const sampleX = ground.columnAt(x)
      const sampleZ = ground.rowAt(z)
      if (x < west || x >= east || z < north || z >= south || !isInside(sampleX, sampleZ)) continue
      // The cheap tests come first.
      const clump = 0.5 + 2.6 * tableNoise(2, x / CLUMP_PERIOD + seed * 0.37, z / CLUMP_PERIOD + seed * 0.61)
      const factor = ground.shapes?.scatterAt(x, z) ?? 1
      const share = cover * Math.max(1, factor)
      const thickness = share >= 1 ? 1 : Math.max(0.03 * share, smoothstep(share + 0.08, share - 0.08, clump))
      if (share <= 0 || random.next() >= thickness * Math.min(1, factor)) continue
      const y = ground.surface(sampleX, sampleZ)
      if (y - seaLevel < altitude[0] || y - seaLevel > altitude[1]) continue
      const up = ground.surfaceNormal(sampleX, sampleZ)[1]
      if (Math.acos(up) < slope[0] || Math.acos(up) > slope[1] || suitsAt(x, z, up) < random.range(0.5, 0.9)) continue
      const thing: Scattered = {
        position: [x, y, z],
        yaw: random.range(0, 2 * Math.PI),
        scale: random.range(scale[0], scale[1]),
        rank: random.next(),
      }
      const group = 1.5 * tableNoise(3, x / GROUP_PERIOD, z / GROUP_PERIOD) + 0.6 * random.next()
      const variant = Math.floor(wrap(group, 1) * (variants.length + 1)) - 1
      found.push(variant < 0 ? thing : { ...thing, variant })
    }
  return found
}
