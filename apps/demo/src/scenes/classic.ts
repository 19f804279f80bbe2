import type { Plugin } from 'skerry/core'
import { createHeightfield, flyCamera, sea, sky, terrain, type Heightfield, type Picture } from 'skerry/systems'
import { runJob } from '../jobs/jobs.ts'
import type { Progress } from '../ui/notices.ts'
import { standInColours, standInDetail, standInSky, standInWater } from './stand-ins.ts'

/** What the course look is made from. Whatever is left out is generated. */
export interface ClassicParts {
  source?: Heightfield
  colourMap?: Picture
  detailMap?: Picture
  /** Front, right, back, left, top. */
  skyImages: (Picture | undefined)[]
  water?: Picture
}

/** The look of graphics courses: a colour map with detail, a sky box, sine waves, and a textured sea over a clipped shore. */
export async function classicScene(parts: ClassicParts, seed: number, progress: Progress): Promise<Plugin[]> {
  const source = parts.source ?? createHeightfield(await runJob('island', { seed, samples: 513 }, progress))
  const { colourMap = standInColours(source), detailMap = standInDetail(), water = standInWater() } = parts
  const images = [0, 1, 2, 3, 4].map((face) => parts.skyImages[face] ?? standInSky(face))
  const amplitude = 3
  return [
    terrain({
      source,
      smoothNormals: true,
      material: { colourMap, detailMap, detailSize: 96, hideBelow: -amplitude, wetness: 0 },
    }),
    sea({
      model: 'sine',
      amplitude,
      frequency: 0.05,
      driftSpeed: 6,
      material: { texture: water, textureSize: 320, ripples: 0.3 },
    }),
    sky({ images, timeOfDay: 13.5, visibility: 60_000 }),
    flyCamera({ position: [0, 800, 2750], pitch: -0.24, speed: 160 }),
  ]
}
