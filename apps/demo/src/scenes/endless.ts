import type { Plugin, Vector3 } from 'skerry/core'
import { altitudeRamp, createNoiseSource, flyCamera, sea, sky, terrain, TerrainMaterial, woods } from 'skerry/systems'
import type { EndlessSource, NoiseOptions, RampStop } from 'skerry/systems'
import { spotsAround } from './spots.ts'

export function endlessScene(options: NoiseOptions): Plugin[] {
  const source = createNoiseSource(options)
  const camera = flyCamera({ position: viewpoint(source), pitch: -0.13, speed: 150, boost: 8, aboveSea: -Infinity })
  return [
    terrain({ source, material: materialFor(source) }),
    sea(),
    sky(),
    woods({ treeLine: 480, cover: 0.4, range: 2000 }),
    camera,
  ]
}

/** Ground that never rises far is dunes, and is sand all over. */
export function materialFor({ range: [, top] }: EndlessSource): { ramp: RampStop[]; slopePower: number } {
  if (top < 100) return { ramp: [{ height: 0, surface: 'sand' }], slopePower: 0.5 }
  return {
    ramp: altitudeRamp({ snowLine: Math.max(720, 0.45 * top) }),
    slopePower: TerrainMaterial.defaults.slopePower,
  }
}

/** A place over low ground, with high ground ahead. */
function viewpoint(source: EndlessSource): Vector3 {
  const at = (x: number, z: number): number =>
    Math.max(0, source.get(Math.round(x / source.spacing[0]), Math.round(z / source.spacing[1])))
  const skyline = (x: number, z: number): number => at(x, z - 5500) + at(x + 1500, z - 4500) + at(x - 1500, z - 4500)
  const foreground = (x: number, z: number): number => at(x, z) + at(x, z - 900) + at(x, z - 1800)
  const score = ([x, z]: number[]): number => skyline(x, z) - 3 * foreground(x, z)
  const [x, z] = spotsAround(10, 1500).reduce((best, place) => (score(place) > score(best) ? place : best))
  return [x, at(x, z) + Math.min(380, 2 * source.range[1]), z]
}
