import type { World } from 'skerry/core'
import { beginStroke, type Brush } from 'skerry/systems'

/** Throws up a rim, digs a bowl in it, and scorches the ground. */
export function blastCrater(world: World, x: number, z: number, radius: number): void {
  const brushes: Brush[] = [
    { tool: 'raise', radius: 1.7 * radius, strength: 0.35 * radius },
    { tool: 'lower', radius: 1.1 * radius, strength: 0.75 * radius, falloff: 0.9 },
    { tool: 'paint', radius: 1.8 * radius, layer: 0 },
  ]
  for (const brush of brushes) {
    const stroke = beginStroke(world, brush)
    stroke.apply(x, z, 1)
    stroke.end()
  }
}
