// How much larger than at rest a model's clips can make each of its parts.
import type { ModelPart } from '../../meshes/model.ts'
import { NODE_SIZE, SCALE, type Rig } from '../../meshes/rig.ts'

/** For each node, with its ancestors: at least 1, and Infinity for one that has no size at rest. */
export function nodeGrowths({ parents, rest, tracks }: Rig): number[] {
  const growths = Array.from(parents, () => 1)
  for (const { offset, values, interpolation } of tracks.flat()) {
    const node = Math.floor(offset / NODE_SIZE)
    if (node >= parents.length || offset % NODE_SIZE !== SCALE) continue
    for (const [at, value] of values.entries()) {
      const isTangent = interpolation === 'CUBICSPLINE' && Math.floor(at / 3) % 3 !== 1
      const growth = Math.abs(value / rest[offset + (at % 3)])
      if (!isTangent && growth > growths[node]) growths[node] = growth
    }
  }
  for (const [node, parent] of parents.entries()) if (parent >= 0) growths[node] *= growths[parent]
  return growths
}

/** By the bones that it hangs on, and by its morph targets. */
export function partGrowth({ binding }: ModelPart, rig: Rig, growths: number[]): number {
  if (!binding) return 1
  let byBones = 1
  for (let at = 0; at < binding.bones.length; at++)
    if (binding.weights[at] > 0) byBones = Math.max(byBones, growths[rig.bones[binding.bones[at]].node])
  const size = extentOf(binding.positions)
  const largest = binding.morphs.reduce(
    (most, { positions }) => Math.max(most, extentOf(binding.positions, positions)),
    size,
  )
  return largest > size ? (byBones * largest) / size : byBones
}

/** The longest side of the box round some positions, each moved by its offset. */
function extentOf(positions: Float32Array, offsets?: Float32Array): number {
  let extent = 0
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity
    let high = -Infinity
    for (let at = axis; at < positions.length; at += 3) {
      const value = positions[at] + (offsets?.[at] ?? 0)
      low = Math.min(low, value)
      high = Math.max(high, value)
    }
    extent = Math.max(extent, high - low)
  }
  return extent
}
