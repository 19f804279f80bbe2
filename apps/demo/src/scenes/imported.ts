import type { Plugin } from 'skerry/core'
import { altitudeRamp, flyCamera, sea, Sea, sky, terrain, TerrainMaterial, withDetail, woods } from 'skerry/systems'
import type { Heightmap, RampStop } from 'skerry/systems'
import { heightfieldFor, isToScale, type Plan } from './plan.ts'

/** Metres above the sea at which snow lies all year, in the middle latitudes. */
const REAL_SNOW_LINE = 2900

export function importedScene(map: Heightmap, plan: Plan): Plugin[] {
  const { size, hasSea, seaLevel } = plan
  const source = heightfieldFor(map, plan)
  const { low, high, snowLine, material } = climateOf(map, plan)
  const depth = (source.rows - 1) * source.spacing[1]
  return [
    terrain({ source: plan.hasDetail ? withDetail(source) : source, smoothNormals: map.fullScale === 255, material }),
    // A low sun brings out gentle relief.
    sky({
      visibility: Math.max(hasSea ? 26_000 : 12_000, (hasSea ? 2 : 1.2) * size),
      timeOfDay: high - low < size / 40 ? 16.7 : 15.8,
    }),
    overlook(plan, depth, low, high),
    ...(hasSea ? [sea({ level: seaLevel })] : []),
    ...(size > 1500 && size < 50_000 ? [woods({ treeLine: 0.62 * snowLine, cover: 0.35 })] : []),
  ]
}

/** Moves, adds or drains the sea of an open map, and leaves the rest of the world as it is. */
export function seaChange(map: Heightmap, plan: Plan): Plugin {
  return (app) => {
    const { world } = app
    const water = world.query(Sea).at(0)
    world.set(world.single(TerrainMaterial), TerrainMaterial, climateOf(map, plan).material)
    if (water === undefined) {
      if (plan.hasSea) app.add(sea({ level: plan.seaLevel }))
    } else if (plan.hasSea) world.set(water, Sea, { level: plan.seaLevel })
    else world.despawn(water)
  }
}

interface Climate {
  /** Metres above the sea, if there is one. */
  low: number
  high: number
  snowLine: number
  material: { ramp: RampStop[]; surround: boolean }
}

function climateOf(map: Heightmap, plan: Plan): Climate {
  const { exaggeration, hasSea, seaLevel } = plan
  const base = hasSea ? seaLevel : 0
  const low = plan.low * exaggeration - base
  const high = plan.high * exaggeration - base
  const snowLine = isToScale(map)
    ? Math.max(REAL_SNOW_LINE * exaggeration, low + 0.55 * (high - low))
    : Math.max(620, 0.85 * high)
  // Inland there is no beach, and no sea for the map to stand in: it goes on in mirror images.
  const ramp = hasSea ? altitudeRamp({ snowLine }) : altitudeRamp({ beach: Math.min(0, low) - 50, snowLine }).slice(1)
  return { low, high, snowLine, material: { ramp, surround: !hasSea } }
}

/** A map in the sea is shown whole. Any other is shown from within, low enough for its skyline to stand out. */
function overlook({ size, hasSea, seaLevel }: Plan, depth: number, low: number, high: number): Plugin {
  const foot = Math.max(low, 0)
  const relief = high - foot
  const aim = (hasSea ? seaLevel : 0) + foot + 0.25 * relief
  const distance = hasSea ? 0.5 * depth + 0.16 * size : 0.36 * depth
  const above = hasSea ? 0.24 * size + 0.5 * relief : 0.025 * size + 0.8 * relief
  const pitch = -Math.atan2(above, distance) - 0.02
  return flyCamera({ position: [0, aim + above, distance], pitch, speed: Math.max(20, size / 30) })
}
