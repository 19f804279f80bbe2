import { clamp } from 'skerry/core'
import { bilinear } from '../lattice.ts'
import { toRgba, type Picture } from '../picture.ts'
import type { Ground } from './ground.ts'

const prepared = new WeakMap<Picture, Uint8Array>()

/** A blend map's RGBA. Image editors save "no alpha" as 255 throughout, which must not cover the other three layers. */
export function blendPixels(map: Picture): Uint8Array {
  let rgba = prepared.get(map)
  if (rgba) return rgba
  rgba = toRgba(map)
  const opaque = rgba.every((value, index) => index % 4 !== 3 || value === 255)
  if (opaque) rgba = rgba.map((value, index) => (index % 4 === 3 ? 0 : value))
  prepared.set(map, rgba)
  return rgba
}

/** One layer's weight in the blend map, at a point given in samples. The corner pixels lie on the corner samples. */
export function mapWeight(
  ground: Ground,
  map: Picture | undefined,
  layer: number,
  column: number,
  row: number,
): number {
  if (!map || !ground.finite) return 0
  const { width, height } = map
  const rgba = blendPixels(map)
  const at = (x: number, y: number): number =>
    rgba[(clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1)) * 4 + layer]
  return bilinear(at, (column / ground.extent.right) * (width - 1), (row / ground.extent.bottom) * (height - 1)) / 255
}

/** The four layers' weights, with painting. Together they are at most 1. */
export function layerWeights(ground: Ground, map: Picture | undefined, column: number, row: number): number[] {
  const weights = ground.painted.map((paint, layer) => {
    const added = paint.area ? bilinear((x, z) => paint.get(x, z) || 0, column, row) : 0
    return clamp(mapWeight(ground, map, layer, column, row) + added)
  })
  const total = Math.max(1, weights[0] + weights[1] + weights[2] + weights[3])
  return weights.map((weight) => weight / total)
}
