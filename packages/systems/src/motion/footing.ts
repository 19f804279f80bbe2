import { vec3 } from 'gl-matrix'
import { clamp, type Vector3 } from 'skerry/core'
import type { Solid } from './regions.ts'

/** Metres. A walker steps onto a box or a sphere that is no higher than this, and is stopped by any other. */
const STEP = 0.4

/** The highest top at (x, z) of the solids that feet at this height can stand on, or -Infinity. */
export function footingAt(solids: Solid[], x: number, z: number, feet: number): number {
  const normal: Vector3 = [0, 0, 0]
  let highest = -Infinity
  for (const { region, middle, top } of solids) {
    if (top > feet + STEP || region([x, middle, z], normal) > 0) continue
    let [inside, outside] = [middle, top]
    while (outside - inside > 1e-6) {
      const between = (inside + outside) / 2
      if (region([x, between, z], normal) > 0) outside = between
      else inside = between
    }
    highest = Math.max(highest, outside)
  }
  return highest
}

/** Moves an upright body, whose head is at `place`, sideways out of the solids that it cannot step onto or pass under. */
export function keepOffWalls(solids: Solid[], place: Vector3, velocity: Vector3, height: number, radius: number): void {
  const normal: Vector3 = [0, 0, 0]
  const feet = place[1] - height
  for (const { region, middle, top } of solids) {
    if (top <= feet + STEP || 2 * middle - top >= place[1]) continue
    const gap = region([place[0], clamp(middle, feet, place[1]), place[2]], normal) - radius
    if (gap >= 0) continue
    normal[1] = 0
    vec3.normalize(normal, normal)
    vec3.scaleAndAdd(place, place, normal, -gap)
    vec3.scaleAndAdd(velocity, velocity, normal, Math.max(0, -vec3.dot(velocity, normal)))
  }
}
