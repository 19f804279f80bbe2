import { expectValidHolders } from '@skerry/core/internal'
import { clamp, smoothstep, type World } from 'skerry/core'
import { first } from '../first.ts'
import { bilinear } from '../lattice.ts'
import type { Picture } from '../picture.ts'
import { Sea } from '../sea/sea.ts'
import { layerWeights } from '../terrain/blend-map.ts'
import type { Ground } from '../terrain/ground.ts'
import { BASE_SURFACES } from '../terrain/material-rules.ts'
import { TerrainMaterial, type RampStop } from '../terrain/material.ts'
import { normalOfSample } from '../terrain/normals.ts'
import { groundOf, Terrain } from '../terrain/terrain.ts'
import { tableNoise } from './noise-table.ts'

const RAMP_TEXELS = 2048

/** How much of the ground at a point is each surface. All eight add up to 1. */
export interface MaterialWeights {
  sand: number
  grass: number
  rock: number
  snow: number
  layers: number[]
}

/** What the ground at a point is made of, as drawn from close by. Undefined off the map. Its twin is weights.glsl. */
export function materialWeights(world: World, x: number, z: number): MaterialWeights | undefined {
  const ground = groundOf(world)
  if (!ground?.covers(ground.columnAt(x), ground.rowAt(z))) return undefined
  return weightsReader(world, ground)(x, z)
}

/** `materialWeights` for many points on the map, while the world stands still. Giving the normal's y saves most of the work. */
export function weightsReader(world: World, ground: Ground): (x: number, z: number, up?: number) => MaterialWeights {
  expectValidHolders(world, TerrainMaterial)
  const { ramp, slopePower, irregularity, blendMap } = first(world, TerrainMaterial) ?? TerrainMaterial.defaults
  const { smoothNormals } = first(world, Terrain)!
  const seaLevel = first(world, Sea)?.level ?? 0
  const stops = orderedStops(ramp)

  return (x, z, up) => {
    const column = ground.columnAt(x)
    const row = ground.rowAt(z)

    const broad = tableNoise(0, x / 2048, z / 2048) * irregularity
    const fine = tableNoise(0, x / 128, z / 128) * irregularity
    const above = ground.surface(column, row) - seaLevel
    const weights = rampWeights(stops, above * (1 + 0.6 * broad + 0.25 * fine) + 2.5 * fine)
    up ??= bilinear((c, r) => normalOfSample(ground, c, r, smoothNormals)[1], column, row)
    const level = smoothstep(0.42, 0.58, up ** slopePower + (0.25 * broad + 0.45 * fine) * Math.min(1, 8 * (1 - up)))

    const painted = layerWeights(ground, blendMap, column, row)
    const layers = ground.shapes?.isPainted ? withShapes(painted, ground.shapes.paintAt(x, z, [0, 0, 0, 0])) : painted
    const base = 1 - layers.reduce((sum, weight) => sum + weight)
    const [sand, grass, rock, snow] = weights.map((weight) => weight * level * base)
    return { sand, grass, rock: rock + (1 - level) * base, snow, layers }
  }
}

/** Metres over which a shape's surface gives way to what is round it. Its twin is in shapes.glsl. */
const SHAPE_EDGE = 0.8

/** `inside` is the metres within the edge of each layer's shapes. */
function withShapes(painted: number[], inside: number[]): number[] {
  const shares = inside.map((metres) => clamp(0.5 + metres / SHAPE_EDGE))
  const covered = shares.reduce((sum, share) => sum + share)
  return painted.map((weight, layer) => weight * clamp(1 - covered) + shares[layer] / Math.max(1, covered))
}

/** A ramp as a row of texels, spaced by the square of the way from `low`. weights.glsl reads it. */
export function rampPicture(ramp: readonly RampStop[]): { picture: Picture; low: number; span: number } {
  const stops = orderedStops(ramp)
  // With a margin, so that the end texels hold the end stops alone.
  const low = stops[0].height - 0.1
  const span = 1.01 * (stops.at(-1)!.height - low)
  const data = new Uint8ClampedArray(RAMP_TEXELS * 4)
  for (let texel = 0; texel < RAMP_TEXELS; texel++) {
    const weights = rampWeights(stops, low + span * ((texel + 0.5) / RAMP_TEXELS) ** 2)
    data.set(
      weights.map((weight) => 255 * weight),
      texel * 4,
    )
  }
  return { picture: { width: RAMP_TEXELS, height: 1, data }, low, span }
}

/** A ramp's stops, lowest first. */
function orderedStops(ramp: readonly RampStop[]): RampStop[] {
  return ramp.toSorted((a, b) => a.height - b.height)
}

/** Sand, grass, rock and snow at a height, from stops that are in order. */
function rampWeights(stops: readonly RampStop[], height: number): number[] {
  const weights: number[] = BASE_SURFACES.map((surface) => (surface === stops[0].surface ? 1 : 0))
  for (let index = 1; index < stops.length; index++) {
    const below = stops[index - 1]
    const above = stops[index]
    const passed = clamp((height - below.height) / Math.max(1e-3, above.height - below.height))
    weights[BASE_SURFACES.indexOf(below.surface)] -= passed
    weights[BASE_SURFACES.indexOf(above.surface)] += passed
  }
  return weights
}
