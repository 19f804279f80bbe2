import { createNoise2D } from 'simplex-noise'
import { createRandom } from 'skerry/core'

/** A 256x256 normal map for the peers' water, which bring none. */
export function waterNormals() {
  const noise = createNoise2D(createRandom(2).next)
  return Uint8Array.from({ length: 256 * 256 * 4 }, (_, index) =>
    index % 4 < 2 ? 128 + 40 * noise(((index >> 2) % 256) / 12 + 50 * (index % 4), (index >> 10) / 12) : 255,
  )
}
