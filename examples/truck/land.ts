import { smoothstep } from 'skerry/core'
import { createHeightfield, type Heightfield } from 'skerry/systems'

/** Metres: the height of the track, where it crosses the gorge, and half the width of that. */
export const TRACK = 30
export const GORGE = { z: -60, halfWidth: 7 }

/** Hills, with a level track along x = 0, and a gorge across that. */
function heightAt(x: number, z: number): number {
  const hills = 5 * Math.sin(x / 23 + 1) * Math.cos(z / 31) + 1.5 * Math.sin(x / 9 + z / 13) + Math.abs(x) / 9
  const offTrack = Math.max(smoothstep(7, 30, Math.abs(x)), smoothstep(65, 100, Math.abs(z + 35)))
  const inGorge = smoothstep(GORGE.halfWidth, GORGE.halfWidth - 4, Math.abs(z - GORGE.z))
  return TRACK + hills * offTrack - 12 * inGorge
}

export function land(): Heightfield {
  const samples = 385
  const middle = (samples - 1) / 2
  const heights = Float32Array.from({ length: samples ** 2 }, (_, at) =>
    heightAt((at % samples) - middle, Math.floor(at / samples) - middle),
  )
  return createHeightfield({ columns: samples, rows: samples, heights, spacing: 1 })
}
