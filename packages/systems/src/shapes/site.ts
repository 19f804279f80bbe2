import { expectValid } from '@skerry/core/internal'
import { defineComponent, Transform, type Entity, type World } from 'skerry/core'
import { bankHeight, betweenBanks } from './banks.ts'
import { insideOutline, OUTLINE } from './outline.ts'
import { isHeight, placerOf, rectangleRound, type ShapePoint } from './points.ts'
import { LAYER_OF, shoulderFor, SURFACES, type LaidShape, type Plan, type ShapeSurface } from './shape.ts'
import { shapingGround } from './shaped-ground.ts'

/** Metres. */
const WIDEST_FALLOFF = 500
/** Its surface's distances are counted this many times, which keeps a road's ruts from running round it. */
const EDGE_SHARPNESS = 3
/** Metres beyond its edge at which a surface is still drawn, faintly. */
const SURFACE_REACH = 4

/** Levels, paints and clears the ground within an outline: for a village, a field or a clearing. */
export const Site = shapingGround(
  defineComponent(
    'Site',
    {
      /** Straight from each point to the next, and back to the first. It must not cross itself. */
      outline: [
        { x: -10, z: -10 },
        { x: 10, z: -10 },
        { x: 10, z: 10 },
        { x: -10, z: 10 },
      ] as ShapePoint[],
      /** Metres above its entity. Without one, the ground keeps its heights. */
      level: undefined as number | undefined,
      /** Metres outside it within which its banks meet the ground. With too few, they are steep. */
      falloff: 60,
      surface: 'none' as ShapeSurface,
      /** Multiplies how thickly every Scatter stands in it: 0 clears it, and 1 leaves it alone. */
      scatter: 0,
    },
    {
      requires: [Transform],
      saved: true,
      finite: true,
      fields: {
        outline: OUTLINE,
        level: { expected: (level = 0) => (isHeight(level) ? undefined : 'a height in metres') },
        falloff: { limits: [0, WIDEST_FALLOFF] },
        surface: { choices: SURFACES },
        scatter: { limits: [0, 100] },
      },
    },
  ),
  planSite,
)

function planSite(world: World, entity: Entity, cell: number): Plan {
  expectValid(world, entity, Site)
  const { outline: own, level: ownLevel, falloff, surface, scatter } = world.get(entity, Site)
  const { place, lift } = placerOf(world, entity)
  const outline = own.map(place)
  const level = ownLevel === undefined ? undefined : ownLevel + lift
  const shoulder = shoulderFor(cell)
  const inside = (x: number, z: number): number => insideOutline(outline, x, z)
  const laid: LaidShape = {
    layer: LAYER_OF[surface],
    scatter,
    heightAt(x, z, height) {
      if (level === undefined) return height
      const outside = -inside(x, z) - shoulder
      if (outside > 0 && outside >= falloff) return height
      const bank = bankHeight(outside, falloff)
      return betweenBanks(height, level - bank, level + bank)
    },
    isLevelAt: (x, z) => level !== undefined && inside(x, z) >= -shoulder,
    insideSurface: (x, z) => EDGE_SHARPNESS * inside(x, z),
    insideClearing: inside,
    changesSince: () => undefined,
  }
  return {
    inputs: [level, falloff, surface, scatter, ...outline.flatMap(({ x, z }) => [x, z])],
    footprints: [rectangleRound(outline, Math.max(SURFACE_REACH, level === undefined ? 0 : shoulder + falloff))],
    lay: () => laid,
  }
}
