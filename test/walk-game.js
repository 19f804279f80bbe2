// One game for a page and for Node, so that a recording from the one can be replayed in the other.
import { createHeightfield, sea, sky, terrain, walkCamera } from 'skerry/systems'

export function walkGame() {
  const heights = Float32Array.from({ length: 65 * 65 }, (_, index) => 9 + ((index * 37) % 11) / 4 - (index % 65) / 8)
  const source = createHeightfield({ columns: 65, rows: 65, heights, spacing: 4 })
  return [terrain({ source }), sea(), sky(), walkCamera({ position: [0, 9, 0] })]
}
