import { bilinear, clamp, mix, smoothstep } from '../scalar.ts'
import type { Ground } from '../terrain/ground.ts'
import { nearLightLevel } from '../terrain/light/levels.ts'

/** Metres. Deeper water is all alike to the waves. These two have twins in sea/waves.glsl. */
const MAX_DEPTH = 32
/** The share of the waves that is left at the shore, to lap it. */
const AT_SHORE = 0.14

export function encodeDepth(metres: number): number {
  return Math.round(255 * clamp(metres / MAX_DEPTH))
}

/** The share of their height that waves have at a point. It reads the samples and bytes that the near light map holds. */
export function shoaling(ground: Ground, level: number, shallows: number, x: number, z: number): number {
  const stride = 2 ** nearLightLevel(ground)
  const byte = (column: number, row: number): number =>
    ground.covers(column * stride, row * stride) ? encodeDepth(level - ground.get(column * stride, row * stride)) : 255
  const depth = (bilinear(byte, ground.columnAt(x) / stride, ground.rowAt(z) / stride) / 255) * MAX_DEPTH
  return mix(AT_SHORE, 1, smoothstep(0, shallows, depth))
}
