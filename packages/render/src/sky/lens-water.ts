import { vec3 } from 'gl-matrix'
import { toWorldAxes, type Vector3, type World } from 'skerry/core'
import { seaHeight, seaNormal } from 'skerry/systems'
import type { Lens, LensWater } from '../scene/view.ts'

export function lensWater(world: World, { pose, near, spread }: Lens): LensWater {
  const [x, y, z] = pose.position
  const [normal, depth] = [seaNormal(world, x, z)!, seaHeight(world, x, z) - y]
  const line = vec3.scaleAndAdd(
    [0, 0, 0],
    normal,
    toWorldAxes(pose, [0, 0, -1]),
    (-depth * normal[1]) / near,
  ) as Vector3
  const isClear = Math.abs(depth) > 1.5 * near * Math.hypot(1, ...spread)
  return {
    line,
    plane: [depth, -normal[0] / normal[1], -normal[2] / normal[1]],
    side: !isClear ? 'across' : depth > 0 ? 'under' : 'above',
  }
}
