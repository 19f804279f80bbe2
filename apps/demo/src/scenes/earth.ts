import { createApp, type Plugin, type Vector2 } from 'skerry/core'
import {
  altitudeRamp,
  flyCamera,
  groundHeight,
  loadGround,
  sea,
  sky,
  terrain,
  woods,
  type HeightSource,
} from 'skerry/systems'
import type { Progress } from '../ui/notices.ts'
import { creditFor } from './hosts.ts'
import { spotsAround } from './spots.ts'

/** A stream of real ground, as the address gives it. */
export interface Place {
  tiles: string
  /** Longitude and latitude. */
  at?: Vector2
  encoding?: 'terrain-rgb' | 'terrarium'
  imagery?: string
}

/** Metres round the origin that show whether there is a sea. */
const SURVEYED = 1500
/** Metres that the camera starts above the ground or the sea. */
const ABOVE = 150

export async function earthScene(
  { tiles, at, encoding, imagery }: Place,
  { signal }: Progress,
): Promise<{ plugins: Plugin[]; isOpenSea: boolean }> {
  const { climateAt, openImagery, openTerrain } = await import('skerry/geo')
  const [source, pictures] = await Promise.all([
    openTerrain(tiles, { origin: at, encoding, signal, seaDepth: 25, detail: true, credit: creditFor(tiles) }),
    imagery ? openImagery(imagery, { signal }) : undefined,
  ])
  const [, latitude] = source.toLonLat(0, 0)
  const { snowLine, treeLine } = climateAt(latitude)
  const { here, lowest, highest } = await survey(source)
  const hasSea = lowest < 0
  const ramp = altitudeRamp({ snowLine })
  const plugins = [
    terrain({ source, material: { ramp: hasSea ? ramp : ramp.slice(1), imagery: pictures, slopePower: 2.4 } }),
    sky({ latitude: (latitude * Math.PI) / 180, timeOfDay: 14.5, cloudCover: 0.3, visibility: 40_000 }),
    woods({ treeLine, cover: 0.45, range: 2500, solid: true }),
    flyCamera({ position: [0, Math.max(0, here) + ABOVE, 0], pitch: hasSea ? -0.2 : 0.05, speed: 120, boost: 8 }),
    ...(hasSea ? [sea()] : []),
  ]
  return { plugins, isOpenSea: highest <= 0 }
}

async function survey(source: HeightSource): Promise<{ here: number; lowest: number; highest: number }> {
  const app = createApp([terrain({ source })])
  try {
    await loadGround(app.world, [0, 0], SURVEYED)
    const heights = spotsAround(3, SURVEYED / 3).map(([x, z]) => groundHeight(app.world, x, z)!)
    return { here: groundHeight(app.world, 0, 0)!, lowest: Math.min(...heights), highest: Math.max(...heights) }
  } finally {
    app.dispose()
  }
}
