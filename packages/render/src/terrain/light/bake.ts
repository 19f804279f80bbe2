import { encodeDepth } from '@skerry/systems/internal'
import { clamp, type Vector3 } from 'skerry/core'
import { byRows, sweepShadow, type Relief } from './sweep.ts'

/** Radians from the sun's centre to each limb. Several times the real sun's, since cloud and haze widen it. */
const SUN_RADIUS = 0.035
/** Metres of shadow above the ground that a light map's alpha can hold. Its twin is in scene.glsl. */
export const MAX_SHADOW_DEPTH = 128

/** Writes red, the share of the sun that reaches each sample, and alpha, how high above it the shadow stands. */
export function* bakeSun(
  relief: Relief,
  [x, y, z]: Readonly<Vector3>,
  rgba: Uint8Array,
  scratch: Float32Array[],
): Generator<void> {
  const { heights, size, dx } = relief
  const [umbra, penumbra] = scratch
  const elevation = Math.asin(y)
  const towardX = x === 0 && z === 0 ? 1 : x
  yield* sweepShadow(relief, towardX, z, Math.tan(Math.min(1.55, elevation + SUN_RADIUS)), umbra)
  yield* sweepShadow(relief, towardX, z, Math.tan(clamp(elevation - SUN_RADIUS, 0, 1.5)), penumbra)
  // Metres that keep a slope from shading itself between samples.
  const bias = 0.12 * dx
  yield* byRows(size, (start, end) => {
    for (let index = start; index < end; index++) {
      const depth = umbra[index] - heights[index]
      rgba[index * 4] = 255 * clamp((2 * bias - depth) / (penumbra[index] - umbra[index] + 2 * bias))
      rgba[index * 4 + 3] = 255 * clamp(depth / MAX_SHADOW_DEPTH)
    }
  })
}

const DIRECTIONS = 6
/** Ground that rises more steeply than this, seen from a sample, hides the sky in that direction. */
const HORIZON_SLOPE = 0.22

/** Writes green, the share of the sky that each sample sees. */
export function* bakeSky(relief: Relief, rgba: Uint8Array, [shadow, hidden]: Float32Array[]): Generator<void> {
  const { heights, size, dx } = relief
  // Metres of shadow at which half of a direction's sky is hidden.
  const half = 24 + 2 * dx
  hidden.fill(0)
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    const angle = (2 * Math.PI * (direction + 0.3)) / DIRECTIONS
    yield* sweepShadow(relief, Math.cos(angle), Math.sin(angle), HORIZON_SLOPE, shadow)
    yield* byRows(size, (start, end) => {
      for (let index = start; index < end; index++) {
        const depth = shadow[index] - heights[index]
        if (depth > 0) hidden[index] += depth / (depth + half)
        rgba[index * 4 + 1] = 255 * (1 - hidden[index] / DIRECTIONS)
      }
    })
  }
}

/** Writes blue, the depth of the water, and then raises the relief to the sea's surface, which is what light falls on. */
export function bakeWater({ heights, size }: Relief, seaLevel: number, rgba: Uint8Array): Generator<void> {
  return byRows(size, (start, end) => {
    for (let index = start; index < end; index++) {
      rgba[index * 4 + 2] = encodeDepth(seaLevel - heights[index])
      if (heights[index] < seaLevel) heights[index] = seaLevel
    }
  })
}
