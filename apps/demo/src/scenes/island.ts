import type { Plugin } from 'skerry/core'
import { createHeightfield, flyCamera, sea, sky, terrain, woods } from 'skerry/systems'
import { meanwhile, runJob } from '../jobs/jobs.ts'
import type { Progress } from '../ui/notices.ts'

export async function islandScene(seed: number, progress: Progress): Promise<Plugin[]> {
  const [field, trees] = await Promise.all([runJob('island', { seed }, progress), meanwhile(() => woods({ seed }))])
  return [
    terrain({ source: createHeightfield(field) }),
    sea({ windSpeed: 5.5 }),
    sky({ timeOfDay: 15.9, cloudCover: 0.4, cloudDrift: [7000, 5000], exposure: 1.12 }),
    trees,
    flyCamera({ position: [-450, 60, 1700], yaw: -0.2, pitch: 0.03, speed: 90, aboveSea: -Infinity }),
  ]
}

/** Level grass in the sea, to shape by hand. */
export function flatScene(): Plugin[] {
  const source = createHeightfield({ columns: 513, rows: 513, spacing: 4 })
  for (let index = 0; index < source.heights.length; index++) {
    const out = Math.hypot((index % 513) - 256, Math.floor(index / 513) - 256)
    source.heights[index] = Math.max(-50, Math.min(8, (190 - out) * (out < 200 ? 0.4 : 1)))
  }
  return [terrain({ source }), sea(), sky(), flyCamera({ position: [0, 600, 1150], pitch: -0.55 })]
}
